namespace Gaspd.Core.Overview;

/// <summary>The best overview map found of each size. Immutable.</summary>
internal sealed class OverviewArchive
{
    // Relevances closer than this are one value, summed in different orders.
    private const double Tolerance = 1e-10;

    private OverviewArchive(OverviewGraph[] members) => Members = members;

    public static OverviewArchive Empty { get; } = new([]);

    /// <summary>By growing size. Some may be beaten by smaller ones.</summary>
    public IReadOnlyList<OverviewGraph> Members { get; }

    /// <summary>Of equally good maps the earliest stays.</summary>
    public OverviewArchive With(IEnumerable<OverviewGraph> maps) => new([.. Members.Concat(maps)
        .GroupBy(map => map.Size, (_, rivals) => rivals.Aggregate((best, map) => Beats(map, best) ? map : best))
        .OrderBy(map => map.Size)]);

    /// <summary>The Pareto front of the members within a size.</summary>
    public List<OverviewGraph> Front(int maxSize)
    {
        List<OverviewGraph> front = [];
        foreach (OverviewGraph map in Members.TakeWhile(map => map.Size <= maxSize))
        {
            if (front.Count == 0 || Beats(map, front[^1]))
            {
                front.Add(map);
            }
        }

        return front;
    }

    private static bool Beats(OverviewGraph map, OverviewGraph rival) =>
        map.Score.Relevance < rival.Score.Relevance - Tolerance;
}
