namespace Gaspd.Core.Tests.Search;

public class DiscoveryTests
{
    private static readonly SearchSettings Quick =
        new() { Population = 10, Generations = 2, Effort = 0.002, MaxSize = 60 };

    public static TheoryData<string, int> OddLogs { get; } = new()
    {
        { "only empty traces", 3 },
        { "one case", 9 },
        { "one trace of 100,000 events", 8 },
        { "5,000 activities", 5 },
        { "one trace of 5,000 activities", 3 },
    };

    [Theory]
    [MemberData(nameof(Examples.Seeds), MemberType = typeof(Examples))]
    public void Every_model_is_valid_and_scores_as_reported_and_dfvm_is_nowhere_better(int seed)
    {
        EventLog log = Examples.RandomLog(seed);
        SearchSettings settings =
            Quick with { Seed = seed, Size = seed % 4 == 0 ? SizeMeasure.Automaton : SizeMeasure.Sdag };

        Front front = Run(log, settings);

        Assert.All(front.Models, model =>
        {
            Sdag map = model.ToSdag();
            MapAssert.Valid(map);
            Assert.Equal(settings.Size == SizeMeasure.Sdag ? map.Size : model.Candidate.Automaton.Size, model.Size);
            Assert.InRange(model.Size, 1, settings.MaxSize);
            Assert.Equal(EntropicRelevance.Of(map, log).Relevance, model.Score.Relevance, 1e-9);
            Assert.Equal(EntropicRelevance.Of(map, log).Coverage, model.Score.Coverage);
        });
        Assert.All(front.Models.Zip(front.Models.Skip(1)), pair =>
            Assert.True(
                pair.First.Size < pair.Second.Size && pair.First.Score.Relevance > pair.Second.Score.Relevance));
        Assert.All(front.Baseline, rival =>
            Assert.Contains(
                front.Models,
                model => model.Size <= rival.Size && model.Score.Relevance <= rival.Score.Relevance + 1e-9));
    }

