using Gaspd.Core.Candidates;

namespace Gaspd.Core.Overview;

/// <summary>The best overview map found of each size. Immutable.</summary>
internal sealed record OverviewArchive(Archive<OverviewGraph> Plain)
{
    public static OverviewArchive Empty { get; } = new(Archive<OverviewGraph>.Empty);

    public IReadOnlyList<OverviewGraph> Members => Plain.Members;

    public OverviewArchive With(IEnumerable<OverviewGraph> maps) => new(Plain.With(maps));
}
