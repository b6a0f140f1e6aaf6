using System.Text;
using System.Text.Json;
using Gaspd.Core;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Measures;
using Gaspd.Formats.Options;

namespace Gaspd.Formats.Tests.Measures;

public sealed class DeadlineTests
{
    private const string Shipping = """ "name": "Shipping", "start": ["Order"], "stop": ["Ship"], "within": "3d" """;

    private static readonly DateTime First = new(2025, 1, 1);

    [Fact]
    public void A_case_is_at_risk_where_earlier_ones_like_it_missed()
    {
        DeadlineReport report = Run(Orders(100), $$"""{ "deadlines": [{ {{Shipping}} }], "ends-with": "Ship" }""").Deadlines!;
        JsonElement counts = JsonElement.Parse(report.Json).GetProperty("deadlines")[0];
        string[][] rows = [.. MeasureTests.Text(report.Csv).Split('\n').Skip(1).Select(row => row.Split(','))];

        // Every fourth order waits for stock, and then takes six days. The others take two.
        Assert.Equal(["o96 overdue", "o100 running", "o99 running"], rows.Select(row => $"{row[1]} {row[2]}"));
        Assert.Equal([1, 2, 1],
            ((string[])["overdue", "running", "atRisk"]).Select(name => counts.GetProperty(name).GetInt32()));
        Assert.Equal(["o100"], report.Cases[0].AtRisk);
        Assert.Equal(Enumerable.Range(0, 25).Select(i => $"o{4 * i}"), report.Cases[0].Missed);
        Assert.DoesNotContain("o96", Encoding.UTF8.GetString(report.Json), StringComparison.Ordinal);
    }

    [Fact]
    public void The_future_does_not_reach_an_estimate()
    {
        string[] question = ["start=Order", "stop=Ship", "within=3d", $"as-of={First.AddDays(100).AddHours(1):s}"];
        Assert.Equal(
            MeasureCsv.Cases(MeasureTests.Ask(Orders(100), question)),
            MeasureCsv.Cases(MeasureTests.Ask(Orders(150), question)));
    }

    [Fact]
    public void A_run_with_deadlines_still_stores_no_case_ids() =>
        Assert.Null(Run(Orders(10), $$"""{ "deadlines": [{ {{Shipping}} }] }""").Log.Records!.Ids);

    [Fact]
    public void An_activity_that_has_not_occurred_is_a_warning() => Assert.Contains(
        Run(Orders(10), $$"""{ "deadlines": [{ {{Shipping}}, "cancel": "Cancel", "where": "Region=Mars" }] }""").Reading.Warnings,
        warning => warning.Message.StartsWith(
            "In the deadline 'Shipping': 'Cancel' has not occurred", StringComparison.Ordinal));

    [Theory]
    [InlineData("""[{ "name": "A", "stop": "Ship" }]""", "'A' cannot be used. It needs a limit")]
    [InlineData("""[{ "name": "A", "within": "3d" }]""", "'A' cannot be used. It needs \"stop\"")]
    [InlineData("""[{ "name": "A", "stop": "Ship", "within": 3 }]""", "'A' cannot be used. --within must be")]
    [InlineData("""[{ "name": "A", "stop": "Ship", "within": "3d", "cancle": "X" }]""", "'A' cannot be used. It has 'cancle'")]
    [InlineData("""[{ "name": "A", "stop": "Ship", "within": "3d", "where": "Size=1" }]""", "'A' cannot be used. --where names")]
    [InlineData($$"""[{ {{Shipping}} }, { {{Shipping}} }]""", "Two deadlines are called 'Shipping'")]
    [InlineData("""[{ "stop": "Ship", "within": "3d" }]""", "Deadline 1 must be an object with a name")]
    [InlineData($$"""{ {{Shipping}} }""", "must be a JSON list")]
    public void A_faulty_deadline_is_refused_by_its_name(string deadlines, string words) => Assert.Contains(
        words,
        Assert.Throws<BadInputException>(() => Run(Orders(10), $$"""{ "deadlines": {{deadlines}} }""")).Message,
        StringComparison.Ordinal);

    // An order a day, up to an hour into the last day.
    private static string Orders(int lastDay) => "case,activity,timestamp,Region\n" + string.Concat(
        from day in Enumerable.Range(0, lastDay + 1)
        from step in new[] { ("Order", 0), (day % 4 == 0 ? "Reorder" : "Pick", 1), ("Ship", day % 4 == 0 ? 146 : 46) }
        let time = First.AddDays(day).AddHours(step.Item2)
        where time <= First.AddDays(lastDay).AddHours(1)
        select $"o{day},{step.Item1},{time:s},EU\n");

    private static LogFile Run(string log, string settings) => RunReader.Read(
        new MemoryStream(Encoding.UTF8.GetBytes(log)),
        "log",
        RunOptions.Parse(SettingsFile.Parse(new MemoryStream(Encoding.UTF8.GetBytes(settings)), "gaspd.json").Values),
        TestContext.Current.CancellationToken);
}
