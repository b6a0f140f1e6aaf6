using Gaspd.Core.Candidates;

namespace Gaspd.Core.Overview;

/// <summary>The best maps found of each size. Immutable.</summary>
/// <param name="Plain">
/// Those of the walks without groups. They start from no others, so seeking groups can never make them worse.
/// </param>
/// <param name="Ungrouped">Those of the grouped walks that happen to have no group.</param>
/// <param name="Grouped">Those with groups.</param>
internal sealed record OverviewArchive(
    Archive<OverviewGraph> Plain, Archive<OverviewGraph> Ungrouped, Archive<OverviewGraph> Grouped)
{
    public IReadOnlyList<OverviewGraph> Members => [.. Plain.Members, .. Ungrouped.Members, .. Grouped.Members];

    public static OverviewArchive Of(IEnumerable<OverviewGraph> plain, params OverviewGraph[] ofGroupedWalks) => new(
        Archive<OverviewGraph>.Empty.With(plain),
        Archive<OverviewGraph>.Empty.With(ofGroupedWalks.Where(map => !map.HasGroups)),
        Archive<OverviewGraph>.Empty.With(ofGroupedWalks.Where(map => map.HasGroups)));

    /// <summary>The best of each size, with groups or without.</summary>
    public Archive<OverviewGraph> Best() => Archive<OverviewGraph>.Empty.With(Members);

    public OverviewArchive With(OverviewArchive other) => new(
        Plain.With(other.Plain.Members), Ungrouped.With(other.Ungrouped.Members), Grouped.With(other.Grouped.Members));
}
