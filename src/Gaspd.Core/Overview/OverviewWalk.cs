using Gaspd.Core.Quality;

namespace Gaspd.Core.Overview;

/// <summary>
/// Simulated annealing over skeletons, in short walks that each start from a map of the archive. Energy and temperature
/// are in units of size. Its buffers are reused from task to task.
/// </summary>
internal sealed class OverviewWalk
{
    private const int MinSize = 5;
    private const double Cold = 0.03;

    // Work is counted in prefixes replayed, which stand in for time.
    private const double StepsPerTask = 4e6;
    private const int StepsPerMove = 40;
    private const int StepsPerChoice = 12;
    private const int StepsPerNeighbour = 10;

    private const int NeighbourSizes = 5;

    private readonly ColumnTree tree;
    private readonly int maxSize;
    private readonly Skeleton skeleton;
    private readonly SkeletonReplay replay;
    private readonly ArcChoice choice;
    private readonly DrawnMap map;
    private readonly SkeletonMoves moves;
    private readonly NodeArcs[] choices = new NodeArcs[Skeleton.Capacity];
    private readonly NodeArcs[] committed = new NodeArcs[Skeleton.Capacity];

    // Near an optimum the same few moves are proposed and refused again and again.
    private readonly (ulong Fingerprint, double Energy)[] cache = new (ulong, double)[1 << 13];
    private readonly OverviewGraph?[] best;
    private readonly double[] bestBits;
    private (int Size, double Width, ulong Salt) aim;
    private double energy;
    private long steps;

    public OverviewWalk(ColumnTree tree, int maxSize, int minFrequency)
    {
        (this.tree, this.maxSize) = (tree, maxSize);
        skeleton = new Skeleton(tree.Shift);
        replay = new SkeletonReplay(tree, skeleton);
        choice = new ArcChoice(skeleton, replay, tree.Log.BitsPerSymbol, minFrequency);
        map = new DrawnMap(tree, skeleton, replay, minFrequency);
        moves = new SkeletonMoves(tree, skeleton, replay, committed);

        // Maps a little above the size limit are kept, since good ones below it are often cut from them.
        (best, bestBits) = (new OverviewGraph?[(maxSize * 6 / 5) + MinSize], new double[(maxSize * 6 / 5) + MinSize]);
    }

    private long Steps => steps + replay.Steps;

    /// <summary>
    /// Walks within a band of the sizes, given as shares of all, and gives the maps that beat the archive's.
    /// </summary>
    public OverviewArchive Improve(
        OverviewArchive archive,
        (double From, double To) band,
        double effort,
        SeededRandom random,
        CancellationToken cancellation)
    {
        Array.Clear(best);
        Array.Clear(cache);
        Array.Fill(bestBits, double.PositiveInfinity);
        foreach (OverviewGraph member in archive.Members)
        {
            (best[member.Size], bestBits[member.Size]) = (member, member.Score.Relevance * tree.Log.CaseCount);
        }

        double emptyBits = default(Fit).TotalBits(tree.Log);
        for (long lastStep = Steps + (long)(StepsPerTask * effort); Steps < lastStep;)
        {
            cancellation.ThrowIfCancellationRequested();
            double share = double.Lerp(band.From, band.To, random.NextDouble());
            Walk(
                MinSize + (int)(share * Math.Max(0, maxSize + 1 - MinSize)),
                FrontShape.Slopes(bestBits, emptyBits, floorShare: 0.001),
                lastStep,
                random);
        }

        return OverviewArchive.Empty.With(best.OfType<OverviewGraph>().Except(archive.Members));
    }

    /// <summary>
    /// Starts from a map of about this size, or grows or prunes one of another size. No one schedule suits every log,
    /// so each walk draws its own.
    /// </summary>
    private void Walk(int size, double[] slopes, long lastStep, SeededRandom random)
    {
        double swing = random.NextLogUniform(0.03, 0.4);
        int other = Math.Clamp(
            (int)(random.NextBool(0.5) ? size + (swing * (size + 10)) : size / (1 + swing)), MinSize, best.Length - 1);
        bool excursion = random.NextBool(0.5);
        int start = excursion ? size : other;
        OverviewGraph? graph = (random.NextBool(0.3) ? best[start] : null)
            ?? best.Take(start + 1).OfType<OverviewGraph>().MinBy(one => one.Score.Relevance);
        double scale = random.NextLogUniform(0.8, 1.25);
        double hot = random.NextLogUniform(0.05, 0.4);
        int length = (int)(random.NextLogUniform(100, 1500) * (0.5 + (size / 50.0)));
        double slack = random.NextLogUniform(0.05, 0.45);
        Load(graph, slopes[start] * scale);
        if (excursion)
        {
            Anneal(other, length / 2, hot, hot);
        }

        Anneal(size, length, hot, Cold);

        void Anneal(int target, int count, double from, double to)
        {
            (choice.Price, aim) =
                (slopes[target] * scale, (target, 3 + (slack * target), (ulong)random.Next(int.MaxValue) << 13));
            energy = Rescore();
            for (int move = 0; move < count && Steps < lastStep; move++)
            {
                TryMove(double.Lerp(from, to, (double)move / count), random);
            }
        }
    }

