using System.Runtime.CompilerServices;
using Gaspd.Core.Candidates;
using Gaspd.Core.Logs;

namespace Gaspd.Core.Overview;

/// <summary>
/// The best maps that an activity slider and a path slider can give: the baseline of the overview front.
/// </summary>
internal static class SliderBaseline
{
    /// <summary>The best setting of the two sliders for each size.</summary>
    public static Archive<OverviewGraph> Of(EventLog log, int maxSize)
    {
        int[] ranked = ByFrequency(log);
        var best = new OverviewGraph?[maxSize + 1];
        for (int shown = 1; shown <= Math.Min(ranked.Length, (maxSize - 3) / 2); shown++)
        {
            AddStages(log, ranked[..shown], best);
        }

        return Archive<OverviewGraph>.Empty.With(best.OfType<OverviewGraph>());
    }

    /// <summary>
    /// The activities by falling number of events, and then by name. Those without events are left out.
    /// </summary>
    public static int[] ByFrequency(EventLog log)
    {
        long[] events = log.EventsPerActivity();
        return [.. Enumerable.Range(0, events.Length)
            .Where(label => events[label] > 0)
            .OrderByDescending(label => events[label])];
    }

    private static void AddStages(EventLog log, int[] labels, OverviewGraph?[] best)
    {
        int nodes = labels.Length + 2;
        (int[] follows, int[] escapes) = CountFollows(log, labels);
        List<OverviewArc> arcs = [.. follows.Select((count, cell) => new OverviewArc(cell / nodes, cell % nodes, count))
            .Where(arc => arc.Count > 0).OrderByDescending(arc => arc.Count)];
        List<OverviewArc> drawn = [];
        Connect(drawn, arcs, nodes, forward: true);
        Connect(drawn, arcs, nodes, forward: false);
        OverviewArc[] order = [.. drawn.Union(arcs).Take(best.Length - 1 - nodes)];
        int[][] nodeLabels = [.. labels.Chunk(1)];
        double bits = escapes.Sum(count => count * log.BitsPerSymbol);
        for (int count = 1; count <= order.Length; count++)
        {
            OverviewArc arc = order[count - 1];
            bits -= StepwiseCost.Saving(arc.Count, escapes[arc.From], log.BitsPerSymbol);
            escapes[arc.From] -= arc.Count;
            if (count >= drawn.Count && !(best[nodes + count]?.Score.Relevance <= bits / log.CaseCount))
            {
                best[nodes + count] = OverviewGraph.Of(nodeLabels, order[..count], bits, stays: 0, log);
            }
        }
    }

    /// <summary>
    /// What follows what among the activities shown, and all events and ends that come after each node.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] Follows, int[] Leaving) CountFollows(EventLog log, int[] labels)
    {
        int nodes = labels.Length + 2;
        (int[] nodeOf, int[] follows, int[] leaving) =
            (new int[log.Activities.Count], new int[nodes * nodes], new int[nodes]);
        for (int i = 0; i < labels.Length; i++)
        {
            nodeOf[labels[i]] = i + 1;
        }

        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            (int node, int cases) = (0, log.Cases(variant));
            foreach (int activity in log.Trace(variant))
            {
                leaving[node] += cases;
                if (nodeOf[activity] is int next and > 0)
                {
                    follows[(node * nodes) + next] += cases;
                    node = next;
                }
            }

            leaving[node] += cases;
            follows[(node * nodes) + nodes - 1] += cases;
        }

        return (follows, leaving);
    }

    /// <summary>Draws the heaviest arcs until every node is reached from the input, or reaches the output.</summary>
    private static void Connect(List<OverviewArc> drawn, List<OverviewArc> arcs, int nodes, bool forward)
    {
        var reached = new bool[nodes];
        reached[forward ? 0 : nodes - 1] = true;
        for (int count = 1; count < nodes; count++)
        {
            if (!drawn.Exists(Extends))
            {
                drawn.Add(arcs.Find(Extends));
            }

            OverviewArc arc = drawn.Find(Extends);
            reached[forward ? arc.To : arc.From] = true;
        }

        bool Extends(OverviewArc arc) => reached[arc.From] == forward && reached[arc.To] != forward;
    }
}
