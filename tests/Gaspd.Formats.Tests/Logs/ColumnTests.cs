using Gaspd.Core;
using Gaspd.Formats.Logs;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Logs;

public sealed class ColumnTests
{
    [Theory]
    [InlineData("case:concept:name,concept:name,time:timestamp")]
    [InlineData("case concept:name,event concept:name,event time:timestamp")]
    [InlineData(" CASE ID , Event Name ,Complete Timestamp")]
    [InlineData("case_id,activity_name,event_time")]
    [InlineData("_CASE_KEY,ACTIVITY_EN,EVENTTIME")]
    [InlineData("case,event,completeTime")]
    [InlineData("[CaseId],[Task],[DateTime]")]
    [InlineData("log.trace_id,log.action,Timestamp (UTC)")]
    [InlineData("PROC_INST_ID_,ACT_NAME_,END_TIME_")]
    [InlineData("Fall-ID,Aktivität,Zeitstempel")]
    [InlineData("ID du cas,Activité,Horodatage")]
    [InlineData("Caso,Actividad,Fecha y hora")]
    [InlineData("Кейс,Действие,Время")]
    [InlineData("案例编号,活动,时间")]
    [InlineData("ケースＩＤ,アクティビティ,タイムスタンプ")]
    public void Usual_headers_are_found(string header)
    {
        LogFile file = Read(WithHeader(header));

        Assert.Equal(Samples.Traces, file.Traces());
        Assert.Empty(file.Reading.Warnings);
    }

    [Theory]
    [InlineData("Ticket ID,Status,Logged")]
    [InlineData("order_case_id,log_activity_name,log_time")]
    public void Headers_that_only_suggest_a_role_are_pointed_out(string header)
    {
        LogFile file = Read(WithHeader(header));

        Assert.Equal(Samples.Traces, file.Traces());
        Assert.All(["--case", "--activity", "--timestamp"], option => Assert.Equal(1, file.Warning(option).Count));
    }

    [Fact]
    public void Unknown_headers_are_listed_and_can_be_named()
    {
        string csv = "Report\n" + WithHeader("Ding,Was,Wann");
        BadInputException refusal = Assert.Throws<BadInputException>(() => Read(csv));

        AssertSays(refusal.Message, "'Ding', 'Was', 'Wann'", "--case", "--activity", "--timestamp");
        Assert.Equal(["Ding", "Was", "Wann"], LogChoices.Of(refusal, LogChoices.Columns));
        Assert.Equal(Samples.Traces, Read(csv, "case=ding", "activity=Was", "timestamp=WANN").Traces());
        AssertSays(Refusal(csv, "case=Ding", "activity=Was", "timestamp=Zeit"), "--timestamp names 'Zeit'");
    }

    [Fact]
    public void Equally_likely_columns_must_agree()
    {
        Assert.Equal("a", Read("Case ID,case_id,activity\n1,1,a\n").Traces());
        AssertSays(Refusal("Case ID,case_id,activity\n1,2,a\n"), "'Case ID', 'case_id' could hold the case id");
        AssertSays(Refusal("case,activity,In,Paid\n1,a,2025-01-01,2025-02-01\n"), "'In', 'Paid' could hold the time");
        AssertSays(Refusal("case,activity,Time,Paid\n1,a,5,2025-02-01\n"), "'Time', 'Paid' could hold the time");
    }

    [Theory]
    [InlineData(
        "Start Timestamp,Complete Timestamp",
        "2025-01-01 08:00,2025-01-01 12:00",
        "2025-01-01 09:00,2025-01-01 10:00",
        "Complete Timestamp")]
    [InlineData("Start Timestamp,Complete Timestamp", "2025-01-01 12:00,", "2025-01-01 09:00,", "Start Timestamp")]
    [InlineData("Date,Time", "2025-01-01,1:30 PM", "2025-01-01,9:00 AM", "Date + Time")]
    [InlineData("Date,Time", "2025-01-01 00:00:00.000,13:30:00", "2025-01-01 00:00:00.000,09:00:00", "Date + Time")]
    [InlineData("UDATE,UTIME", "20250101,133000", "20250101,90000", "UDATE + UTIME")]
    [InlineData("Datum,Uhrzeit", "13.01.2025,08:00", "12.01.2025,09:00", "Datum + Uhrzeit")]
    [InlineData("Date,Time", "45658,0.5625", "45658,0.375", "Date + Time")]
    [InlineData("Day,Clock", "2025-01-01,13:30", "2025-01-01,09:00", "Day + Clock")]
    [InlineData("Date,Duration", "2025-01-02,01:30", "2025-01-01,09:00", "Date")]
    [InlineData(
        "Start Time,End Date,End Time", "08:00,2025-01-01,13:30", "08:30,2025-01-01,09:00", "End Date + End Time")]
    [InlineData("Timestamp,Due date", "7,2025-01-01", "5,2025-01-02", "Timestamp")]
    [InlineData("Complete,Started", "no,2025-01-02", "yes,2025-01-01", "Started")]
    [InlineData("Data,Logged", "x,2025-01-02", "y,2025-01-01", "Logged")]
    [InlineData("created_at,cost", "1735725600,1", "1735722000,2", "created_at")]
    [InlineData("Time,cost", "10,1", "9,2", "Time")]
    public void The_times_are_found(string headers, string late, string early, string column)
    {
        LogFile file = Read($"case,activity,{headers}\n1,b,{late}\n1,a,{early}\n");

        Assert.Equal(("a,b", column), (file.Traces(), file.Reading.Timestamp));
    }

    [Fact]
    public void Times_that_cannot_be_read_do_not_pass_for_no_times() =>
        AssertSays(Refusal("case,activity,EVENT_TS\n1,a,2021-W12-3\n"), "row 2", "--date-format");

    [Fact]
    public void A_time_of_day_that_was_left_aside_is_pointed_out() =>
        Assert.Equal(1, Read("case,activity,Date,At\n1,a,2025-01-01,09:00\n").Warning("--timestamp 'Date+At'").Count);

    [Fact]
    public void Without_times_the_file_gives_the_order()
    {
        LogFile file = Read("case,activity,cost,version\n1,b,45000,1.2.3\n2,c,1,1.2.3\n1,a,44000,1.2.3\n");

        Assert.Equal(("b,a | c", null), (file.Traces(), file.Reading.Timestamp));
        Assert.Equal(3, file.Warning("file order").Count);
        Assert.Equal("Order,Pay | Pay,Order,Prüfen", Read(Samples.Csv, "timestamp=none").Traces());
    }

    [Fact]
    public void Several_columns_can_make_a_case_or_an_activity()
    {
        const string Csv = "Order,Line item,Step,lifecycle:transition\n1,10,a,start\n1,10,a,complete\n11,0,b,start\n";

        Assert.Equal(
            "a+start,a+complete | b+start",
            Read(Csv, "case=Order+Line item", "classifier=Step lifecycle:transition").Traces());
        Assert.Equal(" | a", Read(Csv, "case=Order, Line item", "lifecycle=complete").Traces());
    }

    private static string WithHeader(string header) => Samples.Csv.Replace("Case ID,Activity,Timestamp", header);
}
