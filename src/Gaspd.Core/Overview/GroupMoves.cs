namespace Gaspd.Core.Overview;

/// <summary>Random edits that make, change and take apart the groups of a skeleton.</summary>
internal sealed class GroupMoves(ColumnTree tree, Skeleton skeleton, SkeletonReplay replay, NodeArcs[] drawn)
{
    private const int None = Skeleton.None;

    private NodeSet Activities => skeleton.KeptNodes.Without(Skeleton.Input);

    /// <summary>Makes one move. It may find nothing to edit.</summary>
    public void Propose(SeededRandom random)
    {
        if (Activities.IsEmpty)
        {
            return;
        }

        switch (random.NextDouble())
        {
            case < 0.2:
                Merge(random);
                break;
            case double choice when choice < 0.65 || skeleton.Groups.IsEmpty:
                AddMember(random);
                break;
            case < 0.85:
                DropMember(random);
                break;
            default:
                PullOut(random);
                break;
        }

        KeepDrawnArcs();
    }

    /// <summary>Makes one group of the two ends of an arc.</summary>
    private void Merge(SeededRandom random)
    {
        int source = Activities.Pick(random);
        if (Successor(source, random) is not (int target and not None))
        {
            return;
        }

        (int kept, int gone) = random.NextBool(0.5) ? (source, target) : (target, source);
        byte[] columns = [.. skeleton.Columns(kept).ToArray().Union(skeleton.Columns(gone).ToArray())];
        if (columns.Length is > 1 and <= VisitCounts.MaxMembers)
        {
            Absorb(kept, gone, columns);
        }
    }

    /// <summary>
    /// Adds an activity that follows a node to it, or to the next node. Often the node that had it loses it.
    /// </summary>
    private void AddMember(SeededRandom random)
    {
        int source = skeleton.KeptNodes.Pick(random);
        int node = source == Skeleton.Input || random.NextBool(0.35) ? Successor(source, random) : source;
        if (node == None || skeleton.Columns(node).Length == VisitCounts.MaxMembers
            || Follower(source, node, random) is not (int column and not ColumnTree.EndColumn))
        {
            return;
        }

        int holder = skeleton.Home(column) == None ? None : skeleton.Target(source, column);
        skeleton.SetColumns(node, [.. skeleton.Columns(node), (byte)column]);
        if (holder != None && random.NextBool(0.7))
        {
            Drop(holder, column);
        }
        else if (random.NextBool(0.1))
        {
            DropMember(random, spared: column);
        }
    }

    private void DropMember(SeededRandom random, int spared = None)
    {
        int group = skeleton.Groups.Pick(random);
        if (skeleton.PickColumn(group, random) is int column && column != spared)
        {
            Drop(group, column);
        }
    }

    /// <summary>Gives a member a node of its own, before or after its group.</summary>
    private void PullOut(SeededRandom random)
    {
        int group = skeleton.Groups.Pick(random);
        int column = skeleton.PickColumn(group, random);
        if (skeleton.AddNode(column) is not (int node and not None))
        {
            return;
        }

        bool wasHome = skeleton.Home(column) == group;
        Drop(group, column);
        if (wasHome)
        {
            skeleton.SetHome(column, node);
        }

        bool before = random.NextBool(0.5);
        foreach (int source in skeleton.KeptNodes)
        {
            if (!wasHome && (before ? drawn[source].Targets.Contains(group) : source == group))
            {
                skeleton.Link(source, node);
            }
        }

        foreach (int target in before ? NodeSet.Of(group) : drawn[group].Targets)
        {
            if (!skeleton.IsHome(target))
            {
                skeleton.Link(node, target);
            }
        }
    }

    private void Drop(int node, int column)
    {
        if (skeleton.IsGroup(node))
        {
            skeleton.SetColumns(node, Array.FindAll(skeleton.Columns(node).ToArray(), other => other != column));
        }
        else
        {
            skeleton.RemoveNode(node, None);
        }
    }

    private void Absorb(int kept, int gone, byte[] columns)
    {
        int home = skeleton.Home(skeleton.Column(gone)) == gone ? skeleton.Column(gone) : None;
        NodeSet onward = skeleton.FixedTargets(gone).Without(gone);
        skeleton.SetColumns(kept, columns);
        skeleton.RemoveNode(gone, kept);
        if (home != None && skeleton.Home(home) != kept)
        {
            skeleton.SetHome(home, kept);
        }

        foreach (int target in onward)
        {
            skeleton.Link(kept, target);
        }

        foreach (int source in skeleton.KeptNodes)
        {
            if (drawn[source].Targets.Contains(gone) && IsBlocked(source, kept))
            {
                skeleton.Link(source, kept);
            }
        }
    }

    /// <summary>Fixes the arcs that were drawn, and that the edit has left leading to another home.</summary>
    private void KeepDrawnArcs()
    {
        foreach (int source in skeleton.Edits.IsEmpty ? default : skeleton.KeptNodes)
        {
            // Groups come first, since an arc to one may take the events of an arc to a single activity.
            NodeSet targets = drawn[source].Targets & skeleton.Nodes;
            foreach (int target in targets & skeleton.Groups)
            {
                LinkIfBlocked(source, target);
            }

            foreach (int target in targets - skeleton.Groups)
            {
                LinkIfBlocked(source, target);
            }
        }

        void LinkIfBlocked(int source, int target)
        {
            if (IsBlocked(source, target))
            {
                skeleton.Link(source, target);
            }
        }
    }

    private bool IsBlocked(int source, int target) => replay.StepsTo(source, target) == SkeletonReplay.Blocked;

    /// <summary>The target of one of a node's drawn arcs, other than itself and the output, if there is one.</summary>
    private int Successor(int node, SeededRandom random) =>
        drawn[node].Targets.Without(node).Without(Skeleton.Output) is { IsEmpty: false } targets
            ? targets.Pick(random)
            : None;

    /// <summary>An activity that follows a node and that another lacks, the frequent ones more likely.</summary>
    private int Follower(int source, int lacking, SeededRandom random)
    {
        ReadOnlySpan<int> row = replay.Row(source);
        (int best, double bestWeight) = (ColumnTree.EndColumn, 0);
        for (int column = 1; column < tree.Labels.Length; column++)
        {
            if (row[column] > bestWeight && random.NextDouble() is double draw
                && row[column] * draw * draw * draw is double weight && weight > bestWeight
                && !skeleton.Columns(lacking).Contains((byte)column))
            {
                (best, bestWeight) = (column, weight);
            }
        }

        return best;
    }
}
