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
    private readonly ArcChoice choice;
    private readonly SkeletonMoves moves;
    private readonly NodeArcs[] choices = new NodeArcs[Skeleton.Capacity];
    private readonly NodeArcs[] committed = new NodeArcs[Skeleton.Capacity];
    private NodeSet changed;
    private long steps;

    public WorkingSkeleton(ColumnTree tree, int minFrequency)
    {
        this.tree = tree;
        skeleton = new Skeleton(tree.Shift);
        replay = new SkeletonReplay(tree, skeleton);
        choice = new ArcChoice(skeleton, replay, tree.Log.BitsPerSymbol, minFrequency);
        moves = new SkeletonMoves(tree, skeleton, replay, committed);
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
    public long Steps => steps + replay.Steps;

    /// <summary>Counts work that takes some steps for each node.</summary>
    public void AddStepsPerNode(int work) => steps += work * skeleton.Nodes.Count;

    /// <summary>Starts from a map, or from no activity at all.</summary>
    public void Load(OverviewGraph? graph, double price)
    {
        skeleton.Clear();
        int[] nodes =
        [
            Skeleton.Input,
            .. (graph?.Labels ?? []).Select(label => skeleton.AddNode(tree.Columns[label])),
            Skeleton.Output,
        ];
        foreach (int node in nodes.Where(node => skeleton.Home(skeleton.Column(node)) == Skeleton.None))
        {
            skeleton.SetHome(skeleton.Column(node), node);
        }

        (int From, int Column, int To)[] arcs =
            [.. (graph?.Arcs ?? []).Select(arc => (nodes[arc.From], skeleton.Column(nodes[arc.To]), nodes[arc.To]))];
        foreach ((int from, int column, int to) in arcs.Where(arc => skeleton.Home(arc.Column) != arc.To))
        {
            skeleton.Fix(from, column, to);
        }

        replay.ReplayAll();

        // The graph may be connected by arcs that would not be chosen for their bits. Fix those, if that is better.
        double free = Cost();
        skeleton.Commit();
        foreach ((int from, int column, int to) in arcs.Where(arc => !choices[arc.From].Targets.Contains(arc.To)))
        {
            skeleton.Fix(from, column, to);
        }

        if (Cost() >= free)
        {
            skeleton.Rollback();
        }

        skeleton.Commit();

        double Cost() => SetPrice(price) ? (Map.Bits / price) + Map.Size : double.PositiveInfinity;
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
        moves.Propose(random);
        return !skeleton.Edits.IsEmpty;
    }

    /// <summary>Replays the move, and chooses arcs anew where they may differ. The map is not yet connected.</summary>
    public void Evaluate()
    {
        replay.ReplayEdits();
        changed = replay.Changed | (skeleton.Nodes - skeleton.KeptNodes);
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
            int column = skeleton.Column(node);
            if (choices[node] == default && node != Skeleton.Input && skeleton.Home(column) != node)
            {
                skeleton.RemoveNode(node, skeleton.Home(column));
            }
        }

        foreach (int node in changed & skeleton.Nodes)
        {
            foreach (int column in skeleton.Shown)
            {
                if (replay.Count(node, column) == 0)
                {
                    skeleton.Fix(node, column, Skeleton.None);
                }
            }
        }

        skeleton.Commit();
    }
}