    private void Load(OverviewGraph? graph, double price)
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

        // The graph may be connected by arcs that would not be chosen for their bits. Fix those, if it is better for
        // it.
        (choice.Price, aim) = (price, (0, double.PositiveInfinity, 0));
        double free = Rescore();
        skeleton.Commit();
        foreach ((int from, int column, int to) in arcs.Where(arc => !choices[arc.From].Targets.Contains(arc.To)))
        {
            skeleton.Fix(from, column, to);
        }

        if (Rescore() >= free)
        {
            skeleton.Rollback();
        }

        skeleton.Commit();
    }

    private double Rescore()
    {
        foreach (int node in skeleton.Nodes)
        {
            committed[node] = choices[node] = choice.For(node);
        }

        steps += StepsPerChoice * skeleton.Nodes.Count;
        map.Load(choices);
        return map.Connect() ? Energy(map.Bits, map.Size, map.Size) : double.PositiveInfinity;
    }

    private void TryMove(double temperature, SeededRandom random)
    {
        steps += StepsPerMove;
        moves.Propose(random);
        double allowed = energy - (temperature * Math.Log(1 - random.NextDouble()));
        ulong fingerprint = skeleton.Fingerprint ^ aim.Salt;
        ref (ulong Fingerprint, double Energy) cached = ref cache[fingerprint % (ulong)cache.Length];
        if (skeleton.Edits.IsEmpty || (cached.Fingerprint == fingerprint && cached.Energy > allowed))
        {
            skeleton.Rollback();
            return;
        }

        NodeSet changed = ReplayEdits();
        map.Load(choices);

        // Connecting the map only adds to its cost, and most moves fail without it.
        double proposed = Energy(map.Bits, map.Size, Math.Clamp(aim.Size, map.Size, map.Size + 3));
        if (proposed <= allowed)
        {
            steps += 3 * skeleton.Nodes.Count;
            proposed = map.Connect() ? Energy(map.Bits, map.Size, map.Size) : double.PositiveInfinity;
        }

        cached = (fingerprint, proposed);
        if (proposed <= allowed && double.IsFinite(proposed))
        {
            energy = proposed;
            Accept(changed);
            return;
        }

        skeleton.Rollback();
        replay.Rollback();
        foreach (int node in changed)
        {
            choices[node] = committed[node];
        }
    }

    /// <summary>Replays the edits, chooses arcs anew where they may differ, and gives those nodes.</summary>
    private NodeSet ReplayEdits()
    {
        replay.ReplayEdits();
        NodeSet changed = replay.Changed | (skeleton.Nodes - skeleton.KeptNodes);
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
        return changed;
    }

    private void Accept(NodeSet changed)
    {
        replay.Commit();
        foreach (int node in changed)
        {
            committed[node] = choices[node];
        }

        OfferNearbySizes();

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

    /// <summary>Offers the map and, if it is close to the front, the same with a few arcs more and fewer.</summary>
    private void OfferNearbySizes()
    {
        Offer();
        if (map.Size < best.Length && map.Bits - bestBits[map.Size] > 0.7 * choice.Price)
        {
            return;
        }

        steps += StepsPerNeighbour * NeighbourSizes * skeleton.Nodes.Count;
        OfferWhileClose(map.DropWorstArc);
        map.Load(choices);
        map.Connect();
        OfferWhileClose(map.AddBestArc);
    }

    private void OfferWhileClose(Func<bool> change)
    {
        int changes = 0;
        while (changes < NeighbourSizes && change() && Offer())
        {
            changes++;
        }
    }

    /// <summary>Keeps the map if it is the best of its size. False if it is far from that.</summary>
    private bool Offer()
    {
        if (map.Size >= best.Length || map.Size < MinSize)
        {
            return false;
        }

        // The margin is far above the rounding in a sum of bits, and far below any gain that matters.
        if (map.Bits < (bestBits[map.Size] * (1 - 1e-9)) - 1e-9)
        {
            (best[map.Size], bestBits[map.Size]) = (map.ToGraph(), map.Bits);
        }

        return map.Bits - bestBits[map.Size] < choice.Price;
    }

    /// <summary>Bits at the current price, plus size, plus a pull towards the size that the walk aims at.</summary>
    private double Energy(double bits, int size, int pulledSize) =>
        (bits / choice.Price) + size + ((double)(pulledSize - aim.Size) * (pulledSize - aim.Size) / (2 * aim.Width));
}
