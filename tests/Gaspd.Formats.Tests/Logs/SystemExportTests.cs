using Gaspd.Formats.Logs;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Logs;

/// <summary>Tables as real systems export them. In the data, a bar ends a row.</summary>
public sealed class SystemExportTests
{
    [Theory]
    [InlineData("timestamp|1,c,2025-01-02|1,b,2025-01-01|1,a,2025-01-01", "newest first")]
    [InlineData("timestamp|1,c,1900-01-01|1,b,2025-01-02|1,a,2025-01-01", "newest first")]
    [InlineData("timestamp,Seq No|1,b,2025-01-01,10|1,c,2025-01-02,1|1,a,2025-01-01,9", null)]
    [InlineData("timestamp,sequence|1,c,2025-01-02,1|1,a,2025-01-01,1|1,b,2025-01-01,2", null)]
    [InlineData("Sort order|1,c,3|1,a,1|1,b,2", "the order of 'Sort order'")]
    [InlineData("timestamp|1,a,2025-01-01|1,b,9999-12-31 23:59:59|1,c,2025-01-02", "no time")]
    [InlineData("timestamp|1,a,13/01/2025|1,b,01/01/1753|1,c,14/01/2025", "no time")]
    [InlineData("timestamp|1,a,2025-01-01T09:00:00Z|1,b,1970-01-01T01:00:00+01:00|1,c,2025-01-02T09:00:00Z", "no time")]
    [InlineData("timestamp|1,a,1735725600|1,b,0|1,c,1735725700", "no time")]
    [InlineData("timestamp|1,b,1970-01-05|1,a,1970-01-01|1,c,1972-01-01", null)]
    [InlineData("timestamp|1,b,0.50000000|1,c,2.00000000|1,a,0.00000000", null)]
    [InlineData("timestamp,x|1,b,2025-01-01 11:00,a.m.|1,c,2025-01-01 01:00,p.m.|1,a,2025-01-01 12:00,a.m.", null)]
    [InlineData("Date,Time,TZ|1,b,2025-01-01,09:00,UTC|1,c,2025-01-01,08:00,-05:00|1,a,2025-01-01,09:30,CET", null)]
    [InlineData("timestamp,UTC offset|1,b,2025-01-01 00:00,0|1,c,2025-01-01 00:00,-5|1,a,2025-01-01 01:00,2", null)]
    [InlineData(
        "Timestamp (UTC),Zone|1,b,2025-01-01 09:00,JST|1,c,2025-01-01 10:00,CET|1,a,2025-01-01 08:00,EST", null)]
    [InlineData("timestamp|1,c,am 13.01.2025 um 12:30|1,a,am 13.01.2025 um 9:00|1,b,11:00 Uhr am 13.01.2025", null)]
    [InlineData("timestamp|1,b,2025-01-01 AM 9:00|1,c,2025-01-01 PM 1:00|1,a,2025-01-01 AM 12:30", null)]
    [InlineData("timestamp|1,a,2025-01-01 09:00 IST|1,b,2025-01-01 09:00 CET|1,c,2025-01-01 09:00 EST", "ambiguous")]
    [InlineData("timestamp|1,a,2025-01-01 09:00 CST|1,b,2025-07-01 09:00 CDT|1,c,2025-12-01 09:00 CST", null)]
    [InlineData("timestamp|1,a,2025-01-01 09:00|1,b,2025-01-02|1,c,2025-01-02 09:00", "time of day")]
    [InlineData("timestamp|1,a,1.73572E+12|1,b,1.73572E+12|1,c,1.73573E+12", "rounded")]
    [InlineData(
        "Start Date,changed|1,b,2025-01-01,2025-01-03|1,a,2025-01-01,2025-01-02|1,c,2025-01-01,2025-01-04",
        "'changed'")]
    [InlineData(
        "Date,logged|1,b,13.1.2025,2025-01-13 18:00|1,a,13.1.2025,2025-01-13 09:00|1,c,14.1.2025,2025-01-14 08:00",
        "'logged'")]
    [InlineData(
        "Date,Start,End|1,b,2025-01-01,23:00,00:30|1,a,2025-01-01,09:00,10:00|1,c,2025-01-02,08:00,09:00", null)]
    [InlineData(
        "Start,End|1,b,2025-01-02,NULL|1,a,2025-01-01,2025-01-01|1,c,2025-01-03,9999-12-31", "start time in 2 rows")]
    [InlineData("timestamp|1,a,2025-01-01|timestamp,note,Case,activity|2025-01-03,x,1,c|2025-01-02,x,1,b", "header")]
    [InlineData("timestamp,offset|1,a,2025-01-01 09:00,0|1,b,2025-01-01 09:01,1|1,c,2025-01-01 09:02,2", null)]
    [InlineData("timestamp,tz|1,a,2025-01-01 09:00,60|1,b,2025-01-01 09:01,120|1,c,2025-01-01 09:02,0", "time zones")]
    [InlineData(
        "Start Date,Start Time,End Date,End Time|1,c,2025-01-03,09:00,,|1,a,2025-01-01,09:00,2025-01-01,10:00"
            + "|1,b,2025-01-02,09:00,2025-01-02,10:00",
        "start time in 1 row")]
    [InlineData("timestamp|1,a,2025-01-01 09:00|1,b,2099-12-31 23:59:59|1,c,2025-01-02 09:00", "no time")]
    [InlineData("timestamp|1,a,13.01.2025|1,b,01.01.2050|1,c,14.01.2025", "no time")]
    [InlineData("timestamp|1,a,2025-03-01T09:00Z|1,b,2000-01-01T00:00+01:00|1,c,2025-03-02T09:00Z", "no time")]
    [InlineData("timestamp|1,c,2026-01-01|1,a,2024-12-31|1,b,2025-06-01", null)]
    [InlineData("Start,End|1,b,2025-01-02,2025-01-02|1,a,2025-01-01,2025-01-02|1,c,2025-01-02,2025-01-03", null)]
    [InlineData("timestamp,TRANSACTION_ORDER_|1,b,2025-01-01,5|1,a,2025-01-01,3|1,c,2025-01-02,7", null)]
    [InlineData("timestamp,SEQUENCE_COUNTER_|1,b,2025-01-01,5|1,a,2025-01-01,3|1,c,2025-01-02,7", null)]
    [InlineData("timestamp|1,a,13-01-24|1,b,14-06-24|1,c,15-12-24", "year-first")]
    public void The_order_of_events_is_not_lost(string table, string? warning)
    {
        LogFile file = Table($"Case,activity,{table}");

        Assert.Equal("a,b,c", file.Traces());
        Assert.Equal(
            warning is null ? 0 : 1, file.Reading.Warnings.Count(each => each.Message.Contains(warning ?? "")));
    }

