namespace Gaspd.Core.Overview;

/// <summary>
/// The skeleton that a walk is at, and how it fits the log. Call <see cref="Propose"/> and <see cref="Evaluate"/>, and
/// then <see cref="Commit"/> or <see cref="Rollback"/>.
/// </summary>
internal sealed class WorkingSkeleton
{
    private const int StepsPerMove = 40;

    private readonly ColumnTree tree;
    private readonly Skeleton skeleton;
    private readonly SkeletonFit fit;
    private readonly SkeletonMoves moves;
    private readonly GroupMoves? groupMoves;

    // A move among groups replays much of the log, and few are kept. So each is first tried on a sample of the cases.
    private readonly SkeletonFit? trial;
    private (double Bits, int Size) trialBefore;
    private long steps;

    public WorkingSkeleton(ColumnTree tree, int minFrequency, bool grouped)
    {
        (this.tree, skeleton) = (tree, new Skeleton(tree.Shift));
        fit = new SkeletonFit(tree, skeleton, minFrequency, grouped);
        moves = new SkeletonMoves(tree, skeleton, fit.Replay, fit.Committed);
        groupMoves = grouped ? new GroupMoves(tree, skeleton, fit.Replay, fit.Committed) : null;
        trial = grouped && tree.Sample is ColumnTree sample ? new SkeletonFit(sample, skeleton, 1, grouped) : null;
    }

    public DrawnMap Map => fit.Map;

    /// <inheritdoc cref="Skeleton.Fingerprint"/>
    public ulong Fingerprint => skeleton.Fingerprint;

    /// <summary>
    /// The work done so far, in prefixes replayed. It stands in for time, and is the same on any machine.
    /// </summary>
    public long Steps => steps + fit.Steps + (trial?.Steps ?? 0);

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

        fit.Replay.ReplayAll();
        trial?.Replay.ReplayAll();

        // The graph may be connected by arcs that would not be chosen for their bits. Fix those, if that is better.
        double free = Cost();
        skeleton.Commit();
        foreach ((int from, int to) in arcs.Where(arc => !fit.Committed[arc.From].Targets.Contains(arc.To)))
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
        fit.SetPrice(price);
        trial?.SetPrice(price);
        trialBefore = trial is null ? default : (trial.Map.Bits, trial.Map.Size);
        return Map.Connect();
    }

    /// <inheritdoc cref="SkeletonFit.Redraw"/>
    public void Redraw() => fit.Redraw();

    /// <summary>Makes a random move. False if it found nothing to edit.</summary>
    public bool Propose(SeededRandom random)
    {
        steps += StepsPerMove;
        if (groupMoves is not null && random.NextBool(skeleton.Groups.IsEmpty ? 0.15 : 0.45))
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

    /// <summary>
    /// What the move adds to the bits and the size, at best, as far as a sample of the cases can tell. Null if the walk
    /// has no sample.
    /// </summary>
    /// <param name="caution">How much to allow for the sample's error, which grows with the root of what moved.</param>
    public (double Bits, int Size)? Estimate(double caution)
    {
        if (trial is null)
        {
            return null;
        }

        trial.Evaluate();
        double error = caution * ColumnTree.SampleRatio * Math.Sqrt(trial.Replay.Moved);
        return (trial.Map.Bits - trialBefore.Bits - error, trial.Map.Size - trialBefore.Size);
    }

    /// <inheritdoc cref="SkeletonFit.Evaluate"/>
    public void Evaluate() => fit.Evaluate();

    /// <summary>After an estimate: whether the groups that were edited pass a milder test on the sample.</summary>
    public bool GroupsMayBeTrue() => trial?.AreTrue(skeleton.Regrouped, oneIn: 25) ?? true;

    /// <summary>Whether all groups are still true. Those that were edited are likeliest to fail.</summary>
    public bool GroupsAreTrue() => fit.AreTrue(skeleton.Regrouped) && fit.AreTrue(skeleton.Nodes - skeleton.Regrouped);

    public void Rollback()
    {
        skeleton.Rollback();
        fit.Rollback();
        trial?.Rollback();
    }

    public void Commit()
    {
        NodeSet changed = fit.Changed;
        fit.Commit();
        trial?.Commit();
        trialBefore = trial is null ? default : (trial.Map.Bits, trial.Map.Size);

        // What no case uses any more can go without a fit.Replay.
        foreach (int node in skeleton.Nodes)
        {
            if (fit.Committed[node] == default && node != Skeleton.Input
                && (skeleton.IsGroup(node) || !skeleton.IsHome(node)))
            {
                skeleton.RemoveNode(node, Skeleton.None);
            }
        }

        foreach (int node in changed & skeleton.Nodes)
        {
            foreach (int column in skeleton.Shown)
            {
                if (fit.Replay.Count(node, column) == 0
                    && skeleton.Fixed(node, column) is int target and not Skeleton.None
                    && fit.Replay.StepsTo(node, target) == 0)
                {
                    skeleton.Fix(node, column, Skeleton.None);
                }
            }
        }

        skeleton.Commit();
    }
}
