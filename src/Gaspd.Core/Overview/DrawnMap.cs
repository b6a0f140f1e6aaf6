using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gaspd.Core.Overview;

/// <summary>
/// A skeleton with its arcs drawn. Arcs to homes can be added and dropped, since they do not change the replay.
/// </summary>
internal sealed class DrawnMap(ColumnTree tree, Skeleton skeleton, SkeletonReplay replay, int minFrequency)
{
    private readonly double bitsPerSymbol = tree.Log.BitsPerSymbol;
    private readonly NodeSet[] targets = new NodeSet[Skeleton.Capacity];
    private readonly int[] escapes = new int[Skeleton.Capacity];

    // The input and the activity nodes that some case visits.
    private NodeSet nodes;

    public int Size { get; private set; }

    public double Bits { get; private set; }

    /// <summary>Starts from each node's own choice of arcs, which need not make a sound map.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(NodeArcs[] choices)
    {
        (NodeSet visited, int size, double bits) = (default, 1, 0);
        foreach (int node in skeleton.Nodes)
        {
            ref NodeArcs choice = ref choices[node];
            (targets[node], escapes[node]) = (choice.Targets, choice.Escapes);
            if (choice.Escapes > 0 || !choice.Targets.IsEmpty)
            {
                (visited, size, bits) = (visited.With(node), size + 1 + choice.Targets.Count, bits + choice.Bits);
            }
        }

        (nodes, Size, Bits) = (visited, size, bits);
    }

    /// <summary>
    /// Draws the heaviest arcs that put every node on a walk from input to output. False if there are none.
    /// </summary>
    public bool Connect()
    {
        NodeSet all = nodes.With(Skeleton.Output);
        for (NodeSet reached = ReachedFrom(NodeSet.Of(Skeleton.Input)); reached != all; reached = ReachedFrom(reached))
        {
            if (!DrawHeaviest(reached.Without(Skeleton.Output), all - reached))
            {
                return false;
            }
        }

        for (NodeSet reaching = Reaching(NodeSet.Of(Skeleton.Output)); reaching != all; reaching = Reaching(reaching))
        {
            if (!DrawHeaviest(all - reaching, reaching.Without(Skeleton.Input)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Draws the arc that saves the most bits. False if all are drawn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool AddBestArc()
    {
        (int From, int To, double Saving) best = (0, Skeleton.None, double.NegativeInfinity);
        foreach (int node in nodes)
        {
            (int heaviest, int target) = (minFrequency - 1, Skeleton.None);
            foreach (int column in CollectionsMarshal.AsSpan(skeleton.Shown))
            {
                if (replay.Count(node, column) > heaviest && !targets[node].Contains(skeleton.Target(node, column)))
                {
                    (heaviest, target) = (replay.Count(node, column), skeleton.Target(node, column));
                }
            }

            double saving = target == Skeleton.None
                ? double.NegativeInfinity
                : StepwiseCost.Saving(heaviest, escapes[node], bitsPerSymbol);
            best = saving > best.Saving ? (node, target, saving) : best;
        }

        return best.To != Skeleton.None && Draw(best.From, best.To);
    }

    /// <summary>
    /// Drops the arc that saves the fewest bits, of those that the map stays sound without. False if there is none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool DropWorstArc()
    {
        (int From, int To, double Saving) worst = (0, Skeleton.None, double.PositiveInfinity);
        foreach (int node in nodes)
        {
            foreach (int target in targets[node].Count > 1 ? targets[node] : default)
            {
                int count = CountOf(node, target);
                double saving = StepwiseCost.Saving(count, escapes[node] + count, bitsPerSymbol);
                if (saving < worst.Saving && skeleton.Home(skeleton.Column(target)) == target
                    && IsSoundWithout(node, target))
                {
                    worst = (node, target, saving);
                }
            }
        }

        if (worst.To == Skeleton.None)
        {
            return false;
        }

        targets[worst.From] = targets[worst.From].Without(worst.To);
        escapes[worst.From] += CountOf(worst.From, worst.To);
        (Size, Bits) = (Size - 1, Bits + worst.Saving);
        return true;
    }

    public OverviewGraph ToGraph()
    {
        // Homes come first, since an activity's home is its node with the lowest id.
        List<int> order = [];
        foreach (bool home in (bool[])[true, false])
        {
            foreach (int node in nodes.Without(Skeleton.Input))
            {
                if (home == (skeleton.Home(skeleton.Column(node)) == node))
                {
                    order.Add(node);
                }
            }
        }

        Span<int> ids = stackalloc int[Skeleton.Capacity];
        for (int i = 0; i <= order.Count; i++)
        {
            ids[i < order.Count ? order[i] : Skeleton.Output] = i + 1;
        }

        List<OverviewArc> arcs = [];
        foreach (int node in nodes)
        {
            foreach (int target in targets[node])
            {
                arcs.Add(new OverviewArc(ids[node], ids[target], CountOf(node, target)));
            }
        }

        return OverviewGraph.Of([.. order.Select(node => tree.Labels[skeleton.Column(node)])], arcs, Bits, tree.Log);
    }

    private int CountOf(int node, int target) => replay.Count(node, skeleton.Column(target));

    private bool Draw(int node, int target)
    {
        int count = CountOf(node, target);
        (Size, Bits) = (Size + 1, Bits - StepwiseCost.Saving(count, escapes[node], bitsPerSymbol));
        (targets[node], escapes[node]) = (targets[node].With(target), escapes[node] - count);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool DrawHeaviest(NodeSet sources, NodeSet sinks)
    {
        (int From, int To, int Count) best = (0, Skeleton.None, minFrequency - 1);
        foreach (int target in sinks)
        {
            int column = skeleton.Column(target);
            foreach (int node in sources)
            {
                if (replay.Count(node, column) > best.Count && skeleton.Target(node, column) == target)
                {
                    best = (node, target, replay.Count(node, column));
                }
            }
        }

        return best.To != Skeleton.None && Draw(best.From, best.To);
    }

    private bool IsSoundWithout(int node, int target)
    {
        NodeSet all = nodes.With(Skeleton.Output);
        targets[node] = targets[node].Without(target);
        bool sound = ReachedFrom(NodeSet.Of(Skeleton.Input)) == all && Reaching(NodeSet.Of(Skeleton.Output)) == all;
        targets[node] = targets[node].With(target);
        return sound;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private NodeSet ReachedFrom(NodeSet reached)
    {
        for (NodeSet open = reached; !open.IsEmpty;)
        {
            NodeSet next = default;
            foreach (int node in open)
            {
                next |= targets[node];
            }

            open = next - reached;
            reached |= next;
        }

        return reached;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private NodeSet Reaching(NodeSet reaching)
    {
        for (NodeSet before = default; before != reaching;)
        {
            before = reaching;
            foreach (int node in nodes - reaching)
            {
                reaching = (targets[node] & reaching).IsEmpty ? reaching : reaching.With(node);
            }
        }

        return reaching;
    }
}
