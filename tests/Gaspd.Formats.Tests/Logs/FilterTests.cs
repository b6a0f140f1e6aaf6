using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Logs;

public sealed class FilterTests
{
    private const string Csv = """
        case,activity,timestamp,case:Region,Clerk
        X1,a,2025-01-01 09:00,EU,Ann
        X1,"b, then c",2025-02-01 09:00,,Bob
        X2,a,2025-01-02 00:00,US,Bob
        X2,d,2025-01-03 00:00,US,Zoë
        X3,d,2025-01-05 12:00,Asia,Ann
        """;

    [Theory]
    [InlineData("a,b, then c", "with=\"b, then c\"")]
    [InlineData("a,b, then c | a,d | d", "with=a, d")]
    [InlineData("d", "without=a")]
    [InlineData("a,d | d", "ends-with=d")]
    [InlineData("a,b, then c | a,d", "where=region=EU,Region=US")]
    [InlineData("a,b, then c", "where=Clerk=Ann,case:Region=EU,case:Region=US")]
    [InlineData("a,d", "where=Clerk=Zoe\u0308")]
    [InlineData("a,d | d", "from=2025-01-02")]
    [InlineData("a,b, then c", "until=2025-01-02")]
    [InlineData("a,d", "from=2025-01-01T10:01+01:00", "until=2025-01-05T12:00Z")]
    [InlineData(" | a", "ends-with=d", "hide=d")]
    public void Cases_are_chosen_on_all_their_events_before_any_is_hidden(string traces, params string[] filters) =>
        Assert.Equal(traces, Read(Csv, filters).Traces());

    [Theory]
    [MemberData(nameof(Samples.Formats), MemberType = typeof(Samples))]
    public void Every_format_is_filtered_alike_and_keeps_its_times(string format)
    {
        LogFile file = Read(
            Samples.In(format), [.. Samples.OptionsFor(format), "with=Prüfen", "hide=Order", "from=2025-03-04"]);

        Assert.Equal("Prüfen,Pay", file.Traces());
        Assert.Equal(
            [new DateTime(2025, 3, 13, 9, 15, 0).Ticks, new DateTime(2025, 3, 14, 12, 0, 0).Ticks],
            file.Log.Records!.Times);
        Assert.Equal(
            new FilterSummary(
                1,
                2,
                2,
                5,
                "Kept 1 of 2 cases and 2 of 5 events, by --with 'Prüfen' --from 2025-03-04 --hide 'Order'."),
            file.Reading.Filter);
        Assert.Null(file.Log.Records.Ids);
    }

    [Theory]
    [InlineData("""
        <log><trace><event><string key="concept:name" value="a"/><string key="by" value="R&amp;D"/></event>
          <string key="kind" value="x"/></trace>
        <trace><string key="kind" value="x"/><event><string key="concept:name" value="b"/></event></trace>
        <trace><event><string key="concept:name" value="c"/><string key="by" value="R&amp;D"/></event></trace></log>
        """)]
    [InlineData("""
        <WorkflowLog><Process><ProcessInstance><Data><Attribute name="kind">x</Attribute></Data>
          <AuditTrailEntry><WorkflowModelElement>a</WorkflowModelElement>
            <Data><Attribute name="by">R&amp;D</Attribute></Data></AuditTrailEntry></ProcessInstance>
        <ProcessInstance><Data><Attribute name="kind">x</Attribute></Data></ProcessInstance></Process></WorkflowLog>
        """)]
    [InlineData("""
        {"ocel:events": {"e": {"ocel:activity": "a", "ocel:omap": ["1"], "ocel:vmap": {"by": "R&D"}},
                         "f": {"ocel:activity": "b", "ocel:omap": ["2"], "ocel:vmap": {"by": "R&D"}}},
         "ocel:objects": {"1": {"ocel:type": "o", "ocel:ovmap": {"kind": "x"}}, "2": {"ocel:type": "o"}}}
        """)]
    [InlineData("""
        {"objects": [{"id": "1", "type": "o", "attributes": [{"value": "x", "name": "kind"}]},
                     {"id": "2", "type": "o", "attributes": [{"name": "kind", "value": "x"}]}],
         "events": [{"type": "a", "attributes": [{"name": "by", "value": "R&D"}], "relationships": [{"objectId": "1"}]},
                    {"type": "b", "relationships": [{"objectId": "2"}]}]}
        """)]
    public void Where_looks_at_the_attributes_of_cases_and_events(string log) =>
        Assert.Equal("a", Read(log, "where=case:kind=x,by=R&D", "object-type=o").Traces());

