using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;

namespace Gaspd.Core.Overview;

/// <summary>An arc of an <see cref="OverviewGraph"/>, with the steps that the log makes on it.</summary>
internal readonly record struct OverviewArc(int From, int To, int Count);

/// <summary>
/// An overview map as the search keeps it. Node 0 is the input, and the node after the last activity the output.
/// </summary>
/// <param name="Labels">The activity of nodes 1 and up. An activity's first node is its home.</param>
/// <param name="Arcs">The arcs, by source and then by target.</param>
/// <param name="Score">Its score on the cases that the counts are from.</param>
internal sealed record OverviewGraph(int[] Labels, OverviewArc[] Arcs, StepwiseScore Score) : IScored
{
    public double Relevance => Score.Relevance;

    public int Size => Labels.Length + 2 + Arcs.Length;

    public int Output => Labels.Length + 1;

    /// <summary>Scores a graph whose counts, and <paramref name="bits"/> in all, are those of a log.</summary>
    public static OverviewGraph Of(int[] labels, IEnumerable<OverviewArc> arcs, double bits, EventLog log)
    {
        OverviewArc[] sorted = [.. arcs];
        Array.Sort(sorted, (a, b) => a.From != b.From ? a.From - b.From : a.To - b.To);
        double steps = sorted.Sum(arc => (long)arc.Count);
        return new(labels, sorted, new StepwiseScore(bits / log.CaseCount, steps / (log.EventCount + log.CaseCount)));
    }

    public Sdag ToSdag(IReadOnlyList<string> activities, int cases)
    {
        var map = new SdagBuilder();
        Array.ForEach(Labels, label => map.AddNode(activities[label]));
        Array.ForEach(Arcs, arc => map.AddArc(arc.From, arc.To == Output ? SdagBuilder.Output : arc.To, arc.Count));
        return map.Build(cases);
    }

    /// <summary>The same graph with the counts of a log in which every arc is taken.</summary>
    public OverviewGraph RefittedTo(EventLog log)
    {
        var usage = new MapUsage(ToSdag(log.Activities, log.CaseCount), log, MapKind.Overview);
        OverviewArc[] arcs = [.. Arcs.Select((arc, index) => arc with { Count = (int)usage.Steps[index] })];
        ILookup<int, int> leaving = arcs.ToLookup(arc => arc.From, arc => arc.Count);
        return Of(
            Labels,
            arcs,
            leaving.Sum(steps => StepwiseCost.OfNode(steps, (int)usage.Escapes[steps.Key], log.BitsPerSymbol)),
            log);
    }
}
