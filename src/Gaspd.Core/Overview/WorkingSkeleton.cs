namespace Gaspd.Core.Overview;

/// <summary>
/// The skeleton that a walk is at, with its replay and its arcs. Call <see cref="Propose"/> and <see cref="Evaluate"/>,
/// and then <see cref="Commit"/> or <see cref="Rollback"/>: each takes time proportional to what the move touched.
/// </summary>
internal sealed class WorkingSkeleton
{
    private const int StepsPerMove = 40;
    private const int StepsPerChoice = 12;

    private readonly ColumnTree tree;
    private readonly Skeleton skeleton;
    private readonly SkeletonReplay replay;
    private readonly VisitCounts? visits;
    private readonly ArcChoice choice;
    private readonly SkeletonMoves moves;
    private readonly GroupMoves? groupMoves;
    private readonly NodeArcs[] choices = new NodeArcs[Skeleton.Capacity];
    private readonly NodeArcs[] committed = new NodeArcs[Skeleton.Capacity];
    private NodeSet changed;
    private long steps;

    public WorkingSkeleton(ColumnTree tree, int minFrequency, bool grouped)
    {
        this.tree = tree;
        skeleton = new Skeleton(tree.Shift);
        visits = grouped ? new VisitCounts(tree, skeleton) : null;
        replay = new SkeletonReplay(tree, skeleton, visits);
        choice = new ArcChoice(skeleton, replay, visits, tree.Log.BitsPerSymbol, minFrequency);
        moves = new SkeletonMoves(tree, skeleton, replay, committed);
        groupMoves = grouped ? new GroupMoves(tree, skeleton, replay, committed) : null;
        Map = new DrawnMap(tree, skeleton, replay, minFrequency);
    }

    public DrawnMap Map { get; }

    /// <inheritdoc cref="ArcChoice.Price"/>
    public double Price => choice.Price;

    /// <inheritdoc cref="Skeleton.Fingerprint"/>
    public ulong Fingerprint => skeleton.Fingerprint;

    /// <summary>
    /// The work done so far, in prefixes replayed. It stands in for time, and is the same on any machine.
    /// </summary>
    public long Steps => steps + replay.Steps + (visits?.Steps ?? 0);

    /// <summary>Counts work that takes some steps for each node.</summary>
    public void AddStepsPerNode(int work) => steps += work * skeleton.Nodes.Count;

    /// <summary>Starts from a map, or from no activity at all.</summary>
    public void Load(OverviewGraph? graph, double price)
    {
        skeleton.Clear();
        int[] nodes = [Skeleton.Input, .. (graph?.Labels ?? []).Select(AddNode), Skeleton.Output];
        (int From, int To)[] arcs = [.. (graph?.Arcs ?? []).Select(arc => (nodes[arc.From], nodes[arc.To]))];

        // Arcs that share an activity are fixed together, since each decides where the other's events go.
        foreach ((int from, int to) in arcs.Where(arc => !skeleton.IsHome(arc.To)))
        {
            foreach ((_, int target) in arcs.Where(arc =>
                arc.From == from && skeleton.Columns(arc.To).ContainsAny(skeleton.Columns(to))))
            {
                skeleton.Link(from, target);
            }
        }

        replay.ReplayAll();

        // The graph may be connected by arcs that would not be chosen for their bits. Fix those, if that is better.
        double free = Cost();
        skeleton.Commit();
        foreach ((int from, int to) in arcs.Where(arc => !choices[arc.From].Targets.Contains(arc.To)))
        {
            skeleton.Link(from, to);
        }

        if (Cost() >= free)
        {
            skeleton.Rollback();
        }

        skeleton.Commit();

        double Cost() => SetPrice(price) ? (Map.Bits / price) + Map.Size : double.PositiveInfinity;

        int AddNode(int[] labels)
        {
            int node = skeleton.AddNode(Array.ConvertAll(labels, label => (byte)tree.Columns[label]));
            if (skeleton.Home(skeleton.Column(node)) == Skeleton.None)
            {
                skeleton.SetHome(skeleton.Column(node), node);
            }

            return node;
        }
    }

