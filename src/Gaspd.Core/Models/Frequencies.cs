namespace Gaspd.Core.Models;

/// <summary>
/// Solves f(v) = sum of f(u) q(u, v) by eliminating nodes one at a time. That keeps a large model sparse, and never
/// subtracts, so it stays exact where a loop is left with a tiny probability.
/// </summary>
internal static class Frequencies
{
    /// <summary>The graph must be sound, with the input first and the output last.</summary>
    public static double[] Solve(int nodeCount, SdagArc[] arcs, double cases)
    {
        SortedDictionary<int, double>[] leaving =
            [.. Enumerable.Range(0, nodeCount).Select(_ => new SortedDictionary<int, double>())];
        SortedSet<int>[] sources = [.. Enumerable.Range(0, nodeCount).Select(_ => new SortedSet<int>())];
        foreach (SdagArc arc in arcs)
        {
            Connect(arc.From, arc.To, arc.Probability);
        }

        var cheapest = new PriorityQueue<int, (long Fill, int Node)>();
        for (int node = 1; node < nodeCount - 1; node++)
        {
            cheapest.Enqueue(node, (Fill(node), node));
        }

        var eliminated = new Stack<(int Node, (int Source, double Visits)[] Inflow)>();
        while (cheapest.TryDequeue(out int node, out (long Fill, int) queued))
        {
            if (Fill(node) > queued.Fill)
            {
                cheapest.Enqueue(node, (Fill(node), node));
                continue;
            }

            double escape = leaving[node].Values.Sum();
            (int Source, double Visits)[] inflow =
                [.. sources[node].Select(source => (source, leaving[source][node] / escape))];
            foreach ((int source, double visits) in inflow)
            {
                leaving[source].Remove(node);
                foreach ((int target, double probability) in leaving[node])
                {
                    Connect(source, target, visits * probability);
                }
            }

            foreach (int target in leaving[node].Keys)
            {
                sources[target].Remove(node);
            }

            eliminated.Push((node, inflow));
        }

        var frequencies = new double[nodeCount];
        frequencies[0] = frequencies[^1] = cases;
        foreach ((int node, (int Source, double Visits)[] inflow) in eliminated)
        {
            frequencies[node] = inflow.Sum(arc => frequencies[arc.Source] * arc.Visits);
        }

        return frequencies;

        long Fill(int node) => (long)sources[node].Count * leaving[node].Count;

        // A self-loop is left out: it shows as arcs that add up to less than 1.
        void Connect(int from, int to, double probability)
        {
            if (from != to)
            {
                leaving[from][to] = leaving[from].GetValueOrDefault(to) + probability;
                sources[to].Add(from);
            }
        }
    }
}