    [Theory]
    [InlineData("21-11-15|1,b,22-01-15|2,a,22-10-15|2,b,23-02-15")]
    [InlineData("23/11/05|1,b,24/02/05|2,a,24/03/07|2,b,24/04/07")]
    public void A_short_year_that_fits_at_either_end_is_not_guessed(string rows)
    {
        string table = $"case,activity,timestamp|1,a,{rows}".Replace('|', '\n');

        AssertSays(Refusal(table), "--date-format year-first");
        Assert.Equal("a,b | a,b", Read(table, "date-format=year-first").Traces());
    }

    [Fact]
    public void The_hour_that_comes_twice_is_pointed_out()
    {
        const string Rows = "case,activity,timestamp|1,a,2025-11-02 01:40:00#|1,b,2025-11-02 02:10:00#";

        Assert.Equal(1, Table(Rows.Replace("#", ""), "time-zone=America/New_York").Warning("comes twice").Count);
        Assert.Empty(Table(Rows.Replace("#", "-05:00"), "time-zone=America/New_York").Reading.Warnings);
        Assert.SkipUnless(TimeZoneInfo.TryFindSystemTimeZoneById("Asia/Tokyo", out _), "The system has no regions.");
        Assert.Equal(1, Table(Rows.Replace("#", " America/New_York")).Warning("comes twice").Count);
    }

    [Fact]
    public void A_row_that_one_file_has_twice_is_kept_and_pointed_out()
    {
        LogFile file = Table("case,activity,timestamp|1,a,2025-01-01|1,b,2025-01-02|1,c,2025-01-02|1,b,2025-01-02");

        Assert.Equal(("a,b,c,b", 1), (file.Traces(), file.Warning("same case, activity and time").Count));
    }

