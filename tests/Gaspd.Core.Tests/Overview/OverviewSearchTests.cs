using Gaspd.Core.Overview;

namespace Gaspd.Core.Tests.Overview;

public class OverviewSearchTests
{
    private static readonly SearchSettings Quick = new() { Effort = 0.01, MaxSize = 40 };

    [Theory]
    [MemberData(nameof(Examples.Seeds), MemberType = typeof(Examples))]
    public void Every_map_is_valid_and_scores_as_reported_and_the_sliders_are_nowhere_better(int seed)
    {
        EventLog log = Examples.RandomLog(seed);

        OverviewFront front = Run(log, Quick with { Seed = seed });

        var replay = new LogReplay(log);
        Assert.All(front.Models.Concat(front.Baseline), model =>
        {
            Sdag map = model.ToSdag();
            MapAssert.Valid(map);
            Assert.Equal(map.Size, model.Size);
            Assert.InRange(model.Size, 3, Quick.MaxSize);
            Assert.Equal(replay.Score(map).Relevance, model.Score.Relevance, 1e-9);
            Assert.Equal(replay.Score(map).StepCoverage, model.Score.StepCoverage, 1e-12);
        });
        Assert.Equal(
            PlainReplay.StepwiseRelevance(front.Recommended.ToSdag(), log), front.Recommended.Score.Relevance, 1e-9);
        Assert.All(
            front.Models.Zip(front.Models.Skip(1)),
            pair => Assert.True(
                pair.First.Size < pair.Second.Size && pair.First.Score.Relevance > pair.Second.Score.Relevance));
        Assert.All(
            front.Baseline,
            rival => Assert.Contains(
                front.Models,
                model => model.Size <= rival.Size && model.Score.Relevance <= rival.Score.Relevance + 1e-9));
    }

    [Fact]
    public void The_worked_example_is_explained_down_to_its_entropy_which_the_sliders_cannot_do()
    {
        OverviewFront front = Run(WorkedExample.Log, Quick with { Effort = 0.1 });

        Assert.Equal(1.150297, front.Models[^1].Score.Relevance, 5e-7);
        Assert.Equal(4.167542077, front.Baseline[^1].Score.Relevance, 5e-10);
        Assert.Contains(front.Models, model => model.Size <= 12 && model.Score.Relevance <= 4.627120855);
    }

    [Fact]
    public void The_front_does_not_depend_on_who_does_the_work_in_what_order_or_how_often()
    {
        EventLog log = Examples.RandomLog(3);
        SearchSettings settings = Quick with { Effort = 0.2, Holdout = 0.2 };
        OverviewSearch[] workers = [new(log, settings), new(log, settings)];
        OverviewState state = workers[0].Start();
        while (!state.IsDone)
        {
            var results = new OverviewArchive[state.Tasks];
            foreach (int task in Enumerable.Range(0, state.Tasks).Reverse().Append(3))
            {
                results[task] = workers[task % 2].Run(state, task, TestContext.Current.CancellationToken);
            }

            state = workers[1].Absorb(state, results);
        }

        Assert.Equal(Describe(Run(log, settings)), Describe(new OverviewSearch(log, settings).FrontOf(state)));

        static IEnumerable<string> Describe(OverviewFront front) => front.Models.Concat(front.Grouped!.Models)
            .Select(model =>
                $"{model.Score} {model.Holdout!.Value} {string.Join(' ', model.Graph.Labels.SelectMany(node => node))} "
                + $"{string.Join(' ', model.Graph.Arcs)}");
    }

    [Fact]
    public void The_first_front_and_that_of_the_papers_method_are_the_sliders()
    {
        EventLog log = Examples.RandomLog(5);
        var search = new OverviewSearch(log, Quick);

        OverviewFront[] fronts = [search.FrontOf(search.Start()), Run(log, Quick with { Method = SearchMethod.Paper })];

        Assert.All(
            fronts,
            front =>
                Assert.Equal(front.Baseline.Select(model => model.Score), front.Models.Select(model => model.Score)));
    }

    [Theory]
    [InlineData(20, 0.5, 0.6, 0.7, 10)]
    [InlineData(70, 0.8, 0.9, 0.99, 70)]
    [InlineData(71, 0.8, 0.9, 0.99, 10)]
    [InlineData(30, 0.95, 0.98, 0.99, 30)]
    [InlineData(30, 0.99, 1, 1, 30)]
    [InlineData(31, 0.95, 0.98, 0.99, 10)]
    public void The_recommended_map_is_the_knee_unless_a_readable_one_shows_enough_more(
        int middle, double atKnee, double atMiddle, double atEnd, int expected)
    {
        OverviewModel[] models =
            [Model(5, 50, 0.1), Model(10, 10, atKnee), Model(middle, 9, atMiddle), Model(100, 8, atEnd)];

        Assert.Equal(expected, new OverviewFront(models, [], 60, null).Recommended.Size);

        static OverviewModel Model(int size, double bits, double coverage) =>
            new(new OverviewGraph([.. new int[size - 2].Chunk(1)], [], new(bits, coverage)), null, [], 1);
    }

    [Fact]
    public void No_arc_is_rarer_than_the_minimum_frequency() => Assert.All(
        Run(Examples.RandomLog(2), Quick with { MinFrequency = 9 }).Models.SelectMany(model => model.Graph.Arcs),
        arc => Assert.InRange(arc.Count, 9, int.MaxValue));

    [Fact]
    public void A_log_that_is_sampled_ends_with_the_scores_of_all_its_cases()
    {
        var random = new Random(1);
        EventLog log = Examples.Log([.. Enumerable.Range(0, 15_000).Select(_ => (random.GetString("aaabbcd", 30), 1))]);

        OverviewFront front = Run(log, Quick with { MaxSize = 24, Effort = 0.1 });

        Assert.NotSame(log, TailSample.Of(log));
        Assert.All(
            front.Models,
            model => Assert.Equal(new LogReplay(log).Score(model.ToSdag()).Relevance, model.Score.Relevance, 1e-9));
    }

    [Theory]
    [InlineData(0, 1, 100, 3)]
    [InlineData(5, 5, 4, 3)]
    [InlineData(1, 50_000, 100, 6)]
    [InlineData(3_000, 3_000, 5_000, 200)]
    public void An_odd_log_still_gets_a_map(int activities, int length, int maxSize, int largest)
    {
        string[] trace = [.. Enumerable.Range(0, activities == 0 ? 0 : length).Select(i => $"a{i % activities}")];

        OverviewFront front = Run(EventLog.FromTraces([trace]), Quick with { MaxSize = maxSize, Effort = 0.002 });

        MapAssert.Valid(front.Recommended.ToSdag());
        Assert.InRange(front.Models[^1].Size, largest - 1, Math.Min(maxSize, 200));
    }

    private static OverviewFront Run(EventLog log, SearchSettings settings) =>
        Discovery.RunOverview(log, settings, cancellation: TestContext.Current.CancellationToken);
}
