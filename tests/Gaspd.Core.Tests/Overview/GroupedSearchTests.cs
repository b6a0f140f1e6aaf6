using Gaspd.Core.Overview;

namespace Gaspd.Core.Tests.Overview;

public class GroupedSearchTests
{
    private static readonly SearchSettings Quick = new() { Effort = 0.02, MaxSize = 40 };

    public static TheoryData<int> Seeds { get; } = [.. Enumerable.Range(1, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_map_scores_and_counts_as_reported_and_the_overview_is_nowhere_better(int seed)
    {
        // The larger logs are those on which a move is first tried on a sample.
        EventLog log = Shuffled(seed, cases: seed % 5 == 0 ? 600 : 60);

        OverviewFront front = Run(log, Quick with { Seed = seed });

        var replay = new LogReplay(log);
        OverviewModel[] grouped = [.. front.Grouped!.Models.Where(model => model.Graph.HasGroups)];
        Assert.All(grouped, model =>
        {
            Sdag map = replay.Count(model.ToSdag(), MapKind.Overview);
            MapAssert.Valid(map);
            Assert.Equal(map.Size, model.Size);
            Assert.Equal(map.Arcs.Select(arc => (int)arc.Count!), model.Graph.Arcs.Select(arc => arc.Count));
            Assert.Equal(replay.Score(map).Relevance, model.Score.Relevance, 1e-9);
            Assert.Equal(replay.Score(map).StepCoverage, model.Score.StepCoverage, 1e-12);
            Assert.NotNull(model.Graph.RefittedTo(log));
        });
        Assert.Equal(PlainReplay.StepwiseRelevance(grouped[^1].ToSdag(), log), grouped[^1].Score.Relevance, 1e-9);
        Assert.True(PlainReplay.GroupsAreTrue(grouped[^1].ToSdag(), log));
        Assert.All(front.Grouped.Models.Except(grouped), model => Assert.Contains(model, front.Models));
        Assert.All(front.Models, rival => Assert.Contains(
            front.Grouped.Models, model => model.Size <= rival.Size && model.Score.Relevance <= rival.Score.Relevance));
    }

    [Fact]
    public void Work_in_any_order_is_one_box_and_a_fixed_sequence_is_not()
    {
        EventLog log = Examples.Log(
            [.. ((string[])["abc", "acb", "bac", "bca", "cab", "cba"]).Select(tests => ($"s{tests}xyz", 20))]);

        Sdag map = Run(log, Quick with { Effort = 0.1, MaxSize = 16 }).Grouped!.Recommended.ToSdag();

        Assert.Equal(["abc", "s", "x", "y", "z"], map.Nodes.Skip(1).SkipLast(1)
            .Select(node => string.Concat(node.Labels.Order(StringComparer.Ordinal)))
            .Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData(10, true)]
    [InlineData(9, false)]
    public void A_group_is_true_if_a_tenth_of_its_visits_have_the_other_order(int swapped, bool isTrue)
    {
        var graph = new OverviewGraph([[0, 1]], [new(0, 1, 1), new(1, 2, 1)], default);

        Assert.Equal(isTrue, graph.RefittedTo(Examples.Log(("ab", 100 - swapped), ("ba", swapped))) is not null);
    }

    [Theory]
    [InlineData(0.9, 20, 20)]
    [InlineData(0.89, 20, 40)]
    [InlineData(0.9, 40, 40)]
    [InlineData(0.9, 71, 60)]
    public void The_recommended_map_has_most_steps_and_every_common_activity(
        double coverageAt20, int firstWithAll, int expected)
    {
        OverviewModel[] front =
        [
            Model(6, 90, 0.95), Model(20, 10, coverageAt20), Model(40, 9, 0.95), Model(60, 8, 0.97), Model(71, 7, 1),
        ];

        Assert.Equal(expected, Recommendation.AmongGrouped(front, [0, 1]).Size);

        OverviewModel Model(int size, double bits, double coverage) => new(
            new([[0], [size == 6 || size >= firstWithAll ? 1 : 2]], new OverviewArc[size - 4], new(bits, coverage)),
            null,
            [],
            1);
    }

    [Fact]
    public void An_activity_is_common_by_its_cases_and_not_by_its_events() =>
        Assert.Equal([0, 1], Recommendation.CommonActivities(Examples.Log(("a", 81), ("ab", 10), ("accc", 9))));

    [Fact]
    public void Held_out_cases_score_every_grouped_map()
    {
        EventLog log = Shuffled(1, cases: 100);
        SearchSettings settings = Quick with { Holdout = 0.3 };

        OverviewModel model = Run(log, settings).Grouped!.Models.Last(one => one.Graph.HasGroups);

        EventLog heldOut = CaseSplit.HoldOut(log, settings.Holdout, settings.Seed).HeldOut!;
        Assert.Equal(PlainReplay.StepwiseRelevance(model.ToSdag(), heldOut), model.Holdout!.Value.Relevance, 1e-9);
    }

    /// <summary>Stages of work in any order, which share activities, with repeats, omissions and noise.</summary>
    private static EventLog Shuffled(int seed, int cases)
    {
        var random = new Random(seed);
        string[] stages =
            [.. Enumerable.Range(0, random.Next(2, 5)).Select(_ => random.GetString("abcdefgh", random.Next(2, 6)))];
        return Examples.Log([.. Enumerable.Range(0, cases).Select(_ => (string.Concat(stages.Select(Stage)), 1))]);

        string Stage(string work) => string.Concat(
            work.Concat(random.GetString("abcdefghxy", random.Next(8) / 6))
                .Where(_ => random.Next(8) > 0)
                .OrderBy(_ => random.Next()));
    }

    private static OverviewFront Run(EventLog log, SearchSettings settings) =>
        Discovery.RunOverview(log, settings, cancellation: TestContext.Current.CancellationToken);
}
