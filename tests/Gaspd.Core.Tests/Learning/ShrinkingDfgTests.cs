namespace Gaspd.Core.Tests.Learning;

public class ShrinkingDfgTests
{
    [Fact]
    public void Dfvm_gives_the_worked_examples_curve()
    {
        IReadOnlyList<FrontModel> curve = Discovery.Run(
            WorkedExample.Log,
            new SearchSettings { Method = SearchMethod.Paper, Generations = 0 },
            null,
            TestContext.Current.CancellationToken).Baseline;

        Assert.Equal([10, 14, 19], curve.Select(model => model.Size));
        Assert.Equal(
            [6.061695653, 4.803991578, 4.167542077], curve.Select(model => Math.Round(model.Score.Relevance, 9)));
    }

    [Theory]
    [MemberData(nameof(Examples.Seeds), MemberType = typeof(Examples))]
    public void Dfvm_drops_every_case_on_an_arc_of_the_lowest_count(int seed)
    {
        EventLog log = Examples.RandomLog(seed);
        var expected = new List<double[]>();
        for (List<(string Trace, int Cases)> kept = [.. log.Variants()]; kept.Count > 0;)
        {
            Dictionary<(char, char), int> counts = kept.SelectMany(variant =>
                Arcs(variant.Trace).Select(arc => (arc, variant.Cases)))
                .AggregateBy(use => use.arc, 0, (sum, use) => sum + use.Cases).ToDictionary();
            expected.Add([.. counts.Values.Order().Select(count => (double)count)]);
            kept.RemoveAll(variant => Arcs(variant.Trace).Any(arc => counts[arc] == counts.Values.Min()));
        }

        Assert.Equal(
            expected,
            ShrinkingDfg.Dfvm(log, 1000)
                .Select(graph => graph.Transitions.ToArray().Select(arc => arc.Weight).Order().ToArray()));

        static IEnumerable<(char, char)> Arcs(string trace) => $"^{trace}".Zip($"{trace}$");
    }
}
