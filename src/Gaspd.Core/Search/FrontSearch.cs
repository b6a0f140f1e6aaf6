using Gaspd.Core.Candidates;
using Gaspd.Core.Learning;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Core.Refinement;

namespace Gaspd.Core.Search;

/// <summary>
/// The whole search as pure steps over a <see cref="SearchState"/>. A driver may run a round's work in any order, on
/// any thread or machine, any number of times: the result depends on the log and the settings alone.
/// </summary>
internal sealed class FrontSearch
{
    // Refinement has settled once a round improves the front score by less than this share, at the default effort.
    private const double MinImprovement = 1e-4;

    private readonly SearchSettings settings;
    private readonly EventLog training;
    private readonly EventLog? heldOut;
    private readonly Replay? heldOutReplay;
    private readonly bool sampled;
    private readonly Lazy<Candidate[]> baseline;
    private readonly Lazy<Refiner> refiner;

    /// <exception cref="BadInputException">A setting is out of range, or the log has too few cases.</exception>
    public FrontSearch(EventLog log, SearchSettings settings)
    {
        settings.Validate();
        log.RequireSearchable();
        this.settings = settings;
        (training, heldOut) = CaseSplit.HoldOut(log, settings.Holdout, settings.Seed);
        heldOutReplay = heldOut is null ? null : new Replay(new PrefixTree(heldOut));

        var tree = new PrefixTree(
            settings.Method == SearchMethod.Paper ? training : TailSample.Of(training));
        var replay = new Replay(tree);
        sampled = tree.Log != training;
        Genetics = settings.Method == SearchMethod.Paper
            ? new GeneticSearch(new Alergia(tree), new AsLearned(replay, settings.Size), settings, settings.MaxSize)
            : new GeneticSearch(
                new Alergia(tree),
                new ReducedAndRefitted(replay, settings.Size),
                settings,
                Refiner.ArchiveLimit(settings));
        baseline = new(() => [.. ShrinkingDfg.Dfvm(training, settings.MaxSize)
            .Select(graph =>
                Candidate.Refitted(graph, training, settings.Size, new Origin(Ancestor.Dfvm, null, 0, Refined: false)))
            .Where(graph => graph.Size <= settings.MaxSize)
            .Reverse()]);
        refiner = new(() => new Refiner(tree, settings));
    }

    public GeneticSearch Genetics { get; }

    private int FirstRefinementRound => settings.Generations + 1;

    public SearchState Start()
    {
        int rounds = FirstRefinementRound + (settings.Method == SearchMethod.Refined ? Refiner.Rounds(settings) : 0);
        return Open(0, rounds, Archive<Candidate>.Empty, []);
    }

    public Evaluation Evaluate(Triple triple) => Genetics.Evaluate(triple);

    /// <summary>
    /// Closes a generation, given the evaluations in the order of its triples, and opens the next round.
    /// </summary>
    public SearchState Absorb(SearchState state, IReadOnlyList<Evaluation> evaluations)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(evaluations.Count, state.Triples.Count);
        return Open(
            state.Round + 1,
            state.TotalRounds,
            Genetics.Absorb(state.Round, state.Archive, state.Triples, evaluations),
            state.Tried);
    }

    /// <summary>Runs one task of a refinement round. Gives the models that beat the archive's.</summary>
    public Archive<Candidate> Refine(SearchState state, int task, CancellationToken cancellation = default) =>
        refiner.Value.Run(Seeded(state), state.Round, task, cancellation);

    /// <summary>Closes a refinement round, given the results in the order of its tasks, and opens the next.</summary>
    public SearchState Absorb(SearchState state, IReadOnlyList<Archive<Candidate>> results)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(results.Count, state.RefinementTasks);
        Archive<Candidate> before = Seeded(state);
        Archive<Candidate> archive = before.With(results.SelectMany(result => result.Members));
        bool settled = FrontShape.HasSettled(ScoreOf(before), ScoreOf(archive), MinImprovement, settings.Effort);
        return Open(state.Round + 1, settled ? state.Round + 1 : state.TotalRounds, archive, []);

        double ScoreOf(Archive<Candidate> models) =>
            FrontShape.Score(models.Members, default(Fit).ScoreOn(training).Relevance, settings.MaxSize);
    }

    /// <summary>The front after the rounds that a state has absorbed.</summary>
    public Front FrontOf(SearchState state)
    {
        // Adding DFvM here, whatever refinement made of it, is what guarantees a front that is nowhere worse.
        Archive<Candidate> archive = state.Round > FirstRefinementRound
            ? refiner.Value.Admitted(state.Archive.Members.Concat(baseline.Value))
            : state.Archive;
        List<Candidate> models = archive.Front(settings.MaxSize);
        if (models.Count == 0 && state.Phase == SearchPhase.Done)
        {
            models.Add(EmptyModel(state.Round - 1));
        }

        return new Front(
            [.. models.Select(ToFrontModel)],
            [.. baseline.Value.Select(ToFrontModel)],
            default(Fit).ScoreOn(training).Relevance,
            heldOut is null ? null : default(Fit).ScoreOn(heldOut).Relevance);
    }

    /// <summary>The smallest model, for a log of which no other covers a single case within the size limit.</summary>
    private Candidate EmptyModel(int round)
    {
        var automaton = new Sdfa([Transition.Stop(0, 1)]);
        Score score = EntropicRelevance.Of(automaton.ToSdag(NodeRule.Reduced, [], 1), training);
        return new Candidate(
            automaton,
            NodeRule.Reduced,
            settings.Size.Of(automaton, NodeRule.Reduced),
            score,
            new Origin(Ancestor.Empty, null, round, false));
    }

    private Archive<Candidate> RefittedToAllCases(Archive<Candidate> archive)
    {
        var replay = new Replay(new PrefixTree(training));
        return Archive<Candidate>.Empty.With(archive.Front(settings.MaxSize)
            .Select(model =>
                Candidate.Refitted(replay.Refit(model.Automaton).Automaton, training, settings.Size, model.Origin)));
    }

    private FrontModel ToFrontModel(Candidate model) =>
        new(model, heldOutReplay?.Score(model.Automaton), training.Activities, training.CaseCount);

    private Archive<Candidate> Seeded(SearchState state) =>
        state.Round == FirstRefinementRound ? refiner.Value.Seed(state.Archive) : state.Archive;

    private SearchState Open(int round, int totalRounds, Archive<Candidate> archive, IReadOnlyList<ulong> tried)
    {
        if (round == totalRounds)
        {
            return new SearchState(
                SearchPhase.Done, round, totalRounds, [], 0, [], sampled ? RefittedToAllCases(archive) : archive);
        }

        if (round >= FirstRefinementRound)
        {
            return new SearchState(SearchPhase.Refining, round, totalRounds, [], Refiner.Tasks, [], archive);
        }

        HashSet<ulong> known = [.. tried];
        Triple[] triples = Genetics.Propose(round, archive, known);
        return new SearchState(
            SearchPhase.Evolving,
            round,
            totalRounds,
            triples,
            0,
            [.. tried, .. triples.Select(Genetics.Fingerprint)],
            archive);
    }
}
