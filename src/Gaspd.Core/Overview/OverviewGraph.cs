using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;

namespace Gaspd.Core.Overview;

/// <summary>An arc of an <see cref="OverviewGraph"/>, with the steps that the log makes on it.</summary>
internal readonly record struct OverviewArc(int From, int To, int Count);

/// <summary>
/// An overview map as the search keeps it. Node 0 is the input, and the node after the last activity the output.
/// </summary>
/// <param name="Labels">
/// The activity of nodes 1 and up, or a group's members. An activity's first node is its home.
/// </param>
/// <param name="Arcs">The arcs, by source and then by target.</param>
/// <param name="Score">Its score on the cases that the counts are from.</param>
internal sealed record OverviewGraph(int[][] Labels, OverviewArc[] Arcs, StepwiseScore Score) : IScored
{
    public double Relevance => Score.Relevance;

    public int Size { get; } = 2 + Arcs.Length + Labels.Sum(node => node.Length > 1 ? 1 + node.Length : 1);

    public bool HasGroups => Size > Labels.Length + 2 + Arcs.Length;

    public int Output => Labels.Length + 1;

    /// <summary>Scores a graph whose counts, and <paramref name="bits"/> in all, are those of a log.</summary>
    public static OverviewGraph Of(int[][] labels, IEnumerable<OverviewArc> arcs, double bits, long stays, EventLog log)
    {
        OverviewArc[] sorted = [.. arcs];
        Array.Sort(sorted, (a, b) => a.From != b.From ? a.From - b.From : a.To - b.To);
        double steps = stays + sorted.Sum(arc => (long)arc.Count);
        return new(labels, sorted, new StepwiseScore(bits / log.CaseCount, steps / (log.EventCount + log.CaseCount)));
    }

    public Sdag ToSdag(IReadOnlyList<string> activities, int cases)
    {
        var map = new SdagBuilder();
        foreach (int[] node in Labels)
        {
            _ = node is [int only]
                ? map.AddNode(activities[only])
                : map.AddGroup(Array.ConvertAll(node, label => activities[label]));
        }

        Array.ForEach(Arcs, arc => map.AddArc(arc.From, arc.To == Output ? SdagBuilder.Output : arc.To, arc.Count));
        return map.Build(cases);
    }

    /// <summary>
    /// The same graph with the counts of a log in which every arc is taken. Null if a group is not true of that log.
    /// </summary>
    public OverviewGraph? RefittedTo(EventLog log)
    {
        var usage = new MapUsage(ToSdag(log.Activities, log.CaseCount), log, MapKind.Overview);
        return usage.Groups.All(group => group?.IsTrue != false)
            ? new(Labels, [.. Arcs.Select((arc, i) => arc with { Count = (int)usage.Steps[i] })], usage.RefittedScore)
            : null;
    }
}
