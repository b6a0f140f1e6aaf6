using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gaspd.Core.Quality;

namespace Gaspd.Core.Overview;

/// <summary>The arcs drawn out of one node.</summary>
/// <param name="Targets">The nodes that they enter.</param>
/// <param name="Escapes">The events after the node that follow none of them.</param>
/// <param name="Bits">The node's stepwise cost. Infinite if a fixed arc is rarer than allowed.</param>
internal readonly record struct NodeArcs(NodeSet Targets, int Escapes, double Bits)
{
    /// <summary>For a group: the events that stay in it, and those that leave it by a step or escape.</summary>
    public (int Stays, int Leaving) Group { get; init; }
}

/// <summary>Chooses, for each node of a skeleton by itself, the arcs that save more bits than their price.</summary>
internal sealed class ArcChoice(
    Skeleton skeleton, SkeletonReplay replay, VisitCounts? visits, double bitsPerSymbol, int minFrequency)
{
    private readonly long[] candidates = new long[256];

    /// <summary>The bits that one unit of size must save.</summary>
    public double Price { get; set; }

    /// <summary>A node that no case visits has no arcs, and costs nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NodeArcs For(int node)
    {
        ReadOnlySpan<int> row = replay.Row(node);
        int escapes = Sum(row);
        (NodeSet targets, double bits, int count, long exit) = (default, Entropy.NLogN(escapes), 0, 0);
        (int Stays, int Leaving) group = default;
        if (skeleton.IsGroup(node))
        {
            foreach (byte column in skeleton.Columns(node))
            {
                escapes -= row[column];
                group = (group.Stays + row[column], escapes);
            }

            bits += visits!.Bits(node);
        }

        // An arc saves at most the spelling out of its events.
        double minCount = Math.Max(minFrequency, Price / bitsPerSymbol);
        NodeSet groupsLeft = skeleton.Groups.Without(node);
        foreach (int column in CollectionsMarshal.AsSpan(skeleton.Shown))
        {
            if (row[column] is not (int steps and > 0))
            {
                continue;
            }

            int target = skeleton.Target(node, column);
            if (skeleton.IsGroup(target))
            {
                // An arc to a group serves all its members, and is judged once.
                steps = groupsLeft.Contains(target) ? replay.StepsTo(node, target) : 0;
                groupsLeft = groupsLeft.Without(target);
                if (steps <= 0)
                {
                    continue;
                }
            }

            if (skeleton.Fixed(node, column) != Skeleton.None)
            {
                (targets, escapes) = (targets.With(target), escapes - steps);
                bits += steps < minFrequency ? double.PositiveInfinity : -Entropy.NLogN(steps);
                continue;
            }

            // The count is in the high bits, so that arcs sort by it.
            long arc = ((long)steps << 8) + target;
            exit = target != node && steps >= minFrequency ? Math.Max(exit, arc) : exit;
            if (steps >= minCount)
            {
                int place = count++;
                for (; place > 0 && candidates[place - 1] < arc; place--)
                {
                    candidates[place] = candidates[place - 1];
                }

                candidates[place] = arc;
            }
        }

        // A sound map has a way out of every node, whatever it costs.
        if (exit != 0 && targets.Without(node).IsEmpty)
        {
            (targets, escapes, bits) =
                (targets.With((byte)exit), escapes - (int)(exit >> 8), bits - Entropy.NLogN((int)(exit >> 8)));
        }

        // An arc saves more as the escapes get fewer, so every number of arcs is tried, heaviest first.
        var best = new NodeArcs(targets, escapes, Total(bits, escapes, group));
        (double bestCost, double paid) = (best.Bits, 0);
        foreach (long arc in candidates.AsSpan(0, count))
        {
            if (!targets.Contains((byte)arc))
            {
                int steps = (int)(arc >> 8);
                (targets, escapes, bits, paid) =
                    (targets.With((byte)arc), escapes - steps, bits - Entropy.NLogN(steps), paid + Price);
                double total = Total(bits, escapes, group);
                (best, bestCost) = total + paid < bestCost
                    ? (new NodeArcs(targets, escapes, total), total + paid)
                    : (best, bestCost);
            }
        }

        return best with { Group = group };
    }

    private double Total(double bits, int escapes, (int Stays, int Leaving) group) =>
        bits - Entropy.NLogN(escapes) + (escapes * bitsPerSymbol) + StepwiseCost.OfStays(group, escapes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Sum(ReadOnlySpan<int> row)
    {
        ReadOnlySpan<Vector<int>> vectors = MemoryMarshal.Cast<int, Vector<int>>(row);
        Vector<int> sums = default;
        foreach (Vector<int> vector in vectors)
        {
            sums += vector;
        }

        int sum = Vector.Sum(sums);
        foreach (int count in row[(vectors.Length * Vector<int>.Count)..])
        {
            sum += count;
        }

        return sum;
    }
}