    [Fact]
    public void Where_reads_a_column_that_nothing_else_needs() =>
        Assert.Equal("Order,Pay", Read(Samples.In("Parquet"), "where=cost=2.5").Traces());

    [Theory]
    [InlineData("--with names 'b'|Did you mean 'b, then c'?", "with=b, then c")]
    [InlineData("--hide names 'D'|Did you mean 'd'?", "hide=D")]
    [InlineData("--where names 'Clark'|Did you mean 'Clerk'?", "where=Clark=Ann")]
    [InlineData("--where keeps no case|Did you mean 'Asia'?", "where=Region=asia")]
    [InlineData("NAME=VALUE", "where=Region")]
    [InlineData("--ends-with 'a' keeps none of the log's 3 cases", "with=d", "ends-with=a")]
    [InlineData("Together, --without 'a' and --until 2025-01-03", "without=a", "until=2025-01-03")]
    [InlineData("--hide 'd' leaves no event", "without=a", "hide=d")]
    [InlineData("--from needs times", "from=2025-01-01", "timestamp=none")]
    [InlineData("--from must be before --until", "from=2025-01-01", "until=2025-01-01")]
    [InlineData("--with has a quote", "with=\"a")]
    public void A_filter_that_cannot_work_is_named(string parts, params string[] filters) =>
        AssertSays(Refusal(Csv, filters), parts.Split('|'));

    [Fact]
    public void The_newest_time_is_that_of_the_whole_log() =>
        Assert.Equal(new DateTime(2025, 2, 1, 9, 0, 0).Ticks, Read(Csv, "with=d").Log.Records!.NewestTime);

    [Fact]
    public void A_run_keeps_case_ids_only_on_request()
    {
        CaseRecords records = Run(Csv, new("cases", "true"), new("with", "d")).Log.Records!;

        Assert.Equal(["X2", "X3"], records.Ids!);
        Assert.Equal(["1", "#2"], Run(Samples.Xes, [new("cases", "true")]).Log.Records!.Ids!);
        Assert.Null(Run(Csv).Log.Records!.Ids);
        Assert.EndsWith(
            "by --where on ids.", Read(Csv, "where=case=X1").Reading.Filter!.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("case,activity,timestamp\nX1,a,04/03/2021\nX1,b,03/04/2021", "")]
    [InlineData("""<log><trace><string key="concept:name" value="X1"/><event/></trace></log>""", "")]
    [InlineData(Csv, "case=X9")]
    public void The_refusal_of_a_run_quotes_no_case_id(string log, string where)
    {
        Assert.Contains("X1", Refusal(log, $"where={where}"), StringComparison.Ordinal);
        Assert.DoesNotContain(
            "X1",
            Assert.Throws<BadInputException>(() => Run(log, [new("where", where)])).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Watching_needs_the_last_activities_and_times()
    {
        AssertSays(
            Assert.Throws<BadInputException>(() => Run(Csv, [new("watch", "7")])).Message,
            "--ends-with",
            "are 'd' (ends 2 cases), 'b, then c' (ends 1 case).");
        AssertSays(
            Assert.Throws<BadInputException>(() =>
                Run(Csv, new("watch", "7"), new("ends-with", "d"), new("timestamp", "none"))).Message,
            "--watch needs times");
    }

    private static LogFile Run(string log, params KeyValuePair<string, string>[] options) => RunReader.Read(
        new MemoryStream(System.Text.Encoding.UTF8.GetBytes(log)),
        "log",
        RunOptions.Parse(options),
        TestContext.Current.CancellationToken);
}
