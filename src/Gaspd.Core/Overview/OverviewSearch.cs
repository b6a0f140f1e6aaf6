using Gaspd.Core.Candidates;
using Gaspd.Core.Logs;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;

namespace Gaspd.Core.Overview;

/// <summary>
/// The search for overview maps, with and without groups, as pure steps over an <see cref="OverviewState"/>. A driver
/// may run a round's tasks in any order, on any thread or machine, any number of times: the result depends on the log
/// and the settings alone.
/// </summary>
internal sealed class OverviewSearch
{
    /// <summary>No larger map gives an overview.</summary>
    public const int MaxSize = 200;

    private const int Tasks = 8;
    private const int DefaultRounds = 8;

    // The search has settled once a round improves the front score by less than this share, at the default effort.
    private const double MinImprovement = 1e-5;

    private readonly SearchSettings settings;
    private readonly int maxSize;
    private readonly EventLog training;
    private readonly EventLog? heldOut;
    private readonly Lazy<EventLog> sample;
    private readonly Lazy<Archive<OverviewGraph>> baseline;
    private readonly BufferPool<OverviewWalk> plainWalks;
    private readonly BufferPool<OverviewWalk> groupedWalks;
    private readonly Lazy<int[]> commonActivities;

    /// <exception cref="BadInputException">A setting is out of range, or the log has too few cases.</exception>
    public OverviewSearch(EventLog log, SearchSettings settings)
    {
        settings.Validate();
        log.RequireSearchable();
        (this.settings, maxSize) = (settings, Math.Min(settings.MaxSize, MaxSize));
        (training, heldOut) = CaseSplit.HoldOut(log, settings.Holdout, settings.Seed);
        sample = new(() => TailSample.Of(training));
        baseline = new(() => SliderBaseline.Of(training, maxSize));
        var tree = new Lazy<ColumnTree>(() => new ColumnTree(sample.Value));
        plainWalks = new(() => new OverviewWalk(tree.Value, maxSize, settings.MinFrequency, grouped: false));
        groupedWalks = new(() => new OverviewWalk(tree.Value, maxSize, settings.MinFrequency, grouped: true));
        commonActivities = new(() => Recommendation.CommonActivities(training));
    }

    private int Rounds =>
        settings.Method == SearchMethod.Paper ? 0 : (int)Math.Ceiling(DefaultRounds * settings.Effort);

    /// <summary>The first state, whose front is the slider baseline.</summary>
    public OverviewState Start() => Rounds == 0
        ? new OverviewState(0, 0, 0, OverviewArchive.Of([]))
        : new OverviewState(
            0,
            Rounds,
            Tasks,
            OverviewArchive.Of(Admitted(
                (sample.Value == training ? baseline.Value : SliderBaseline.Of(sample.Value, maxSize)).Members)));

    /// <summary>Runs one task of the open round. Gives the maps that beat the archive's.</summary>
    public OverviewArchive Run(OverviewState state, int task, CancellationToken cancellation = default)
    {
        OverviewGraph[] plain = state.PlainHasSettled ? [] : Walk(plainWalks, state.Archive.Plain, MaxSize);
        return OverviewArchive.Of(plain, Walk(groupedWalks, state.Archive.Best().With(plain), -MaxSize));

        OverviewGraph[] Walk(BufferPool<OverviewWalk> walks, Archive<OverviewGraph> archive, int stream) =>
            walks.Use(walk => walk.Improve(
                archive,
                (task / (double)Tasks, (task + 1.0) / Tasks),
                DefaultRounds * settings.Effort / Rounds,
                new SeededRandom(settings.Seed, state.Round, task, stream),
                cancellation));
    }

    /// <summary>Closes a round, given the results in the order of its tasks, and opens the next.</summary>
    public OverviewState Absorb(OverviewState state, IReadOnlyList<OverviewArchive> results)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(results.Count, state.Tasks);
        OverviewArchive archive = results.Aggregate(state.Archive, (all, result) => all.With(result));
        int round = state.Round + 1;
        bool plainHasSettled = HasSettled(state.Archive.Plain, archive.Plain);
        if (round < state.TotalRounds && !(plainHasSettled && HasSettled(state.Archive.Best(), archive.Best())))
        {
            return new OverviewState(round, state.TotalRounds, Tasks, archive) { PlainHasSettled = plainHasSettled };
        }

        return new OverviewState(round, round, 0, sample.Value == training ? archive : RefittedToAllCases(archive));
    }

    /// <summary>The overview front, and in it the grouped one, after the rounds that a state has absorbed.</summary>
    public OverviewFront FrontOf(OverviewState state)
    {
        // Adding the baseline here is what guarantees a front that is nowhere worse.
        ILookup<bool, OverviewGraph> hasGroups =
            Admitted(baseline.Value.Members.Concat(state.Round == 0 ? [] : state.Archive.Members))
                .ToLookup(map => map.HasGroups);
        List<OverviewGraph> maps = Archive<OverviewGraph>.Empty.With(hasGroups[false]).Front(maxSize);
        if (maps.Count == 0)
        {
            maps.Add(new OverviewGraph([], [new OverviewArc(0, 1, 1)], default).RefittedTo(training)!);
        }

        OverviewModel[] plain = [.. maps.Select(ToModel)];
        OverviewModel[] grouped = [.. Archive<OverviewGraph>.Empty.With([.. maps, .. hasGroups[true]])
            .Front(maxSize)
            .Select(map => map.HasGroups ? ToModel(map) : plain[maps.IndexOf(map)])];
        OverviewModel[] sliders = [.. baseline.Value.Front(maxSize).Select(ToModel)];
        double empty = EmptyRelevance(training);
        double? emptyHeldOut = heldOut is null ? null : EmptyRelevance(heldOut);
        return new OverviewFront(plain, sliders, empty, emptyHeldOut)
        {
            Grouped = new OverviewFront(grouped, sliders, empty, emptyHeldOut)
            {
                Recommended = Recommendation.AmongGrouped(grouped, commonActivities.Value),
            },
        };
    }

    private static double EmptyRelevance(EventLog log) => default(Fit).ScoreOn(log).Relevance;

    private IEnumerable<OverviewGraph> Admitted(IEnumerable<OverviewGraph> maps) => maps.Where(map =>
        settings.Method == SearchMethod.Paper || map.Arcs.All(arc => arc.Count >= settings.MinFrequency));

    private OverviewArchive RefittedToAllCases(OverviewArchive archive)
    {
        List<OverviewGraph> plain = archive.Plain.Front(maxSize);
        return OverviewArchive.Of(Refitted(plain), Refitted(archive.Best().Front(maxSize).Except(plain)));

        OverviewGraph[] Refitted(IEnumerable<OverviewGraph> maps) =>
            [.. maps.Select(map => map.RefittedTo(training)).OfType<OverviewGraph>()];
    }

    private bool HasSettled(Archive<OverviewGraph> before, Archive<OverviewGraph> after) => FrontShape.HasSettled(
        FrontShape.Score(before.Members, EmptyRelevance(training), maxSize),
        FrontShape.Score(after.Members, EmptyRelevance(training), maxSize),
        MinImprovement,
        settings.Effort);

    private OverviewModel ToModel(OverviewGraph map) => new(
        map,
        heldOut is null ? null : new LogReplay(heldOut).Score(map.ToSdag(training.Activities, training.CaseCount)),
        training.Activities,
        training.CaseCount);
}
