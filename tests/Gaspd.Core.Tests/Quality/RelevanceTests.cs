namespace Gaspd.Core.Tests.Quality;

public class RelevanceTests
{
    [Fact]
    public void The_worked_example_has_its_exact_values()
    {
        EventLog log = WorkedExample.Log;
        var replay = new Replay(new PrefixTree(log));

        Assert.Equal(12.924813, default(Fit).ScoreOn(log).Relevance, 5e-7);
        Assert.Equal(3.275056211, replay.Score(WorkedExample.A).Relevance, 5e-10);
        Assert.Equal(3.275056211, EntropicRelevance.Of(WorkedExample.Map, log).Relevance, 5e-10);
        Assert.Equal(1329.0 / 1493, EntropicRelevance.Of(WorkedExample.Map, log).Coverage);
    }

    [Fact]
    public void The_unmerged_prefix_tree_reaches_the_logs_entropy() =>
        Assert.Equal(
            1.150297,
            new Replay(new PrefixTree(WorkedExample.Log))
                .Score(WorkedExample.Log.Learn(new Triple(1, 5000, 1))).Relevance,
            5e-7);

    [Fact]
    public void A_traces_probability_is_the_sum_over_all_walks_that_spell_it()
    {
        var map = new SdagBuilder();
        (int first, int second, int b) = (map.AddNode("a"), map.AddNode("a"), map.AddNode("b"));
        map.AddArc(SdagBuilder.Input, first, 0.25);
        map.AddArc(SdagBuilder.Input, second, 0.75);
        map.AddArc(first, SdagBuilder.Output, 1);
        map.AddArc(second, SdagBuilder.Output, 0.5);
        map.AddArc(second, b, 0.5);
        map.AddArc(b, SdagBuilder.Output, 1);

        Assert.Equal(
            -Math.Log2(0.25 + (0.75 * 0.5)),
            EntropicRelevance.Of(map.Build(1), Examples.Log(("a", 3))).Relevance,
            1e-12);
    }

    [Fact]
    public void A_long_trace_does_not_underflow()
    {
        EventLog log = Examples.Log((new string('a', 100_000), 1));
        Sdfa coin = Sdfa.From([new(0, 0, 0, 1), Transition.Stop(0, 1)]);

        Assert.Equal(
            100_001, EntropicRelevance.Of(coin.ToSdag(NodeRule.Reduced, log.Activities, 1), log).Relevance, 1e-6);
        Assert.Equal(100_001, new Replay(new PrefixTree(log)).Score(coin).Relevance, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Examples.Seeds), MemberType = typeof(Examples))]
    public void The_tree_walk_agrees_with_scoring_trace_by_trace_and_a_refit_never_loses(int seed)
    {
        EventLog log = Examples.RandomLog(seed);
        var replay = new Replay(new PrefixTree(log));
        foreach (Sdfa learned in Examples.RandomTriples(seed, 6).Select(log.Learn))
        {
            Score before = replay.Score(learned);
            (Sdfa refitted, Score after) = replay.Refit(learned.WithStatePerNode());

            Assert.Equal(Slowly(learned).Relevance, before.Relevance, 1e-9);
            Assert.Equal(Slowly(refitted).Relevance, after.Relevance, 1e-9);
            Assert.Equal(Slowly(learned).Coverage, after.Coverage);
            Assert.True(after.Relevance <= before.Relevance + 1e-9);
        }

        Score Slowly(Sdfa automaton) =>
            EntropicRelevance.Of(automaton.ToSdag(NodeRule.Reduced, log.Activities, 1), log);
    }

    [Fact]
    public void The_front_score_is_the_mean_of_the_best_relevance_within_each_size() =>
        Assert.Equal(
            (10 + 10 + 6 + 6 + 6 + 2) / 6.0,
            FrontShape.Score(Curve((3, 6), (4, 7), (6, 2), (7, 1)), 10, 6),
            1e-12);

    [Fact]
    public void The_knee_is_where_more_size_stops_paying() =>
        Assert.Equal(2, FrontShape.Knee(Curve((5, 50), (10, 40), (20, 12), (50, 11), (100, 10))));

    private static IScored[] Curve(params (int Size, double Relevance)[] points) =>
        [.. points.Select(point => new Point(point.Size, point.Relevance))];

    private sealed record Point(int Size, double Relevance) : IScored;
}
