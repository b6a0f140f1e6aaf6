using Gaspd.Core.Changes;
using Case = (string Activity, double Day)[];

namespace Gaspd.Core.Tests.Changes;

/// <summary>Two exports of one process can differ in ways that say nothing about the process.</summary>
public class ExportArtefactTests
{
    private static readonly SimulatedOrders Usual = new();

    [Theory]
    [InlineData(0, "")]
    [InlineData(-1.0 / 24, "")]
    [InlineData(0, "Approve")]
    public void Dates_alone_are_compared_in_whole_days(double midnight, string onlyActivity)
    {
        Comparison comparison = Compare(Cases(Usual).Select(events => events
            .Select(one => one.Activity.Contains(onlyActivity, StringComparison.Ordinal)
                ? (one.Activity, Math.Floor(one.Day - midnight) + midnight + 1e-13)
                : one)
            .ToArray()));

        Assert.Empty(comparison.Changes);
        Assert.EndsWith("in whole days, since the later log has dates with no time of day.", comparison.Summary);
    }

    [Fact]
    public void A_longer_wait_still_shows_in_whole_days()
    {
        Comparison comparison = Compare(Cases(Usual with { DaysToShip = 16 })
            .Select(events => events.Select(one => (one.Activity, Math.Floor(one.Day))).ToArray()));

        Assert.Matches(@"to Ship is 1\d days, up from 3 days\.$", Assert.Single(comparison.Changes).Text);
    }

    [Fact]
    public void Cases_that_were_open_at_the_export_are_no_change()
    {
        Comparison comparison = Compare(Between(0, 30));

        Assert.Empty(comparison.Changes);
        Assert.False(comparison.Duration!.Changed);
        Assert.Matches("look unfinished.*--ends-with 'Ship,Reject'", Assert.Single(comparison.Notes));
    }

    [Fact]
    public void Cases_that_began_before_the_export_are_no_change()
    {
        Comparison comparison = Compare(Between(10, 1_000));

        Assert.DoesNotContain(comparison.Changes, change => change.Kind != ChangeKind.Time);
        Assert.Matches("cut off at the start.*--starts-with 'Order'", Assert.Single(comparison.Notes));
    }

    [Fact]
    public void Cases_that_stop_early_all_through_the_period_are_a_change_with_a_doubt()
    {
        Comparison comparison =
            Compare(Cases(Usual).Select((events, i) => i % 4 == 0 && events.Length > 4 ? events[..^1] : events));

        Assert.Matches("include Ship, down.*look unfinished", Assert.Single(comparison.Changes).Text);
        Assert.Contains("--ends-with", comparison.Summary);
    }

    [Fact]
    public void A_real_change_is_still_found_beside_open_cases() => Assert.Equal(
        "Check", Assert.Single(Compare(Between(0, 30, Usual with { SkipCheck = 0.3 })).Changes).To);

    [Fact]
    public void The_summary_says_when_times_could_not_be_compared()
    {
        EventLog timed = Usual.Log(500, 1);
        EventLog untimed = EventLog.FromTraces(Cases(Usual).Select(events => events.Select(one => one.Activity)));

        Comparison comparison = LogComparison.Of(new(timed, "one"), new ComparedLog(untimed, "two", "Say which."));

        Assert.Null(comparison.Duration);
        Assert.EndsWith("were not compared, because of two. Say which.", comparison.Summary);
    }

    [Fact]
    public void The_duration_leads_and_the_costliest_wait_comes_first()
    {
        Comparison comparison = Compare(Cases(Usual with { DaysToShip = 12 }).Select(events =>
            events.Select((one, i) => i == 0 ? (one.Activity, events[1].Day - 0.01) : one).ToArray()));

        Assert.Equal(["Ship", "Check"], comparison.Changes.Select(change => change.To));
        Assert.Matches(@"^The median case takes [\d.]+ days, up from [\d.]+ days\. 2 changes", comparison.Summary);
    }

    [Fact]
    public void A_watch_without_an_earlier_period_says_that_it_cannot_judge()
    {
        Comparison comparison = LogComparison.Watch(SimulatedOrders.EndedBy(20, Cases(Usual)), 30);

        Assert.Contains("No case ended in the period before the last 30 days", comparison.CannotJudge);
        Assert.Null(LogComparison.Watch(SimulatedOrders.EndedBy(30, Cases(Usual)), 5).CannotJudge);
    }

    private static List<Case> Cases(SimulatedOrders process) => process.Cases(2_000, 0, 30, new Random(2));

    private static IEnumerable<Case> Between(double from, double until, SimulatedOrders? process = null) =>
        Cases(process ?? Usual)
            .Select(events => events.Where(one => one.Day >= from && one.Day < until).ToArray())
            .Where(events => events.Length > 0);

    private static Comparison Compare(IEnumerable<Case> after) =>
        LogComparison.Of(Usual.Log(2_000, 1), SimulatedOrders.LogOf(after));
}