    /// <summary>Chooses all arcs anew, and connects the map. False if that cannot be done.</summary>
    public bool SetPrice(double price)
    {
        choice.Price = price;
        foreach (int node in skeleton.Nodes)
        {
            committed[node] = choices[node] = choice.For(node);
        }

        AddStepsPerNode(StepsPerChoice);
        return Redraw();
    }

    /// <summary>
    /// Undoes any arcs added to the map or dropped from it, and connects it. False if that cannot be done.
    /// </summary>
    public bool Redraw()
    {
        Map.Load(choices);
        return Map.Connect();
    }

    /// <summary>Makes a random move. False if it found nothing to edit.</summary>
    public bool Propose(SeededRandom random)
    {
        steps += StepsPerMove;
        changed = default;
        if (groupMoves is not null && random.NextBool(0.55))
        {
            steps += StepsPerMove;
            groupMoves.Propose(random);
        }
        else
        {
            moves.Propose(random);
        }

        return !skeleton.Edits.IsEmpty;
    }

    /// <summary>Replays the move, and chooses arcs anew where they may differ. The map is not yet connected.</summary>
    public void Evaluate()
    {
        replay.ReplayEdits();

        // A change of members or of order can block or free an arc out of any node.
        changed = skeleton.Regrouped.IsEmpty ? replay.Changed | (skeleton.Nodes - skeleton.KeptNodes) : skeleton.Nodes;
        foreach ((int cell, _) in skeleton.Edits)
        {
            (int source, int column) = (cell >> tree.Shift, cell & ((1 << tree.Shift) - 1));
            foreach (int node in source == Skeleton.Output ? skeleton.Nodes : NodeSet.Of(source))
            {
                changed = replay.Count(node, column) > 0 ? changed.With(node) : changed;
            }
        }

        changed &= skeleton.Nodes;
        foreach (int node in changed)
        {
            choices[node] = choice.For(node);
        }

        steps += (changed.Count * (StepsPerChoice + (skeleton.Shown.Count / 2))) + skeleton.Nodes.Count;
        Map.Load(choices);
    }

    /// <summary>Whether the groups that the move has touched still hold work in varying order.</summary>
    public bool GroupsAreTrue()
    {
        // The group that was edited is the likeliest to fail, so it is tried first.
        foreach (bool edited in (ReadOnlySpan<bool>)[true, false])
        {
            foreach (int group in edited ? skeleton.Groups & skeleton.Regrouped : skeleton.Groups - skeleton.Regrouped)
            {
                if ((edited || visits!.HasChanged(group)) && !visits!.IsTrue(group))
                {
                    return false;
                }
            }
        }

        return true;
    }

    public void Rollback()
    {
        skeleton.Rollback();
        replay.Rollback();
        foreach (int node in changed)
        {
            choices[node] = committed[node];
        }
    }

    public void Commit()
    {
        replay.Commit();
        foreach (int node in changed)
        {
            committed[node] = choices[node];
        }

        // What no case uses any more can go without a replay.
        foreach (int node in skeleton.Nodes)
        {
            if (choices[node] == default && node != Skeleton.Input
                && (skeleton.IsGroup(node) || !skeleton.IsHome(node)))
            {
                skeleton.RemoveNode(node, Skeleton.None);
            }
        }

        foreach (int node in changed & skeleton.Nodes)
        {
            foreach (int column in skeleton.Shown)
            {
                if (replay.Count(node, column) == 0 && skeleton.Fixed(node, column) is int target and not Skeleton.None
                    && replay.StepsTo(node, target) == 0)
                {
                    skeleton.Fix(node, column, Skeleton.None);
                }
            }
        }

        skeleton.Commit();
    }
}
