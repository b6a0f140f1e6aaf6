namespace Gaspd.Core.Tests.Logs;

public class EventLogTests
{
    [Fact]
    public void The_order_of_cases_does_not_show()
    {
        EventLog log = Examples.Log(("cb", 2), ("", 1), ("ba", 2), ("b", 3));

        Assert.Equal([("b", 3), ("ba", 2), ("cb", 2), ("", 1)], log.Variants());
        Assert.Equal(log.Variants(), Examples.Log(("ba", 1), ("b", 3), ("cb", 2), ("ba", 1), ("", 1)).Variants());
        Assert.Equal(["a", "b", "c"], log.Activities);
        Assert.Equal((8, 11L), (log.CaseCount, log.EventCount));
    }

    [Theory]
    [MemberData(nameof(Examples.Seeds), MemberType = typeof(Examples))]
    public void Equally_frequent_variants_are_in_alphabetical_order_however_long_they_agree(int seed)
    {
        var random = new Random(seed);
        string alphabet = "abcdefghi"[..random.Next(1, 10)];
        string stem = random.GetString(alphabet, 80);
        string[] traces = [.. Enumerable.Range(0, 200)
            .Select(_ => stem[..random.Next(stem.Length)] + random.GetString(alphabet, random.Next(3))).Distinct()];

        EventLog log = Examples.Log([.. traces.Select(trace => (trace, 1))]);

        Assert.Equal(traces.Order(StringComparer.Ordinal).Select(trace => (trace, 1)), log.Variants());
    }

    [Theory]
    [MemberData(nameof(Examples.Seeds), MemberType = typeof(Examples))]
    public void A_split_puts_each_case_on_one_side(int seed)
    {
        EventLog log = Examples.RandomLog(seed);

        (EventLog drawn, EventLog left) = CaseSplit.Draw(log, 7, new SeededRandom(seed));

        Assert.Equal(7, drawn.CaseCount);
        Assert.Equal(log.Variants(), Examples.Log([.. drawn.Variants(), .. left.Variants()]).Variants());
        Assert.Equal(log.Activities, drawn.Activities);
    }

    [Fact]
    public void A_sample_keeps_the_frequent_variants_and_lets_a_few_rare_ones_stand_for_all()
    {
        EventLog log =
            Examples.Log(("aa", 9), ("ab", 1), ("ba", 1), ("bb", 1), ("ca", 1), ("cb", 1), ("cc", 1), ("da", 1));

        Assert.Same(log, TailSample.Of(log, 16));
        Assert.Equal([("aa", 9), ("cc", 4), ("bb", 3)], TailSample.Of(log, 6).Variants());
    }
}
