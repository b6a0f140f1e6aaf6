using Gaspd.Core.Logs;
using Gaspd.Core.Models;

namespace Gaspd.Core.Learning;

/// <summary>
/// A log's directly-follows graph, from which variants are dropped step by step. Each chain gives its largest graph
/// first.
/// </summary>
internal sealed class ShrinkingDfg
{
    private readonly EventLog log;
    private readonly Numbering<(int From, int To)> arcs = new((PrefixTree.Stop, PrefixTree.Stop));
    private readonly int[][] walks;
    private readonly int[] counts;
    private readonly int[] visits;
    private readonly HashSet<int> changed = [];
    private readonly bool[] dropped;

    // States plus transitions: the smaller of the two sizes, so no graph that either admits is skipped.
    private int size = 1;

    private ShrinkingDfg(EventLog log)
    {
        this.log = log;
        walks = [.. Enumerable.Range(0, log.VariantCount).Select(variant => arcs.StepsOf(log.Trace(variant)))];
        (counts, visits, dropped) = (new int[arcs.Count], new int[log.Activities.Count], new bool[log.VariantCount]);
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            Count(variant, +1);
        }
    }

    /// <summary>The DFvM baseline: each step drops every case on an arc of the lowest count.</summary>
    public static IEnumerable<Sdfa> Dfvm(EventLog log, int sizeLimit) =>
        Chain(log, sizeLimit, graph => graph.OnLightestArcs(tiesTogether: true));

    /// <summary>The same, one arc at a time, which fills many of the sizes that DFvM jumps over.</summary>
    public static IEnumerable<Sdfa> Peel(EventLog log, int sizeLimit) =>
        Chain(log, sizeLimit, graph => graph.OnLightestArcs(tiesTogether: false));

    /// <summary>Each step drops the variants that take up the most graph for their length.</summary>
    public static IEnumerable<Sdfa> Thin(EventLog log, int sizeLimit) =>
        Chain(log, sizeLimit, graph => graph.CostliestVariants());

    private static IEnumerable<Sdfa> Chain(
        EventLog log, int sizeLimit, Func<ShrinkingDfg, IEnumerable<IEnumerable<int>>> steps)
    {
        var graph = new ShrinkingDfg(log);
        foreach (IEnumerable<int> removed in steps(graph))
        {
            if (graph.size <= sizeLimit)
            {
                yield return graph.ToSdfa();
            }

            foreach (int variant in removed.Where(variant => !graph.dropped[variant]))
            {
                graph.dropped[variant] = true;
                graph.Count(variant, -1);
            }
        }
    }

    private IEnumerable<IEnumerable<int>> OnLightestArcs(bool tiesTogether)
    {
        List<int>[] users = [.. counts.Select(_ => new List<int>())];
        for (int variant = 0; variant < walks.Length; variant++)
        {
            foreach (int arc in walks[variant])
            {
                users[arc].Add(variant);
            }
        }

        var lightest = new PriorityQueue<int, (int Count, int Arc)>();
        while (TakeLightest() is { Count: > 0 } taken)
        {
            yield return taken.SelectMany(arc => users[arc]);
        }

        // An arc is queued anew whenever its count changes, and its stale entries are skipped.
        List<int> TakeLightest()
        {
            lightest.EnqueueRange(changed.Where(arc => counts[arc] > 0).Select(arc => (arc, (counts[arc], arc))));
            changed.Clear();
            var taken = new List<int>();
            while (lightest.TryPeek(out int arc, out (int Count, int) queued)
                && (taken.Count == 0 || (tiesTogether && queued.Count == counts[taken[0]])))
            {
                lightest.Dequeue();
                if (queued.Count == counts[arc])
                {
                    taken.Add(arc);
                }
            }

            return taken;
        }
    }

    // An arc's cost is shared among those who take it. Dropping 1% at a time bounds the passes over the log.
    private IEnumerable<IEnumerable<int>> CostliestVariants()
    {
        for (int[] kept = [.. Enumerable.Range(0, log.VariantCount)]; kept.Length > 0;)
        {
            int[] ranked = [.. kept.OrderByDescending(variant => walks[variant].Average(arc => 1.0 / counts[arc]))];
            int cut = 1 + (ranked.Length / 100);
            yield return ranked[..cut];
            kept = ranked[cut..];
        }
    }

    // An activity's state is its code plus 1, which leaves 0 for the start.
    private Sdfa ToSdfa() =>
        Sdfa.From(Enumerable.Range(0, arcs.Count)
            .Select(arc => new Transition(arcs[arc].From + 1, arcs[arc].To, arcs[arc].To + 1, counts[arc])));

    private void Count(int variant, int sign)
    {
        int cases = sign * log.Cases(variant);
        foreach (int arc in walks[variant])
        {
            if (arcs[arc].To is int label and not PrefixTree.Stop)
            {
                size += Math.Sign(counts[arc] + cases) - Math.Sign(counts[arc])
                    + Math.Sign(visits[label] + cases) - Math.Sign(visits[label]);
                visits[label] += cases;
            }

            counts[arc] += cases;
            changed.Add(arc);
        }
    }
}