    [Fact]
    public void Readable_names_beside_codes_are_pointed_out()
    {
        (string Code, string Name)[] steps = [("VA01", "Create order"), ("MIGO", "Post goods"), ("F110", "Pay")];
        (int Case, string Code, string Name, string Clerk)[] events = [.. Enumerable.Range(0, 90).Select(row =>
            (row / 3, steps[row % 3].Code, steps[row % 3].Name, row % 2 == 0 ? "Ann Lee" : "Bo Berg"))];
        string csv = "case,activity,Wer,Was|"
            + string.Join('|', events.Select(e => $"{e.Case},{e.Code},{e.Clerk},{e.Name}"));
        string xes = "<log><trace>" + string.Concat(events.Select(e =>
            $"<event><string key='concept:name' value='{e.Code}'/><string key='Wer' value='{e.Clerk}'/>"
            + $"<string key='Was' value='{e.Name}'/></event>")) + "</trace></log>";

        Assert.All([csv, xes], log => Assert.Equal(1, Table(log).Warning("--activity 'Was'").Count));
        Assert.DoesNotContain(Table(csv, "activity=Was").Reading.Warnings, one => one.Message.Contains("codes"));
    }

    [Fact]
    public void A_region_follows_any_kind_of_date()
    {
        Assert.SkipUnless(TimeZoneInfo.TryFindSystemTimeZoneById("Asia/Tokyo", out _), "The system has no regions.");

        Assert.Equal(
            "a,b",
            Table("case,activity,timestamp|1,b,13/07/2025 06:00 Europe/London|1,a,13/07/2025 01:00 PM [Asia/Tokyo]")
                .Traces());
        Assert.Equal(
            "a,b",
            Table("case,activity,timestamp,timezone|1,b,2025-07-13 06:00,Europe/London|1,a,2025-07-13 13:00,Asia/Tokyo")
                .Traces());
    }

    [Theory]
    [InlineData("request_id,order_id,activity|r1,1,a|r2,1,b", "order_id", "activity")]
    [InlineData("case,Event,Step|1,7,a|1,8,b", "case", "Step")]
    [InlineData("case,Event,Status|1,e1,a|1,e2,b|2,e3,a|2,e4,b", "case", "Status")]
    [InlineData("case,Activity,Status|1,10,x|1,20,y|2,10,x|2,20,y", "case", "Activity")]
    [InlineData("case,Status,Stage|1,Closed,a|1,Closed,b", "case", "Stage")]
    [InlineData("case,old_status,new_status|1,x,a|1,a,b", "case", "new_status")]
    [InlineData("Issue key,Status,Old value,New value|1,b,x,a|1,b,a,b", "Issue key", "New value")]
    [InlineData("order_id,number,activity|1,5,a|2,5,a", "order_id", "activity")]
    [InlineData("case,Activity,Status|1,Manual,a|1,Manual,b|2,Auto,a|2,Auto,b", "case", "Status")]
    [InlineData(",Whatever,activity|0,1,a|1,1,b", "Whatever", "activity")]
    [InlineData("deal_id,stage,amount|1,a,5|1,b,5|,,10", "deal_id", "stage")]
    [InlineData("number,state|INC1,a|INC1,b", "number", "state")]
    public void A_column_wins_on_its_values_as_well_as_its_name(string table, string id, string activity)
    {
        LogReading reading = Table(table).Reading;

        Assert.Equal((id, activity), (reading.Case, reading.Activity));
    }

    [Fact]
    public void A_lifecycle_is_known_by_its_values()
    {
        const string Rows = "case,activity,Phase|1,a,BEGIN|1,a,Finished|1,b,BEGIN|1,b,Finished";

        Assert.Equal(2, Table(Rows).Warning("--lifecycle").Count);
        Assert.Equal("a,b", Table(Rows, "lifecycle=complete").Traces());
        Assert.Equal("a,b", Table(Rows, "lifecycle=start").Traces());
        Assert.Equal("a", Table("case,activity,Typ|1,a,Anfang|1,a,Schluss", "lifecycle=Schluss").Traces());
    }

