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
    private readonly (int Stays, int Leaving)[] groups = new (int, int)[Skeleton.Capacity];

    // The input and the activity nodes that some case visits.
    private NodeSet nodes;

    public int Size { get; private set; }

    public double Bits { get; private set; }

    public bool HasGroups => !(nodes & skeleton.Groups).IsEmpty;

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

        foreach (int group in visited & skeleton.Groups)
        {
            (size, groups[group]) = (size + skeleton.Columns(group).Length, choices[group].Group);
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
            NodeSet skip = targets[node] | skeleton.Groups;
            foreach (int column in CollectionsMarshal.AsSpan(skeleton.Shown))
            {
                if (replay.Count(node, column) > heaviest && !skip.Contains(skeleton.Target(node, column)))
                {
                    (heaviest, target) = (replay.Count(node, column), skeleton.Target(node, column));
                }
            }

            foreach (int group in skeleton.Groups - targets[node])
            {
                int steps = replay.StepsTo(node, group);
                (heaviest, target) = steps > heaviest ? (steps, group) : (heaviest, target);
            }

            double saving = target == Skeleton.None ? double.NegativeInfinity : Saving(node, heaviest, escapes[node]);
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
                double saving = Saving(node, count, escapes[node] + count);
                if (saving < worst.Saving && IsOptional(node, target) && IsSoundWithout(node, target))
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
        (List<int> order, long stays) = ([], 0);
        foreach (int node in nodes.Without(Skeleton.Input))
        {
            order.Add(node);
            stays += skeleton.IsGroup(node) ? groups[node].Stays : 0;
        }

        order.Sort((a, b) => (skeleton.Order(a), a).CompareTo((skeleton.Order(b), b)));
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

        return OverviewGraph.Of(
            [.. order.Select(node => Array.ConvertAll([.. skeleton.Columns(node)], column => tree.Labels[column]))],
            arcs,
            Bits,
            stays,
            tree.Log);
    }

    private int CountOf(int node, int target) =>
        skeleton.Groups.IsEmpty ? replay.Count(node, skeleton.Column(target)) : replay.StepsTo(node, target);

    /// <summary>The bits saved by an arc that turns some of a node's escapes into steps.</summary>
    private double Saving(int node, int count, int escaping) => StepwiseCost.Saving(count, escaping, bitsPerSymbol)
        + (skeleton.IsGroup(node)
            ? StepwiseCost.OfStays(groups[node], escaping) - StepwiseCost.OfStays(groups[node], escaping - count)
            : 0);

    /// <summary>Whether an arc's events would jump to the same node without it.</summary>
    private bool IsOptional(int node, int target)
    {
        foreach (byte column in skeleton.Columns(target))
        {
            foreach (int group in (targets[node] & skeleton.Groups).Without(target))
            {
                if (skeleton.Stays(group, column))
                {
                    return false;
                }
            }
        }

        return skeleton.IsHome(target);
    }

    private bool Draw(int node, int target)
    {
        int count = CountOf(node, target);
        (Size, Bits) = (Size + 1, Bits - Saving(node, count, escapes[node]));
        (targets[node], escapes[node]) = (targets[node].With(target), escapes[node] - count);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool DrawHeaviest(NodeSet sources, NodeSet sinks)
    {
        (int From, int To, int Count) best = (0, Skeleton.None, minFrequency - 1);
        foreach (int target in sinks)
        {
            (int column, bool isGroup) = (skeleton.Column(target), skeleton.IsGroup(target));
            foreach (int node in sources)
            {
                int count = isGroup ? replay.StepsTo(node, target) : replay.Count(node, column);
                if (count > best.Count && (isGroup || skeleton.Target(node, column) == target))
                {
                    best = (node, target, count);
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