    [Fact]
    public void The_worked_example_is_refined_down_to_its_entropy()
    {
        Front front = Run(WorkedExample.Log, Quick with { Effort = 0.02 });

        Assert.Equal(1.150297, front.Models[^1].Score.Relevance, 5e-7);
        Assert.Contains(front.Models, model => model.Size <= 16 && model.Score.Relevance <= 3.275056212);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 3)]
    public void The_front_does_not_depend_on_who_does_the_work_in_what_order_or_how_often(int seed, int minFrequency)
    {
        EventLog log = Examples.RandomLog(seed);
        SearchSettings settings = Quick with { Effort = 0.1, Holdout = 0.2, MinFrequency = minFrequency };
        var busy = new FrontSearch(log, settings);
        SearchState state = busy.Start();
        while (state.Phase != SearchPhase.Done)
        {
            var absorber = new FrontSearch(log, settings);
            state = state.Phase == SearchPhase.Evolving
                ? absorber.Absorb(
                    state, Backwards(state.Triples.Count, (worker, i) => worker.Evaluate(state.Triples[i])))
                : absorber.Absorb(
                    state,
                    Backwards(
                        state.RefinementTasks,
                        (worker, i) => worker.Refine(state, i, TestContext.Current.CancellationToken)));
        }

        Assert.Equal(Describe(Run(log, settings)), Describe(busy.FrontOf(state)));

        T[] Backwards<T>(int count, Func<FrontSearch, int, T> work) =>
            [.. Enumerable.Range(0, count)
                .Reverse()
                .Select(i => work(i % 3 == 0 ? new FrontSearch(log, settings) : busy, i))
                .ToList()
                .AsEnumerable()
                .Reverse()];
    }

    [Fact]
    public void Another_seed_searches_differently() =>
        Assert.NotEqual(
            new FrontSearch(WorkedExample.Log, Quick).Start().Triples,
            new FrontSearch(WorkedExample.Log, Quick with { Seed = 2 }).Start().Triples);

    [Fact]
    public void Held_out_cases_are_never_learned_from()
    {
        // Each case has an activity of its own, so a model covers a held-out case only if it has seen it.
        EventLog log =
            EventLog.FromTraces(Enumerable.Range(0, 10).Select(number => new[] { "start", $"only {number}" }));

        Front front = Run(log, Quick with { Holdout = 0.2 });

        Assert.Equal(1, front.Models[^1].Score.Coverage);
        Assert.Equal(8, front.Models[^1].ToSdag().Nodes[0].Frequency);
        Assert.All(
            front.Models.Concat(front.Baseline), model => Assert.Equal(new Score(3 * Math.Log2(12), 0), model.Holdout));
    }

    [Theory]
    [MemberData(nameof(Examples.Seeds), MemberType = typeof(Examples))]
    public void No_arc_is_rarer_than_the_minimum_frequency(int seed)
    {
        Front front = Run(Examples.RandomLog(seed), Quick with { MinFrequency = 4 });

        Assert.NotEqual(0, front.Models[^1].Score.Coverage);
        Assert.All(
            front.Models,
            model => Assert.All(model.Candidate.Automaton.Transitions.ToArray(), arc => Assert.True(arc.Weight >= 4)));
    }

    [Theory]
    [MemberData(nameof(OddLogs))]
    public void An_odd_log_works_through_to_a_front(string kind, int smallestSize)
    {
        string[] many = [.. Enumerable.Range(0, 5000).Select(number => $"step {number}")];
        EventLog log = kind switch
        {
            "only empty traces" => Examples.Log(("", 5)),
            "one case" => Examples.Log(("abc", 1)),
            "one trace of 100,000 events" => Examples.Log((string.Concat(Enumerable.Repeat("ab", 50_000)), 1)),
            "5,000 activities" => EventLog.FromTraces(many.Select(name => new[] { name })),
            _ => EventLog.FromTraces([many]),
        };

        Assert.Equal(smallestSize, Run(log, Quick).Models[0].Size);
        Assert.All(
            Run(log, Quick with { Method = SearchMethod.Paper }).Models, model => MapAssert.Valid(model.ToSdag()));
    }

    [Fact]
    public void A_log_too_varied_to_study_whole_is_still_scored_whole()
    {
        var random = new Random(1);
        string Noise() => string.Concat(Enumerable.Range(0, 20).Select(_ => (char)('b' + random.Next(3))));
        EventLog log = Examples.Log([.. Enumerable.Range(0, 22_000).Select(_ => ($"a{Noise()}e", 1))]);

        Front front = Run(log, Quick with { MaxSize = 30, Population = 2, Generations = 0 });

        Assert.Equal(1, front.Models[^1].Score.Coverage);
        Assert.Equal(
            EntropicRelevance.Of(front.Models[^1].ToSdag(), log).Relevance, front.Models[^1].Score.Relevance, 1e-9);
    }

    [Fact]
    public void What_cannot_be_searched_is_refused_by_name()
    {
        Assert.Contains("no cases", Refusal(Examples.Log(), Quick));
        Assert.Contains("--holdout", Refusal(Examples.Log(("a", 1)), Quick with { Holdout = 0.5 }));
        Assert.Contains("--effort", Refusal(WorkedExample.Log, Quick with { Effort = double.NaN }));
        Assert.Contains("--max-size", Refusal(WorkedExample.Log, Quick with { MaxSize = 2 }));

        static string Refusal(EventLog log, SearchSettings settings) =>
            Assert.Throws<BadInputException>(() => Run(log, settings)).Message;
    }

    [Fact]
    public void Cancelling_stops_the_search() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Discovery.Run(WorkedExample.Log, Quick, null, new CancellationToken(canceled: true)));

    private static Front Run(EventLog log, SearchSettings settings) =>
        Discovery.Run(log, settings, null, TestContext.Current.CancellationToken);

    private static string[] Describe(Front front) =>
        [.. front.Models.Select(model =>
            $"{model.Size} {model.Score} {model.Holdout} {model.Origin} {string.Join(' ', model.ToSdag().Arcs)}")];
}
