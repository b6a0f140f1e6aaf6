using System.Text;
using Gaspd.Core;
using Gaspd.Core.Measures;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Measures;
using Gaspd.Formats.Options;

namespace Gaspd.Formats.Tests.Measures;

public sealed class MeasureTests
{
    private const string Csv = """
        case,activity,timestamp,Region,Clerk
        within,Order,2025-01-01 09:00,EU,Ann
        within,Ship,2025-01-02 09:00,EU,Bob
        late,Order,2025-01-01 09:00,EU,Ann
        late,Ship,2025-01-04 09:00,EU,Cy
        late,Cancel,2025-01-05 09:00,EU,Cy
        early,Ship,2025-01-01 08:00,US,Bob
        early,Order,2025-01-01 09:00,US,Ann
        cancelled,Order,2025-01-01 09:00,US,Ann
        cancelled,Cancel,2025-01-01 10:00,US,Ann
        cancelled,Ship,2025-01-01 11:00,US,Bob
        overdue,Order,2025-01-02 09:00,,Ann
        running,Order,2025-03-05 09:00,=1+1,Ann
        unstarted,Quote,2025-03-05 21:00,EU,Ann
        """;

    private static readonly string[] Shipping = ["start=Order", "stop=Ship", "cancel=Cancel", "within=1d"];

    [Fact]
    public void Every_started_case_has_one_status_and_a_due_time()
    {
        MeasureAnswer answer = Ask(Csv, Shipping);

        Assert.Equal(
            """
            case,status,due,seconds,last_activity,risk
            within,within,2025-01-02T09:00:00Z,86400,Ship,
            late,late,2025-01-02T09:00:00Z,259200,Cancel,
            early,early,2025-01-02T09:00:00Z,,Order,
            cancelled,cancelled,2025-01-02T09:00:00Z,3600,Ship,
            overdue,overdue,2025-01-03T09:00:00Z,5400000,Order,
            running,running,2025-03-06T09:00:00Z,43200,Order,
            """,
            Text(MeasureCsv.Cases(answer)));
        Assert.Equal(
            (7, 6, 1, 2), (answer.Summary.Cases, answer.Summary.Started, answer.Summary.Early, answer.Summary.Timed));
        Assert.Equal(new DurationSummary(172_800, 172_800, 259_200, 345_600), answer.Summary.Seconds);
        Assert.StartsWith("No risk is estimated: only 4 cases", answer.NoRisk, StringComparison.Ordinal);
    }

    [Fact]
    public void Nothing_after_the_date_of_the_question_is_seen()
    {
        Measurement then = Ask(Csv, [.. Shipping, "as-of=2025-01-02T12:00", "outcome=Cancel"]).Summary;
        Assert.Equal(
            [5, 1, 0, 1, 1, 1], [then.Cases, then.Within, then.Late, then.Overdue, then.Running, then.Outcome]);
    }

    [Fact]
    public void A_clock_stops_at_another_event_than_the_one_that_starts_it() => Assert.Equal(
        3600,
        Ask("case,activity,timestamp\n1,a,2025-01-01 09:00\n1,a,2025-01-01 10:00", "start=a", "stop=a")
            .Summary.Seconds!.Value.Median);

    [Fact]
    public void Among_equal_times_the_order_of_events_says_whether_a_stop_is_early()
    {
        Measurement found = Ask(
            "case,activity,timestamp\n1,a,2025-01-01\n1,b,2025-01-01\n2,b,2025-01-02\n2,a,2025-01-02",
            "start=a",
            "stop=b").Summary;
        Assert.Equal((1, 1), (found.Timed, found.Early));
    }

    [Theory]
    [InlineData("EU 3|US 2|=1+1 1| 1", "by=Region")]
    [InlineData("Bob 3|Cy 1| 3", "by=Clerk", "at=Ship")]
    [InlineData("2025-01 5|2025-02 0|2025-03 1| 1", "every=month", "start=Order")]
    [InlineData("2025-Q1 7", "every=quarter")]
    [InlineData("2025-W01 5", "every=week", "until=2025-02-01")]
    public void Rows_divide_the_cases(string rows, params string[] options) => Assert.Equal(
        rows, string.Join('|', Ask(Csv, options).Summary.Rows.Select(row => $"{row.Value} {row.Cases}")));

