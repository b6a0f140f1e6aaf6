using System.Text;
using System.Text.Json;
using Gaspd.Core.Changes;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Comparing;
using Gaspd.Formats.Logs.Readers;
using Gaspd.Formats.Options;

namespace Gaspd.Formats.Tests.Logs;

public sealed class FileComparisonTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void What_goes_with_a_choice_is_found_and_what_the_filter_chose_is_not()
    {
        Comparison found = AgainstRest(new() { With = "Review" });

        Assert.Equal(["Amount", "Region"], found.Attributes.Select(one => one.Name).Order());
        Assert.Equal("North", found.Attributes.Single(one => one.Name == "Region").Value);
        Assert.Empty(found.Changes);
        Assert.True(found.Duration!.After > found.Duration.Before);
    }

    [Fact]
    public void The_shares_of_a_finding_are_those_that_its_filter_gives()
    {
        Comparison found = AgainstRest(new() { With = "Review" });

        Assert.All(found.Attributes, one => Assert.Equal(
            (double)AgainstRest(new() { With = "Review", Where = one.Where }).AfterCases / found.AfterCases,
            one.After));
    }

    [Fact]
    public void A_filter_on_an_attribute_finds_the_activity_and_not_the_attribute()
    {
        Comparison found = AgainstRest(new() { Where = "region=North" });

        Assert.Empty(found.Attributes);
        Assert.Matches("^.* of the chosen cases include Review, against .* for the rest.$", found.Changes[0].Text);
    }

    [Fact]
    public void Ids_and_running_numbers_are_no_findings_between_two_periods()
    {
        Assert.All(Enumerable.Range(1, 10), seed =>
            Assert.Empty(Compare(Claims(0, seed), Claims(600, -seed - 100), new()).Attributes));
    }

    [Fact]
    public void A_filter_may_name_an_activity_that_only_one_log_has()
    {
        string after = Claims(600, 2).Replace("Review", "Audit");

        Assert.Empty(Compare(Claims(0, 1), after, new() { Hide = "Audit,Review" }).Changes);
        Assert.Throws<Core.BadInputException>(() => Compare(Claims(0, 1), after, new() { Hide = "Neither" }));
    }

    [Fact]
    public void Two_runs_with_other_working_hours_are_compared_on_the_same_ones() => Assert.False(
        FileComparison.Of(
            Table(Claims(0, 1), new()), Table(Claims(0, 1), new() { Hours = "Mon 09:00-10:00" }), new(), Cancellation)
            .Comparison.Changed);

    [Fact]
    public void Durations_count_start_times_and_working_hours()
    {
        static string Log(string end) =>
            "case,activity,start,end\n" + string.Concat(Enumerable.Range(0, 60).Select(id =>
                $"{id},Cut,2025-03-03 08:00,2025-03-03 10:00\n{id},Weld,2025-03-03 10:30,{end}\n"));

        Comparison found = Compare(
            Log("2025-03-03 15:00"), Log("2025-03-04 15:00"), new() { Hours = "Mon-Fri 08:00-16:00" });

        Assert.Equal((7 * 3_600, 15 * 3_600), (found.Duration!.Before, found.Duration.After));
        Assert.EndsWith(
            "is 13 working hours, up from 5 working hours. The wait for Weld to start is 30 working minutes, and was "
            + "30 working minutes.",
            Assert.Single(found.Changes).Text);
    }

    [Fact]
    public void A_watched_run_learns_which_attributes_changed_and_its_summary_holds_no_value()
    {
        string log = Claims(0, 1) + string.Join('\n', Claims(600, 2).Split('\n')[1..].Select(row =>
            row.Replace("East", "Overseas")));
        var options = RunOptions.Parse(new Dictionary<string, string> { ["watch"] = "25", ["ends-with"] = "Close" });

        LogFile file = RunReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(log)), "log", options, Cancellation);

        Assert.Contains(file.AttributeChanges!, one => one.Value == "Overseas");
        Assert.DoesNotContain("Overseas", JsonSerializer.Serialize(LogSummary.Of(file)));
    }

    // Large claims, and those from the north, are reviewed more often. Only Rita reviews.
    private static string Claims(int firstId, int seed)
    {
        var random = new Random(seed);
        var text = new StringBuilder("case,activity,timestamp,Region,Amount,Invoice,Token,Row,Clerk\n");
        for (int id = firstId, row = 3 * id; id < firstId + 600; id++)
        {
            DateTime time = new DateTime(2025, 1, 1).AddHours(id);
            string region = ((string[])["North", "South", "East", "West"])[random.Next(4)];
            (int amount, long token) = (random.Next(10_000), random.NextInt64());
            bool reviewed = random.NextDouble() < (region == "North" ? 0.5 : 0.05) + (amount > 7_000 ? 0.4 : 0);
            foreach (string step in (string[])(reviewed ? ["Open", "Review", "Close"] : ["Open", "Close"]))
            {
                time = time.AddSeconds(random.Next(600, 7_200));
                string clerk = step == "Review" ? "Rita" : $"u{random.Next(5)}";
                text.Append(FormattableString.Invariant(
                    $"{id},{step},{time:s},{region},{amount},{90_000 + id},t{token},{row++},{clerk}\n"));
            }
        }

        return text.ToString();
    }

    private static Comparison AgainstRest(LogOptions filters) =>
        FileComparison.AgainstRest(Table(Claims(0, 1), filters), filters, Cancellation).Comparison;

    private static Comparison Compare(string before, string after, LogOptions filters) =>
        FileComparison.Of(Table(before, filters), Table(after, filters), filters, Cancellation).Comparison;

    private static CaseFile Table(string text, LogOptions options) => LogReader.ReadTable(
        new MemoryStream(Encoding.UTF8.GetBytes(text)),
        "log",
        options with { AttributeScope = AttributeScope.All },
        Cancellation);
}
