using Gaspd.Core.Candidates;

namespace Gaspd.Core.Overview;

/// <summary>
/// Simulated annealing over skeletons, in short walks that each start from a map of the archive. Energy and temperature
/// are in units of size. Its buffers are reused from task to task. A grouped walk has more moves.
/// </summary>
internal sealed class OverviewWalk(ColumnTree tree, int maxSize, int minFrequency, bool grouped)
{
    // The size of a map with one activity.
    private const int MinSize = 5;
    private const double Cold = 0.03;
    private const int NeighbourSizes = 5;
    private const int StepsPerConnection = 3;
    private const int StepsPerNeighbour = 10;

    private readonly double stepsPerTask = grouped ? 2e6 : 4e6;
    private readonly WorkingSkeleton model = new(tree, minFrequency, grouped);

    // Near an optimum the same few moves are proposed and refused again and again. The salt tells walks apart.
    private readonly (ulong Fingerprint, double Energy)[] cache = new (ulong, double)[1 << 13];
    private Energy aim;
    private ulong salt;
    private double caution;
    private double energy;
    private (double Bits, int Size) current;

    private DrawnMap Map => model.Map;

    /// <summary>
    /// Walks within a band of the sizes, given as shares of all, and gives the maps that beat the archive's.
    /// </summary>
    public OverviewGraph[] Improve(
        Archive<OverviewGraph> archive,
        (double From, double To) band,
        double effort,
        SeededRandom random,
        CancellationToken cancellation)
    {
        Array.Clear(cache);

        // Maps a little above the size limit are kept, since good ones below it are often cut from them.
        var best = new MutableArchive<OverviewGraph>(archive, tree.Log, (maxSize * 6 / 5) + MinSize - 1);
        for (long lastStep = model.Steps + (long)(stepsPerTask * effort); model.Steps < lastStep;)
        {
            cancellation.ThrowIfCancellationRequested();
            double share = double.Lerp(band.From, band.To, random.NextDouble());
            Walk(best, MinSize + (int)(share * Math.Max(0, maxSize + 1 - MinSize)), lastStep, random);
        }

        return [.. best.Found];
    }

    /// <summary>
    /// Anneals towards a size: from a map of another size, or from its own by way of another. No one schedule suits
    /// every log, so each walk draws its own.
    /// </summary>
    private void Walk(MutableArchive<OverviewGraph> archive, int size, long lastStep, SeededRandom random)
    {
        double[] slopes = archive.Slopes(floorShare: 0.001);
        double swing = random.NextLogUniform(0.03, 0.4);
        int other = Math.Clamp(
            (int)(random.NextBool(0.5) ? size + (swing * (size + 10)) : size / (1 + swing)),
            MinSize,
            archive.SizeLimit);
        bool excursion = random.NextBool(0.5);
        int start = excursion ? size : other;
        OverviewGraph? graph = archive.PickWithin(start, random);
        double scale = random.NextLogUniform(0.8, 1.25);
        double hot = grouped ? random.NextLogUniform(0.03, 0.3) : random.NextLogUniform(0.05, 0.4);
        int length = (int)(random.NextLogUniform(100, 1500) * (0.5 + (size / 50.0)));
        double slack = random.NextLogUniform(0.05, 0.45);
        caution = grouped ? random.NextLogUniform(0.25, 2) : 0;
        model.Load(graph, slopes[start] * scale);
        if (excursion)
        {
            Anneal(other, length / 2, hot, hot);
        }

        Anneal(size, length, hot, Cold);

        void Anneal(int target, int count, double from, double to)
        {
            (aim, salt) = (new Energy(slopes[target] * scale, target, slack), (ulong)random.Next(int.MaxValue) << 13);
            energy = model.SetPrice(aim.Slope) ? aim.Of(Map.Bits, Map.Size) : double.PositiveInfinity;
            current = (Map.Bits, Map.Size);
            for (int move = 0; move < count && model.Steps < lastStep; move++)
            {
                if (TryMove(double.Lerp(from, to, (double)move / count), random))
                {
                    OfferNearbySizes(archive);
                    model.Commit();
                }
                else
                {
                    model.Rollback();
                }
            }
        }
    }

    /// <summary>Makes a move, and says whether to keep it.</summary>
    private bool TryMove(double temperature, SeededRandom random)
    {
        bool edited = model.Propose(random);
        double allowed = Energy.Allowed(energy, temperature, random);
        ulong fingerprint = model.Fingerprint ^ salt;
        ref (ulong Fingerprint, double Energy) cached = ref cache[fingerprint % (ulong)cache.Length];
        if (!edited || (cached.Fingerprint == fingerprint && cached.Energy > allowed))
        {
            return false;
        }

        if (FailsOnSample(allowed))
        {
            cached = (fingerprint, double.PositiveInfinity);
            return false;
        }

        // Connecting the map costs more and adds a few arcs. Most moves fail even if those bring it nearer to the aim.
        model.Evaluate();
        double proposed = aim.Of(Map.Bits, Map.Size, Math.Clamp(aim.Target, Map.Size, Map.Size + 3));
        if (proposed <= allowed)
        {
            model.AddStepsPerNode(StepsPerConnection);
            proposed = Map.Connect() ? aim.Of(Map.Bits, Map.Size) : double.PositiveInfinity;
        }

        // The test of a group reads all its visits, so it is left to a move that would be kept.
        proposed = proposed > allowed || model.GroupsAreTrue() ? proposed : double.PositiveInfinity;
        cached = (fingerprint, proposed);
        bool accepted = proposed <= allowed && double.IsFinite(proposed);
        (energy, current) = accepted ? (proposed, (Map.Bits, Map.Size)) : (energy, current);
        return accepted;
    }

    private bool FailsOnSample(double allowed)
    {
        if (model.Estimate(caution) is not (double moreBits, int moreSize))
        {
            return false;
        }

        int size = current.Size + moreSize;
        return aim.Of(current.Bits + moreBits, size, Math.Clamp(aim.Target, size - 1, size + 1)) > allowed
            || !model.GroupsMayBeTrue();
    }

    /// <summary>
    /// Offers the map and, while they are close to the front, the same with a few arcs fewer and more.
    /// </summary>
    private void OfferNearbySizes(MutableArchive<OverviewGraph> archive)
    {
        if (Offer(archive) > 0.7 * aim.Slope)
        {
            return;
        }

        model.AddStepsPerNode(StepsPerNeighbour * NeighbourSizes);
        OfferWhileClose(archive, Map.DropWorstArc);
        model.Redraw();
        OfferWhileClose(archive, Map.AddBestArc);
    }

    private void OfferWhileClose(MutableArchive<OverviewGraph> archive, Func<bool> change)
    {
        int changes = 0;
        while (changes < NeighbourSizes && change() && Offer(archive) < aim.Slope)
        {
            changes++;
        }
    }

    /// <summary>
    /// Keeps the map if it is the best of its size. Gives how many bits it is behind the best, or null if its size is
    /// not kept.
    /// </summary>
    private double? Offer(MutableArchive<OverviewGraph> archive)
    {
        if (Map.Size >= MinSize && archive.IsImprovedBy(Map.Size, Map.Bits))
        {
            archive.Add(Map.Size, Map.Bits, new Lazy<OverviewGraph>(Map.ToGraph()));
        }

        return Map.Size < MinSize || Map.Size > archive.SizeLimit ? null : Map.Bits - archive.BitsAt(Map.Size);
    }
}