    [Theory]
    [InlineData("1,a,2025-01-01|2,b,2025-01-02|3,a,2025-01-03", "--case")]
    [InlineData("1,a,2025-01-01|1,b,2025-01-01|2,b,2025-01-02|2,a,2025-01-02", "--timestamp")]
    [InlineData("1,a,2025-01-01|1,a,2025-01-02|2,b,2025-01-03|2,b,2025-01-04", "--activity")]
    [InlineData("1,a,2025-01-01|1,a,2025-01-02|1,b,2025-01-03|1,b,2025-01-04", "--lifecycle")]
    [InlineData("1,Pay,2025-01-01|1,PAY.,2025-01-02", "'Pay' and 'PAY.'")]
    public void An_implausible_log_gets_a_warning_that_says_what_to_change(string rows, string option) =>
        AssertSays(Assert.Single(Table($"case,activity,timestamp|{rows}").Reading.Warnings).Message, option);

    [Theory]
    [InlineData("7;Open;13.01.2025 09:00|7;Close;14.01.2025 09:00", "no header")]
    [InlineData(
        "Claim ID,Filed,Checked,Paid|1,2025-01-01,2025-01-02,|2,2025-01-02,2025-01-03,2025-01-04", "row per case")]
    [InlineData("case,activity,timestamp|1,a,20250131|1,b,20250231|1,c,20250301", "'20250231' in row 3")]
    [InlineData("<meta charset=utf-8><TABLE><TR><TD>case<TR><TD>1</TABLE>", "HTML table")]
    [InlineData("Obj\u0001\u0004\u0014avro.codec", "Avro")]
    [InlineData("// exported today|{\"case\": 1, \"activity\": \"a\"}", "JSON below a comment")]
    [InlineData("A7,Open,1735725600|A7,Close,1735725700", "no header")]
    [InlineData("7,Open|7,Close", "no header")]
    [InlineData("deal_id,stage,changed", "no rows")]
    [InlineData("Order 7,Open task,2025-01-01|Order 7,Close task,2025-01-02", "no header")]
    public void A_refusal_names_the_cause(string table, string cause) =>
        AssertSays(Refusal(table.Replace('|', '\n')), cause);

    [Theory]
    [InlineData("case,activity|1,a", "no column of times")]
    [InlineData("case,activity,timestamp|1,a,1|1,b,2", "plain numbers")]
    [InlineData("case,activity,timestamp|1,a,09:00|1,b,10:00", "without a date")]
    [InlineData("case,activity,timestamp|1,a,03/04/2025|1,b,03/05/2025", "--date-format")]
    [InlineData("""<log><trace><event><string key="concept:name" value="a"/></event></trace></log>""", "no time")]
    public void A_log_without_usable_times_says_why(string table, string cause)
    {
        LogFile file = Table(table);

        Assert.False(file.Log.HasTimes);
        AssertSays(file.Reading.NoTimes!, cause);
    }

    [Fact]
    public void A_flattened_ocel_table_gives_a_case_for_each_object()
    {
        const string Rows = "ocel:activity;ocel:type:item;ocel:type:order|a;['i 1', 'i2'];['o1']|b;[\"i2\"];|c;[];o1";

        Assert.Equal("a | a,b", Table(Rows, "object-type=item").Traces());
        Assert.Equal("a,c", Table(Rows, "object-type=order").Traces());
        AssertSays(Refusal(Rows.Replace('|', '\n')), "--object-type: 'item', 'order'");
    }

    [Fact]
    public void Xes_keeps_its_order_counts_negative_waits_and_is_sorted_on_request()
    {
        string xes =
            Samples.Xes.Replace("2025-03-13T09:15:00Z", "2025-03-12T09:15:00Z").Replace("2025-03-04T09", "soon");
        LogFile file = Read(xes);

        Assert.Equal(
            (Samples.Traces, 1, 1), (file.Traces(), file.Warning("negative").Count, file.Warning("no time").Count));
        Assert.Equal("Order,Pay | Prüfen,Order,Pay", Read(xes, "timestamp=time:timestamp").Traces());
    }

    private static LogFile Table(string rows, params string[] options) => Read(rows.Replace('|', '\n'), options);
}
