namespace Gaspd.Core.Tests.Learning;

public class AlergiaTests
{
    [Theory]
    [InlineData(11.0, false, true)]
    [InlineData(11.3, false, true)]
    [InlineData(2.4, true, true)]
    [InlineData(3.8, true, true)]
    [InlineData(1.0, false, false)]
    [InlineData(1.0, true, false)]
    [InlineData(10.9, false, false)]
    [InlineData(4.0, true, false)]
    public void The_papers_automaton_arises_in_a_band_of_omega_that_lacks_1(double omega, bool shallow, bool arises)
    {
        Sdfa learned = WorkedExample.Log.Learn(new Triple(omega, 1, 0.89, shallow));

        Assert.Equal(arises, learned.Transitions.SequenceEqual(WorkedExample.A.Transitions));
    }

    [Theory]
    [MemberData(nameof(Examples.Seeds), MemberType = typeof(Examples))]
    public void It_agrees_with_the_plain_algorithm(int seed)
    {
        EventLog log = Examples.RandomLog(seed);
        var alergia = new Alergia(new PrefixTree(log));

        Assert.All(Examples.RandomTriples(seed, 12), triple =>
            Assert.Equal(
                PlainAlergia.Learn(log, triple).Transitions, alergia.Learn(triple, int.MaxValue)!.Transitions));
    }

    [Theory]
    [MemberData(nameof(Examples.Seeds), MemberType = typeof(Examples))]
    public void Its_models_are_sound_and_deterministic_and_conserve_flow(int seed)
    {
        EventLog log = Examples.RandomLog(seed);

        Assert.All(Examples.RandomTriples(seed, 8), triple =>
            MapAssert.Valid(log.Learn(triple).ToSdag(NodeRule.PerTransition, log.Activities, log.CaseCount)));
    }

    [Theory]
    [MemberData(nameof(Examples.Seeds), MemberType = typeof(Examples))]
    public void A_triple_and_its_representative_give_one_model(int seed)
    {
        EventLog log = Examples.RandomLog(seed);
        var alergia = new Alergia(new PrefixTree(log));
        Triple[] triples = [.. Examples.RandomTriples(seed, 10)
            .SelectMany(triple => new[] { triple, triple with { T = triple.T * 20, F = triple.F / 5 } })];

        Assert.All(
            triples,
            triple => Assert.Equal(log.Learn(triple).Transitions, log.Learn(alergia.Canonical(triple)).Transitions));
    }

    [Theory]
    [MemberData(nameof(Examples.Seeds), MemberType = typeof(Examples))]
    public void It_gives_up_exactly_on_automata_above_the_limit(int seed)
    {
        EventLog log = Examples.RandomLog(seed);
        var alergia = new Alergia(new PrefixTree(log));
        foreach (Triple triple in Examples.RandomTriples(seed, 8))
        {
            int size = log.Learn(triple).Size;
            Assert.NotNull(alergia.Learn(triple, size));
            Assert.Null(alergia.Learn(triple, size - 1));
        }
    }

    [Theory]
    [InlineData(0, 1057)]
    [InlineData(0.7, 1057)]
    [InlineData(0.71, 1329)]
    [InlineData(0.89, 1329)]
    [InlineData(0.8902, 1493)]
    [InlineData(1, 1493)]
    public void The_filter_keeps_the_most_frequent_variants_up_to_the_share(double share, int cases) =>
        Assert.Equal(cases, WorkedExample.Log.Learn(new Triple(1, 5000, share)).StateWeights()[0]);

    [Fact]
    public void The_bound_of_t_is_the_count_of_the_most_frequent_first_activity() =>
        Assert.Equal(new Triple(15, 1329, 1), new Alergia(new PrefixTree(WorkedExample.Log)).Bounds);
}
