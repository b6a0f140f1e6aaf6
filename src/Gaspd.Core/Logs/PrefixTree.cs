namespace Gaspd.Core.Logs;

/// <summary>
/// A log's traces with shared prefixes merged, in flat pre-order arrays. Node 0 is the root, and siblings are in label
/// order. Each variant ends in a leaf labelled <see cref="Stop"/>, so stopping is just one more step.
/// </summary>
internal sealed class PrefixTree
{
    public const int Stop = -1;

    public PrefixTree(EventLog log)
    {
        Log = log;
        int[] order = [.. Enumerable.Range(0, log.VariantCount)];
        Array.Sort(order, (a, b) => log.Trace(a).SequenceCompareTo(log.Trace(b)));
        int[] shared = [.. order.Select((variant, i) =>
            i == 0 ? 0 : log.Trace(variant).CommonPrefixLength(log.Trace(order[i - 1])))];

        Count = 1 + order.Select((variant, i) => log.Trace(variant).Length + 1 - shared[i]).Sum();
        (Parent, Label, End, TopVariant) = (new int[Count], new int[Count], new int[Count], new int[Count]);
        Leaf = new int[order.Length];
        Array.Fill(TopVariant, int.MaxValue);

        var path = new int[order.Select(variant => log.Trace(variant).Length).DefaultIfEmpty().Max() + 2];
        int node = 0;
        for (int i = 0; i < order.Length; i++)
        {
            ReadOnlySpan<int> trace = log.Trace(order[i]);
            for (int depth = shared[i]; depth <= trace.Length; depth++)
            {
                path[depth + 1] = ++node;
                Parent[node] = path[depth];
                Label[node] = depth < trace.Length ? trace[depth] : Stop;
                End[node] = node + 1;
            }

            Leaf[order[i]] = node;
            TopVariant[node] = order[i];
        }

        for (; node > 0; node--)
        {
            End[Parent[node]] = Math.Max(End[Parent[node]], End[node]);
            TopVariant[Parent[node]] = Math.Min(TopVariant[Parent[node]], TopVariant[node]);
        }
    }

    public EventLog Log { get; }

    public int Count { get; }

    public int[] Parent { get; }

    /// <summary>The activity that leads to each node.</summary>
    public int[] Label { get; }

    /// <summary>The first node after each node's subtree.</summary>
    public int[] End { get; }

    /// <summary>The most frequent variant through each node. For a leaf, that is its own variant.</summary>
    public int[] TopVariant { get; }

    /// <summary>Each variant's leaf.</summary>
    public int[] Leaf { get; }

    public IEnumerable<int> Children(int node)
    {
        for (int child = node + 1; child < End[node]; child = End[child])
        {
            yield return child;
        }
    }
}