    [Fact]
    public void A_value_stays_text_in_the_table_of_rows() =>
        Assert.Contains("\n'=1+1,1,", Text(MeasureCsv.Rows(Ask(Csv, "by=Region"))), StringComparison.Ordinal);

    [Fact]
    public void Many_numbers_become_ranges_and_many_names_a_short_list()
    {
        string log = "case,activity,Amount,Customer,user_id\n"
            + string.Concat(Enumerable.Range(0, 1000).Select(i => $"{i},a,{i * i / 10.0},c{i},{i % 40}\n"));
        IReadOnlyList<Measurement> ranges = Ask(log, "by=Amount").Summary.Rows;
        IReadOnlyList<Measurement> customers = Ask(log, "by=Customer").Summary.Rows;

        Assert.Equal(5, ranges.Count);
        Assert.All(ranges, range => Assert.Equal(
            Enumerable.Range(0, 1000).Count(i => !(i * i / 10.0 < range.Group!.From || i * i / 10.0 >= range.Group.To)),
            range.Cases));
        Assert.Equal((101, "(900 other values)", 900), (customers.Count, customers[^1].Value, customers[^1].Cases));
        Assert.Equal(40, Ask(log, "by=user_id").Summary.Rows.Count);
    }

    [Theory]
    [InlineData("--by and --every", "by=Region", "every=day")]
    [InlineData("needs --by", "at=Ship")]
    [InlineData("Did you mean 'Region'?", "by=Regoin")]
    [InlineData("--stop names 'Shipped'", "stop=Shipped")]
    [InlineData("that --hide leaves out", "stop=Ship", "hide=Ship")]
    [InlineData("--within needs times", "within=1d", "timestamp=none")]
    public void A_question_that_cannot_be_answered_says_why(string cause, params string[] options) => Assert.Contains(
        cause, Assert.Throws<BadInputException>(() => Ask(Csv, options)).Message, StringComparison.Ordinal);

    [Fact]
    public void The_public_logs_give_the_known_answers()
    {
        static Measurement Of(string log, MeasureOptions question, LogOptions options) => LogMeasure.Of(
            PublicFile.At($"logs/{log}.xes.gz"), question, options, TestContext.Current.CancellationToken);

        Measurement antibiotics =
            Of("sepsis", new() { Within = "1h" }, new() { Start = "ER Sepsis Triage", Stop = "IV Antibiotics" });
        Measurement lactate =
            Of("sepsis", new() { Within = "3h" }, new() { Start = "ER Sepsis Triage", Stop = "LacticAcid" });
        Measurement old = Of("sepsis", new() { Outcome = "Return ER" }, new() { Where = "Age>=70" });
        Measurement loans = Of(
            "bpic12",
            new() { By = "org:resource", At = "A_ACTIVATED" },
            new() { Stop = "A_APPROVED", TimeZone = "Europe/Amsterdam", Hours = "Mon-Fri 09:00-17:00" });

        Assert.Equal((1049, 823, 342), (antibiotics.Started, antibiotics.Timed, antibiotics.Within));
        Assert.Equal((5523, 14_202), (antibiotics.Seconds!.Value.Median, antibiotics.Seconds.Value.P90));
        Assert.Equal((139, 720, 709), (lactate.Early, lactate.Timed, lactate.Within));
        Assert.Equal((678, 206), (old.Cases, old.Outcome));
        Assert.Equal((2246, "10138", 681), (loans.Timed, loans.Rows[0].Value, loans.Rows[0].Cases));
        Assert.Equal(291_746.93, loans.Seconds!.Value.Median, 2);
    }

    internal static string Text(byte[] csv) =>
        Encoding.UTF8.GetString(csv).Trim('\uFEFF', '\r', '\n').Replace("\r", "");

    internal static MeasureAnswer Ask(string log, params string[] options)
    {
        var values = options.Select(option => option.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1]);
        var question = MeasureOptions.Read(name => values.Remove(name, out string? value) ? value : null);
        LogOptions reading =
            RunOptions.Parse(values).Log with { AttributeScope = AttributeScope.All, KeepCaseIds = true };
        return LogMeasure.Answer(
            LogReader.ReadTable(new MemoryStream(Encoding.UTF8.GetBytes(log)), "log", reading, default).Filter(reading),
            reading,
            question);
    }
}
