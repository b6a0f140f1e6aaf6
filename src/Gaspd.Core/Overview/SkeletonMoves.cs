using System.Runtime.InteropServices;

namespace Gaspd.Core.Overview;

/// <summary>Random edits to a skeleton, guided by the counts of its last replay.</summary>
internal sealed class SkeletonMoves(ColumnTree tree, Skeleton skeleton, SkeletonReplay replay, NodeArcs[] drawn)
{
    private const int None = Skeleton.None;

    private readonly List<(int Original, int Copy)> copies = [];

    private NodeSet Activities => skeleton.KeptNodes.Without(Skeleton.Input);

    /// <summary>Makes one move. It may find nothing to edit.</summary>
    public void Propose(SeededRandom random)
    {
        switch (Activities.IsEmpty ? 0 : random.NextDouble())
        {
            case < 0.26:
                Show(random);
                break;
            case < 0.48:
                Remove(random);
                break;
            case < 0.66:
                Split(random);
                break;
            case < 0.71:
                MoveHome(random);
                break;
            case < 0.81:
                ToggleFixedArc(random);
                break;
            default:
                Redirect(random);
                break;
        }
    }

    /// <summary>Shows an activity that follows some node, at times in place of another.</summary>
    private void Show(SeededRandom random)
    {
        ReadOnlySpan<int> row = replay.Row(skeleton.KeptNodes.Pick(random));
        (int best, double bestWeight) = (0, 0);
        for (int column = 1; column < tree.Labels.Length; column++)
        {
            if (row[column] > bestWeight && skeleton.Home(column) == None
                && row[column] * Math.Pow(random.NextDouble(), 3) is double weight && weight > bestWeight)
            {
                (best, bestWeight) = (column, weight);
            }
        }

        if (best != 0 && skeleton.AddNode(best) is int node and not None)
        {
            skeleton.SetHome(best, node);
            if (!Activities.IsEmpty && random.NextBool(0.5))
            {
                Remove(random);
            }
        }
    }

    /// <summary>Merges a node into another of its activity or, if it is the only one, hides the activity.</summary>
    private void Remove(SeededRandom random)
    {
        int node = Activities.Pick(random);
        NodeSet others = skeleton.NodesOf(skeleton.PickColumn(node, random)).Without(node);
        int kept = others.IsEmpty ? None : others.Pick(random);
        if (kept != None && random.NextBool(0.5))
        {
            foreach (int column in CollectionsMarshal.AsSpan(skeleton.Shown))
            {
                if (skeleton.Fixed(node, column) != None && replay.Count(node, column) > replay.Count(kept, column))
                {
                    skeleton.Fix(kept, column, skeleton.Fixed(node, column));
                }
            }
        }

        skeleton.RemoveNode(node, kept);
    }

    /// <summary>Gives an arc its own copy of the node that it enters, and perhaps of a short path onward.</summary>
    private void Split(SeededRandom random)
    {
        int source = skeleton.KeptNodes.Pick(random);
        int column = BusyColumn(source, random);
        bool inherits = random.NextBool(0.7);
        copies.Clear();
        for (int counted = source; column != ColumnTree.EndColumn;)
        {
            int original = skeleton.Target(counted, column);
            if (!skeleton.KeptNodes.Contains(original) || (copies.Count == 0 && IsOnlyWayInto(original, source))
                || Copy(original, inherits) is not (int copy and not None))
            {
                break;
            }

            skeleton.Fix(source, column, copy);
            if (copies.Count == 0 && random.NextBool(0.25))
            {
                MoveDrawnArcs(original, copy, 0.5, random);
            }

            copies.Add((original, copy));
            (source, counted) = (copy, original);
            column = random.NextBool(0.45) ? BusyColumn(original, random) : ColumnTree.EndColumn;
        }

        if (random.NextBool(0.5))
        {
            KeepLoopsAmongCopies();
        }
    }

