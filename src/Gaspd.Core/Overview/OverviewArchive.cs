using Gaspd.Core.Candidates;

namespace Gaspd.Core.Overview;

/// <summary>The best maps found of each size: one without groups, and one with. Immutable.</summary>
internal sealed record OverviewArchive(Archive<OverviewGraph> Plain, Archive<OverviewGraph> Grouped)
{
    public static OverviewArchive Empty { get; } = new(Archive<OverviewGraph>.Empty, Archive<OverviewGraph>.Empty);

    public IReadOnlyList<OverviewGraph> Members => [.. Plain.Members, .. Grouped.Members];

    /// <summary>The best of each size, with groups or without.</summary>
    public Archive<OverviewGraph> Best => Plain.With(Grouped.Members);

    public OverviewArchive With(IEnumerable<OverviewGraph> maps)
    {
        ILookup<bool, OverviewGraph> hasGroups = maps.ToLookup(map => map.HasGroups);
        return new(Plain.With(hasGroups[false]), Grouped.With(hasGroups[true]));
    }
}
