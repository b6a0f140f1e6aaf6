using System.CommandLine;
using System.Diagnostics;
using Gaspd.Core.Cases;
using Gaspd.Core.Models;
using Gaspd.Core.Search;
using Gaspd.Core.Times;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Attributes;
using Gaspd.Formats.Logs.Comparing;
using Gaspd.Formats.Logs.Readers;
using Gaspd.Formats.Logs.Times;
using Gaspd.Formats.Measures;
using Gaspd.Reports.Pages;
using Gaspd.Reports.Results;

namespace Gaspd.Benchmarks.Reading;

/// <summary>What the API does for a click in the viewer, on a generated log whose table is loaded already.</summary>
internal static class QuestionTimes
{
    private const int Runs = 5;

    public static Command Create()
    {
        var sizes = new Argument<int[]>("EVENTS") { DefaultValueFactory = _ => [1_000_000, 10_000_000] };
        var command = new Command("questions", "Times questions and filters on logs with five attributes.") { sizes };
        command.SetAction(parsed => Array.ForEach(parsed.GetRequiredValue(sizes), Measure));
        return command;
    }

    private static void Measure(int events)
    {
        string path = Path.GetTempFileName();
        try
        {
            GeneratedLog.WriteCsv(path, events, moreAttributes: true);
            var process = Measured.Gaspd(
                "measure", path, "--where", "Resource~user,Amount>0,Region!=r0,Channel~c,Reference~ref", "--json");
            CaseFile file = LogReader.ReadTable(path, new() { AttributeScope = AttributeScope.All }, default);
            MarkdownTable.Header($"{events:N0} events", "First, ms", $"Median of the next {Runs}, ms", "Answer, kB");
            foreach ((string name, Func<byte[]> ask) in Questions(file))
            {
                int length = 0;
                double[] times = [.. Enumerable.Range(0, Runs + 1).Select(_ =>
                {
                    long started = Stopwatch.GetTimestamp();
                    length = ask().Length;
                    return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
                })];
                MarkdownTable.Row(
                    $"{name} | {times[0]:N0} | {times[1..].Order().ElementAt(Runs / 2):N0} | {length / 1e3:N0}");
            }

            Console.WriteLine(
                $"\nThe table takes {file.Table.Bytes / 1e6:N0} MB. `gaspd measure` with all five attributes takes "
                + $"{process.Seconds:F1} s, and {process.PeakMegabytes:N0} MB at its peak.");
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static (string Name, Func<byte[]> Ask)[] Questions(CaseFile file)
    {
        var clock = new LogOptions { Start = "Create order", Stop = "Pay invoice" };
        var most = new LogOptions { Where = "Amount>=500", With = "Receive goods" };
        var settings = new SearchSettings { MaxSize = 60, Effort = 0.01 };
        var sheets = MapSheets.For(file.Cases.ToLog(), settings);
        Sdag map = Discovery.RunOverview(sheets.Log, settings).Recommended.ToSdag();
        WorkingCalendar hours =
            new LogOptions { TimeZone = "Europe/Amsterdam", Hours = "Mon-Fri 09:00-17:00" }.Calendar();
        CaseFile working = file with { Cases = Selection.All(file.Table with { Calendar = hours }) };
        return
        [
            ("Time between two activities, with risks", () => Ask(file, new() { Within = "5d" })),
            ("The same by month, in working hours", () => Ask(working, new() { Within = "5d", Every = "month" })),
            ("By a number, after two filters", () => Ask(file.Filter(most), new() { By = "Amount" })),
            ("By an attribute with up to a million values", () => Ask(file, new() { By = "Reference" })),
            ("A map recounted after two filters",
                () => sheets.Write(map, MapKind.Overview, file.Filter(most).Cases.ToLog())),
            ("The variants", () => VariantList.Write(file.Filter(most).Cases, (0, 50))),
            ("The longest cases", () => CaseList.Write(file.Filter(most).Cases, CaseOrder.Longest, (0, 50), false)),
            ("The attributes", () => AttributeList.Write(file.Cases, hasIds: false)),
            ("Handovers",
                () => HandoverSheet.Write(file.Cases.ByAttribute(file.Table.Named("by", "Resource")[0]).ToLog())),
            ("Some cases against the rest", () => ChangesJson.Write(
                FileComparison.AgainstRest(file, new() { With = "Change price" }, default).Comparison)),
        ];

        byte[] Ask(CaseFile cases, MeasureOptions question) =>
            MeasureJson.Write(LogMeasure.Answer(cases, clock, question));
    }
}