    /// <summary>
    /// Sends an activity's jumps to another of its nodes, or to a new one. The drawn arcs stay as they are.
    /// </summary>
    private void MoveHome(SeededRandom random)
    {
        int node = Activities.Pick(random);
        int column = skeleton.PickColumn(node, random);
        int old = skeleton.Home(column);
        int home = node != old ? node : Copy(old, random.NextBool(0.5));
        if (home == None)
        {
            return;
        }

        foreach (int source in skeleton.KeptNodes)
        {
            int target = drawn[source].Targets.Contains(old) ? old : skeleton.Fixed(source, column);
            skeleton.Fix(source, column, target == home ? None : target);
        }

        skeleton.SetHome(column, home);
    }

    /// <summary>
    /// Fixes an arc that is not drawn, or frees one. That lets a map be connected by other arcs than the heaviest.
    /// </summary>
    private void ToggleFixedArc(SeededRandom random)
    {
        int source = skeleton.KeptNodes.Pick(random);
        int column = BusyColumn(source, random, ends: true);
        if (skeleton.Fixed(source, column) != None)
        {
            skeleton.Fix(source, column, None);
        }
        else if (replay.Count(source, column) > 0 && !drawn[source].Targets.Contains(skeleton.Home(column)))
        {
            skeleton.Fix(source, column, skeleton.Home(column));
        }
    }

    /// <summary>Points an arc at another node of its activity.</summary>
    private void Redirect(SeededRandom random)
    {
        int source = skeleton.KeptNodes.Pick(random);
        int column = BusyColumn(source, random);
        if (column != ColumnTree.EndColumn
            && skeleton.NodesOf(column).Without(skeleton.Target(source, column)) is { IsEmpty: false } others)
        {
            int target = others.Pick(random);
            skeleton.Lead(source, column, target);
        }
    }

    /// <summary>
    /// A shown activity that follows a node, the frequent ones more likely; or the end if there is none.
    /// </summary>
    private int BusyColumn(int node, SeededRandom random, bool ends = false)
    {
        (int best, double bestWeight) = (ColumnTree.EndColumn, 0);
        foreach (int column in CollectionsMarshal.AsSpan(skeleton.Shown)[(ends ? 0 : 1)..])
        {
            if (replay.Count(node, column) is int count and > 0 && !skeleton.Stays(node, column))
            {
                double draw = random.NextDouble();
                double weight = Math.Sqrt(count) * draw * draw * (drawn[node].Targets.Contains(
                    skeleton.Target(node, column)) ? 2 : 1);
                (best, bestWeight) = weight > bestWeight ? (column, weight) : (best, bestWeight);
            }
        }

        return best;
    }

    private bool IsOnlyWayInto(int node, int source)
    {
        foreach (int other in skeleton.KeptNodes.Without(source))
        {
            foreach (byte column in skeleton.Columns(node))
            {
                if (skeleton.Target(other, column) == node && replay.Count(other, column) > 0
                    && !skeleton.Stays(other, column))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private int Copy(int original, bool withArcs)
    {
        int copy = skeleton.AddNode(skeleton.Columns(original));
        foreach (int column in withArcs && copy != None ? CollectionsMarshal.AsSpan(skeleton.Shown) : [])
        {
            if (skeleton.Fixed(original, column) is int target and not None && !skeleton.IsHome(target))
            {
                skeleton.Fix(copy, column, target);
            }
        }

        return copy;
    }

    private void MoveDrawnArcs(int from, int to, double share, SeededRandom random)
    {
        foreach (int source in skeleton.KeptNodes)
        {
            if (drawn[source].Targets.Contains(from) && random.NextBool(share))
            {
                skeleton.Fix(source, skeleton.Column(from), to);
            }
        }
    }

    private void KeepLoopsAmongCopies()
    {
        foreach ((int source, int sourceCopy) in copies)
        {
            foreach ((int target, int targetCopy) in copies)
            {
                if (drawn[source].Targets.Contains(target)
                    && skeleton.Target(sourceCopy, skeleton.Column(target)) == target)
                {
                    skeleton.Fix(sourceCopy, skeleton.Column(target), targetCopy);
                }
            }
        }
    }
}
