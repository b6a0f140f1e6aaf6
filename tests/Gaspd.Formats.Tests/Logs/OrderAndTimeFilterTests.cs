using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Times;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Filters;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Logs;

public sealed class OrderAndTimeFilterTests
{
    private const string Csv = """
        case,activity,timestamp
        1,a,2025-01-03 16:00
        1,b,2025-01-03 16:30
        1,c,2025-01-06 10:00
        2,b,2025-01-07 00:30
        2,a,2025-01-07 09:00
        2,c,2025-01-07 13:00
        2,c,2025-01-07 14:00
        """;

    [Theory]
    [InlineData("b,a,c,c", "starts-with=b")]
    [InlineData("a,b,c", "sequence=a,b")]
    [InlineData("b,a,c,c", "sequence=c,c")]
    [InlineData("b,a,c,c", "step=a,c")]
    [InlineData("a,c", "variant=a,c", "hide=b")]
    [InlineData("a,b,c", "longer-than=1d")]
    [InlineData("b,a,c,c", "longer-than=3h", "hours=Mon-Fri 09:00-17:00")]
    [InlineData("b,a,c,c", "shorter-than=5h", "start=a", "stop=c")]
    [InlineData("a,b,c", "active-from=2025-01-04", "active-until=2025-01-05")]
    [InlineData("b,a,c,c", "from=2025-01-07", "time-zone=Asia/Tokyo")]
    [InlineData("a,b,c", "until=2025-01-06T15:30Z", "time-zone=Asia/Tokyo")]
    [InlineData("a,b,c", "filter=with=a,sequence=a%2Cb&with=c")]
    [InlineData("a,b,c | b,a,c", "merge-repeats=true")]
    [InlineData("a,b", "as-of=2025-01-04", "without=c")]
    public void Cases_are_chosen_by_order_duration_and_period(string traces, params string[] filters) =>
        Assert.Equal(traces, Read(Csv, filters).Traces());

    [Fact]
    public void A_part_of_a_map_tells_two_boxes_of_one_activity_apart()
    {
        var builder = new SdagBuilder();
        int[] nodes = [.. "abcba".Select(label => builder.AddNode($"{label}")), SdagBuilder.Output];
        foreach ((int from, int to) in new[] { (0, 1), (1, 2), (2, 3), (0, 4), (4, 5), (5, 3), (3, -1) })
        {
            builder.AddArc(from, to, 1);
        }

        Sdag map = builder.Build(2);
        string Through(string place, MapKind kind) => Read(Csv, $"through={MapPart.Of(map, kind, place)}").Traces();

        Assert.Equal("a,b,c", Through($"{nodes[0]}", MapKind.Overview));
        Assert.Equal("b,a,c,c", Through("5-3", MapKind.Overview));
        Assert.Equal("a,b,c", Through("3", MapKind.Strict));
    }

    [Fact]
    public void Pairs_join_each_completion_with_the_earliest_unused_start()
    {
        LogFile file = Read(
            """
            case,activity,lifecycle,timestamp
            1,a,schedule,2025-01-01 07:00
            1,a,start,2025-01-01 08:00
            1,a,START,2025-01-01 09:00
            1,b,complete,2025-01-01 10:00
            1,a,complete,2025-01-01 11:00
            """,
            "lifecycle=pairs");
        EventTimes times = file.Log.Records!.Events;

        Assert.Equal("a,b,a", file.Traces());
        Assert.Equal([9, 10, 8], [Hour(times.StartOf(0)), Hour(times.StartOf(1)), Hour(times.StartOf(2))]);
        Assert.Equal((EventTimes.None, 10, 11), (times.EndOf(0), Hour(times.EndOf(1)), Hour(times.EndOf(2))));
        Assert.Equal([false, false, true], [times.HasWork(0), times.HasWork(1), times.HasWork(2)]);
        Assert.Equal(1, file.Warning("no completion follows").Count);

        static int Hour(long ticks) => new DateTime(ticks).Hour;
    }

    [Theory]
    [InlineData("case,activity,start,end\n1,Cut,2025-01-01 08:00,2025-01-01 10:00\n"
        + "1,Weld,2025-01-01 10:30,2025-01-01 15:00")]
    [InlineData("""
        <log><trace><event><string key="concept:name" value="Cut"/><date key="start_timestamp" value="2025-01-01T08:00:00"/>
        <date key="time:timestamp" value="2025-01-01T10:00:00"/></event><event><string key="concept:name" value="Weld"/>
        <date key="time:timestamp" value="2025-01-01T15:00:00"/></event></trace></log>
        """)]
    public void A_case_lasts_from_its_earliest_start(string log)
    {
        (long start, long end) = Read(log).Log.EachSpan().Single().Span!.Value;
        Assert.Equal(TimeSpan.FromHours(7), new TimeSpan(end - start));
    }

    [Fact]
    public void Handovers_leave_out_the_events_that_name_nobody()
    {
        static string Event(string? by) =>
            $"<event>{(by is null ? "" : $"<string key='org:resource' value='{by}'/>")}</event>";
        LogFile file = Read(
            "<log><global scope='event'><string key='org:resource' value='UNKNOWN'/></global>"
                + $"<trace>{Event("Ann")}{Event(null)}{Event("Ann")}{Event("Bob")}</trace></log>",
            "activity=org:resource",
            "merge-repeats=true");

        Assert.Equal("Ann,Bob", file.Traces());
        Assert.Equal(1, file.Warning("without 'org:resource'").Count);
    }

    [Theory]
    [InlineData("2062-03-01", 1)]
    [InlineData("2026-03-01", 1)]
    [InlineData("2025-03-20", 0)]
    public void A_date_long_after_all_others_is_not_where_the_log_ends(string last, int strays)
    {
        var first = new DateTime(2025, 1, 1);
        LogFile file = Read("case,activity,timestamp\n"
            + string.Concat(Enumerable.Range(0, 60).Select(day => $"{day / 2},a{day % 2},{first.AddDays(day):O}\n"))
            + $"0,b,{last}T00:00:00");
        CaseRecords records = file.Log.Records!;

        Assert.Equal(strays > 0 ? first.AddDays(59).Ticks : records.Times.Max(), records.NewestTime);
        Assert.Equal(
            strays, file.Reading.Warnings.Where(one => one.Message.Contains("long after")).Sum(one => one.Count));
    }
}
