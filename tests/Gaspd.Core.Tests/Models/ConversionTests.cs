namespace Gaspd.Core.Tests.Models;

public class ConversionTests
{
    [Fact]
    public void The_worked_examples_map_has_its_size_and_frequencies()
    {
        Sdag map = WorkedExample.Map;

        Assert.Equal(16, map.Size);
        Assert.Equal([305.6], Frequencies(map, "b"));
        Assert.Equal([1493.0, 1187.4], Frequencies(map, "c"));
        Assert.Equal(
            [253.7, 1239.3, 51.9],
            new[] { Arc(map, "a", "b"), Arc(map, "a", "c"), Arc(map, "b", "b") }.Select(arc =>
                Math.Round(arc.Frequency, 1)));
    }

    [Fact]
    public void The_papers_dfg_gives_each_merged_node_one_vote()
    {
        Sdag dfg = WorkedExample.Map.ToDfg(DfgWeighting.Equal);

        Assert.Equal(15, dfg.Size);
        Assert.Equal(0.5, Arc(dfg, "c", "e").Probability);
        Assert.Equal([2478.7, 1239.3], [.. Frequencies(dfg, "c"), .. Frequencies(dfg, "e")]);
        Assert.Equal(4.873181, EntropicRelevance.Of(dfg, WorkedExample.Log).Relevance, 5e-7);
    }

    [Fact]
    public void The_weighted_dfg_keeps_the_flows()
    {
        Sdag dfg = WorkedExample.Map.ToDfg();

        Assert.Equal(15, dfg.Size);
        Assert.Equal([2680.4, 1493.0], [.. Frequencies(dfg, "c"), .. Frequencies(dfg, "e")]);
        Assert.Equal(4.858167, EntropicRelevance.Of(dfg, WorkedExample.Log).Relevance, 5e-7);
    }

    [Theory]
    [MemberData(nameof(Examples.Seeds), MemberType = typeof(Examples))]
    public void An_automaton_and_its_maps_give_each_trace_one_probability(int seed)
    {
        EventLog log = Examples.RandomLog(seed);
        foreach (Sdfa automaton in Examples.RandomTriples(seed, 4).Select(log.Learn))
        {
            foreach (NodeRule rule in Enum.GetValues<NodeRule>())
            {
                Sdag map = automaton.ToSdag(rule, log.Activities, log.CaseCount);
                var walks = new SdagAutomaton(map);

                Assert.Equal(map.Size, automaton.SdagSize(rule));
                Assert.All(Enumerable.Range(0, log.VariantCount), variant =>
                    Assert.Equal(
                        Math.Log2(Probability(automaton, log.Trace(variant))), -walks.Bits(log.Names(variant)), 1e-9));
                MapAssert.Valid(map.ToDfg(DfgWeighting.Equal));
            }
        }
    }

    [Fact]
    public void Frequencies_stay_exact_in_a_loop_that_is_rarely_left()
    {
        var map = new SdagBuilder();
        (int a, int b) = (map.AddNode("a"), map.AddNode("b"));
        map.AddArc(SdagBuilder.Input, a, 1);
        map.AddArc(a, b, 1);
        map.AddArc(b, a, 1 - 1e-12);
        map.AddArc(b, SdagBuilder.Output, 1e-12);

        Assert.Equal(1e12, map.Build(1).Nodes[a].Frequency, 1.0);
    }

    private static double Probability(Sdfa automaton, ReadOnlySpan<int> trace)
    {
        (double probability, int state) = (1, 0);
        foreach (int label in (int[])[.. trace, PrefixTree.Stop])
        {
            Transition[] leaving = automaton.Leaving(state).ToArray();
            Transition taken = leaving.SingleOrDefault(transition => transition.Label == label);
            (probability, state) =
                (probability * taken.Weight / leaving.Sum(transition => transition.Weight), taken.To);
        }

        return probability;
    }

    private static double[] Frequencies(Sdag map, string label) =>
        [.. map.Nodes.Where(node => node.Label == label).Select(node => Math.Round(node.Frequency, 1))];

    private static SdagArc Arc(Sdag map, string from, string to) =>
        map.Arcs.Single(arc => map.Nodes[arc.From].Label == from && map.Nodes[arc.To].Label == to);
}
