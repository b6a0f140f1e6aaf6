using System.Text.RegularExpressions;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Tables;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Logs;

/// <summary>
/// Tables of one invented process under headers that say little. In a layout, each header is followed by what its
/// column holds.
/// </summary>
public sealed class ColumnChoiceTests
{
    [Theory]
    [InlineData("=row,Patient=case,Activity=step,Timestamp=time", "Patient", "Activity", "Timestamp")]
    [InlineData(
        "id=row,owner_id=person,deal_id=case,stage=step,changed=time,amount=amount", "deal_id", "stage", "changed")]
    [InlineData("event_id=row,car_id=case,station_id=region,event=step,ts=time", "car_id", "event", "ts")]
    [InlineData("user_id=case,country=region,event_name=step,event_time=time", "user_id", "event_name", "event_time")]
    [InlineData("user_id=person,Sendung=case,Aktion=step,Zeit=time", "Sendung", "Aktion", "Zeit")]
    [InlineData("customer_id=customer,loan_no=case,Status=step,Date=time", "loan_no", "Status", "Date")]
    [InlineData("Kto=person,Co=step,Sprawa=case,Kiedy=time,Gdzie=region", "Sprawa", "Co", "Kiedy")]
    [InlineData("Case ID=case,Activity Type=region,Task=step,Timestamp=time", "Case ID", "Task", "Timestamp")]
    [InlineData("Case ID=case,Event Type=kind,Task=step,Timestamp=time", "Case ID", "Task", "Timestamp")]
    [InlineData("Case ID=case,Activity Type=kind,Step=step,Timestamp=time", "Case ID", "Step", "Timestamp")]
    [InlineData(
        "Id=row,OpportunityId=case,CreatedById=person,CreatedDate=time,StageName=step,"
            + "CloseDate=due,SystemModstamp=later",
        "OpportunityId",
        "StageName",
        "CreatedDate")]
    public void An_evident_reading_is_taken(string layout, string id, string activity, string time)
    {
        Assert.All([(25, false), (400, true), (3_000, false)], size =>
        {
            LogFile file = Read(Table(layout, size.Item1, size.Item2));

            Assert.Equal((id, activity, time), (file.Reading.Case, file.Reading.Activity, file.Reading.Timestamp));
            Assert.Equal(size.Item1, file.Log.CaseCount);
            Assert.Equal(id != "Case ID", file.Reading.Warnings.Any(warning => warning.Message.Contains("--case")));
        });
    }

    [Theory]
    [InlineData("Ding=case,Summe=amount,Was=step,Wann=time", 20)]
    [InlineData("Ding=case,Was=step,Wann=time", 2)]
    [InlineData("it's=case,Other=amount,Activity=step,Day=date,Time=clock", 20)]
    public void A_doubtful_reading_is_refused_with_options_that_work(string layout, int cases)
    {
        string table = Table(layout, cases, shuffled: false);
        string refusal = Refusal(table);
        string[] options = [.. Regex.Matches(refusal.Split(TableRefusal.GuessFollows)[1], @"--(\w+) (\S+)")
            .Select(option => $"{option.Groups[1]}={option.Groups[2].Value.Trim('\'').Replace("'\\''", "'")}")];

        Assert.Equal(3, options.Length);
        Assert.DoesNotMatch("no header|unpivot", refusal);
        Assert.Equal(
            Read(Table("case=case,activity=step,timestamp=time", cases, shuffled: false)).Traces(),
            Read(table, options).Traces());
    }

    [Fact]
    public void People_are_not_taken_for_cases() => AssertSays(
        Refusal(Table("Resource=person,Region=region,Activity=step,Timestamp=time", 300, shuffled: false)), "case id");

    [Fact]
    public void A_row_per_case_is_not_read_as_a_log_of_customers() => AssertSays(
        Refusal(Table("order_id=row,customer_id=person,status=region,paid=time,sent=later", 50, shuffled: false)),
        "row per case");

    [Theory]
    [InlineData("Start Time=time,End Time=later", "", "End Time", "Start Time")]
    [InlineData("start_timestamp=time,time:timestamp=later", "", "time:timestamp", "start_timestamp")]
    [InlineData("work_began=time,work_finished=later", "", "work_finished", "work_began")]
    [InlineData("task_start_timestamp=time,task_end_timestamp=later", "", "task_end_timestamp", "task_start_timestamp")]
    [InlineData("Date début=time,Date fin=later", "", "Date fin", "Date début")]
    [InlineData("Date=date,Start=clock,End=laterclock", "", "Date + End", "Date + Start")]
    [InlineData("Start Date=due,Timestamp=time", "", "Timestamp", "")]
    [InlineData("Timestamp=time,End Time=later", "", "Timestamp", "")]
    [InlineData("Timestamp=time,End Time=later", "End Time", "End Time", "Timestamp")]
    [InlineData("Start Time=time,End Time=later", "Start Time", "Start Time", "")]
    public void A_start_is_paired_with_its_end(string times, string option, string end, string start)
    {
        Row[] rows = [.. Table($"case=case,activity=step,{times}", 5, shuffled: false)
            .Split('\n').Select(line =>
            {
                var row = new Row();
                Array.ForEach(line.Split(','), cell => row.AddValue(cell));
                return row;
            })];
        var context = new ReadContext(new LogOptions { Timestamp = option == "" ? null : option }, default);

        var layout = new ColumnFinder(new(rows[0].Cells(), rows[1..]), context).Find();

        Assert.Equal((end, start), (layout.NameOf(layout.Time), layout.NameOf(layout.Start)));
    }

    private static string Table(string layout, int cases, bool shuffled)
    {
        var random = new Random(cases);
        string[][] columns = [.. layout.Split(',').Select(column => column.Split('='))];
        string[] steps = ["Open", "Check", "Quote", "Approve", "Close"];
        List<string> rows = [];
        for (int id = 0; id < cases; id++)
        {
            DateTime opened = new DateTime(2025, 3, 13, 8, 0, 0).AddDays(id % 60);
            (DateTime time, int amount) = (opened, 100 + random.Next(cases * 5));
            foreach (string step in steps.Where(step => step != "Quote" || id % 3 > 0))
            {
                time = time.AddMinutes(random.Next(30, 120));
                rows.Add(string.Join(',', columns.Select(column => FormattableString.Invariant(column[1] switch
                {
                    "row" => (FormattableString)$"{rows.Count}",
                    "case" => $"{7000 + id}",
                    "customer" => $"C{id / 3}",
                    "step" => $"{step}",
                    "kind" => $"{(step.Length % 2 == 0 ? "Manual" : "System")}",
                    "person" => $"u{random.Next(6)}",
                    "region" => $"{(id % 2 == 0 ? "North" : "South")}",
                    "amount" => $"{amount}",
                    "time" => $"{time:s}",
                    "later" => $"{time.AddMinutes(20):s}",
                    "date" => $"{time:yyyy-MM-dd}",
                    "clock" => $"{time:HH:mm}",
                    "laterclock" => $"{time.AddMinutes(20):HH:mm}",
                    _ => $"{opened:s}",
                }))));
            }
        }

        return string.Join('\n', (shuffled ? rows.OrderBy(_ => random.Next()) : rows.AsEnumerable())
            .Prepend(string.Join(',', columns.Select(column => column[0]))));
    }
}
