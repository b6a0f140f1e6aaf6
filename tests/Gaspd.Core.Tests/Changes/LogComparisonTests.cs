using Gaspd.Core.Changes;

namespace Gaspd.Core.Tests.Changes;

public class LogComparisonTests
{
    private static readonly SimulatedOrders Usual = new();

    [Fact]
    public void Samples_of_one_process_seldom_differ() => Assert.InRange(
        Enumerable.Range(0, 100)
            .Count(seed => LogComparison.Of(Usual.Log(300, 2 * seed), Usual.Log(300, (2 * seed) + 1)).Changed), 0, 5);

    [Fact]
    public void A_skipped_activity_is_one_change_and_not_each_of_its_steps()
    {
        Change change = Assert.Single(Compare(Usual with { SkipCheck = 0.15 }).Changes);

        Assert.Equal((ChangeKind.Activity, null, "Check", 1.0), (change.Kind, change.From, change.To, change.Before));
        Assert.Equal(0.85, change.After, 0.03);
        Assert.Matches(@"^8\d% of cases include Check, down from 100%\.$", change.Text);
    }

    [Fact]
    public void Other_odds_of_a_choice_are_one_change_and_not_all_that_follows_it()
    {
        Change change =
            Assert.Single(Compare(Usual with { Reject = 0.45 }).Changes, one => one.Kind != ChangeKind.Time);

        Assert.Equal(0.15, Math.Abs(change.After - change.Before), 0.04);
    }

    [Fact]
    public void Two_activities_that_swap_places_are_one_change_of_flow() =>
        Assert.Matches(
            @"^\d+% of cases go from Invoice straight to Pack, up from 0%\.$",
            Assert.Single(Compare(Usual with { SwapPackAndInvoice = 0.4 }).Changes).Text);

    [Fact]
    public void A_doubled_wait_is_named_with_its_medians()
    {
        Change change = Assert.Single(Compare(Usual with { DaysToShip = 8 }).Changes);

        Assert.Equal((ChangeKind.Time, "Invoice", "Ship"), (change.Kind, change.From, change.To));
        Assert.Equal(4 * Math.Log(2), change.Before / 86_400, 0.3);
        Assert.Equal(8 * Math.Log(2), change.After / 86_400, 0.6);
        Assert.Matches(
            @"^The median wait from Invoice to Ship is [56](\.\d)? days, up from [23](\.\d)? days\.$", change.Text);
    }

    [Theory]
    [InlineData(90_000, 180_000, "25 hours", "50 hours")]
    [InlineData(30, 864_000, "30 seconds", "10 days")]
    [InlineData(0, 1, "0 seconds", "1 second")]
    public void Two_waits_share_a_unit_unless_they_are_far_apart(int first, int second, string one, string other) =>
        Assert.Equal((one, other), Durations.DescribeBoth(first, second));

    [Fact]
    public void Separate_causes_are_all_listed() => Assert.Equal(
        [ChangeKind.Flow, ChangeKind.Activity, ChangeKind.Time],
        Compare(Usual with { SkipCheck = 0.15, SwapPackAndInvoice = 0.4, DaysToShip = 8 }).Changes.Select(change =>
            change.Kind).Order());

    [Fact]
    public void A_step_that_bypasses_a_repeated_activity_names_it()
    {
        Comparison comparison =
            LogComparison.Of(Examples.Log(("abcb", 500)), Examples.Log(("abcb", 400), ("acb", 100)));

        Assert.Equal(
            "20% of cases go from a straight to c, skipping b, up from 0%.", Assert.Single(comparison.Changes).Text);
    }

    [Fact]
    public void A_shift_that_is_certain_but_small_is_no_change() =>
        Assert.False(
            LogComparison.Of(
                Examples.Log(("ab", 50_000), ("ac", 50_000)), Examples.Log(("ab", 52_000), ("ac", 48_000))).Changed);

    [Fact]
    public void One_case_that_loops_often_counts_once() => Assert.False(
        LogComparison.Of(
            Examples.Log(("ab", 200)), Examples.Log(("ab", 199), ("a" + new string('c', 5_000) + "b", 1))).Changed);

    [Fact]
    public void Too_few_cases_are_said_to_be_too_few()
    {
        Comparison comparison = LogComparison.Of(Usual.Log(8, 1), Usual.Log(8, 2));

        Assert.Equal((false, false), (comparison.Changed, comparison.EnoughCases));
        Assert.StartsWith("There are too few cases", comparison.Summary);
    }

    [Fact]
    public void Logs_with_no_activity_in_common_are_refused() => Assert.Contains(
        "no activity in common",
        Assert.Throws<BadInputException>(() =>
            LogComparison.Of(Examples.Log(("ab", 9)), Examples.Log(("xy", 9)))).Message);

    [Fact]
    public void A_young_log_whose_long_cases_are_still_open_raises_no_alarm()
    {
        var cases = Usual.Cases(6_000, 0, 70, new Random(1));

        Assert.All(
            Enumerable.Range(1, 10),
            week => Assert.False(LogComparison.Watch(SimulatedOrders.EndedBy(7 * week, cases), 7).Changed));
    }

    [Fact]
    public void Watching_compares_the_last_days_with_the_four_times_as_long_before()
    {
        var random = new Random(1);
        var cases = Usual.Cases(4_000, 0, 70, random)
            .Concat((Usual with { SkipCheck = 0.4 }).Cases(800, 70, 14, random))
            .ToList();
        double[] ends = [.. cases.Select(events => events[^1].Day).Where(day => day <= 84)];

        Comparison comparison = LogComparison.Watch(SimulatedOrders.EndedBy(84, cases), 7);

        Assert.Equal(ends.Count(day => day > ends.Max() - 7), comparison.AfterCases);
        Assert.Equal(ends.Count(day => day > ends.Max() - 35) - comparison.AfterCases, comparison.BeforeCases);
        Assert.Equal("Check", comparison.Changes[0].To);
    }

    [Fact]
    public void The_tests_give_their_textbook_values()
    {
        // 1 of 10 against 11 of 14 has a lower tail of 0.00138, and two samples of four that do not overlap z = 2.309.
        Assert.Equal(2 * 0.001379728, TwoSampleTests.Fisher(1, 10, 11, 14), 1e-8);
        Assert.Equal(0.020921335, TwoSampleTests.Ranks([4, 3, 2, 1], [5, 6, 7, 8]).MannWhitney, 1e-8);
        Assert.Equal(2 * Math.Exp(-4), TwoSampleTests.Ranks([4, 3, 2, 1], [5, 6, 7, 8]).KolmogorovSmirnov, 1e-12);
        Assert.Equal((1, 1, 0), TwoSampleTests.Ranks([2, 2], [2, 2, 2]));
    }

    private static Comparison Compare(SimulatedOrders after) =>
        LogComparison.Of(Usual.Log(2_000, 1), after.Log(2_000, 2));
}
