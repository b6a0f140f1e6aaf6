using System.Globalization;
using Gaspd.Core.Measures;
using Gaspd.Core.Models;
using Gaspd.Formats;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Measures;

namespace Gaspd.Cli.Output;

/// <summary>A measure in sentences, and its rows as a table.</summary>
internal static class MeasureText
{
    private const int MaxValueLength = 40;

    public static void Print(MeasureAnswer answer, LogOptions clock, TextWriter output)
    {
        Measurement all = answer.Summary;
        bool working = !answer.Table.Calendar.CountsAllTime;
        string from = clock.Start is string start ? Wording.Quote(start) : "the beginning";
        string to = clock.Stop is string stop ? Wording.Quote(stop) : "the end";
        output.WriteLine(
            $"{Wording.Count(all.Cases, "case")}, timed from {from} to {to}{(working ? ", in working hours" : "")}");
        output.WriteLine();
        Line("Started", all.Started, all.Cases, "of the cases");
        Line("Early", all.Early == 0 ? null : all.Early, all.Started, "of those started. Their stop came first");
        Line("Timed", all.Timed, all.Started, "of those started");
        if (all.Seconds is DurationSummary seconds)
        {
            output.WriteLine(
                $"{"",-10}median {Time(seconds.Median)}, mean {Time(seconds.Mean)}, 90% within {Time(seconds.P90)}");
        }

        Line("Within", all.Within, all.Timed, $"of those timed took at most {answer.Question.Within}");
        Line("Late", all.Late, all.Timed, "of those timed took longer");
        Line("Cancelled", answer.Question.Cancel is null ? null : all.Cancelled, all.Started, "of those started");
        if (all.Overdue + all.Running > 0)
        {
            string now = Wording.Instant(answer.Table.NewestTime, answer.Table.Calendar.Zone)!;
            Line("Overdue", all.Overdue, all.Started, $"of those started were open and past the limit at {now}");
            Line("Running", all.Running, all.Started, "of those started still had time");
            int? atRisk = all.Running > 0 && answer.Clocks.History >= RiskModel.MinHistory ? all.AtRisk : null;
            Line("At risk", atRisk, all.Running!.Value, "of those running will probably miss it (an estimate)");
            output.Write(answer.NoRisk is string reason ? $"{"",-10}{reason}{Environment.NewLine}" : "");
        }

        Line("Outcome", all.Outcome, all.Cases, $"of the cases have {Wording.Quote(answer.Question.Outcome ?? "")}");
        PrintRows(answer, Time, output);

        string Time(double value) => Durations.Describe(value, working);

        void Line(string name, int? count, int whole, string text)
        {
            if (count is int some)
            {
                output.WriteLine($"{name,-10}{Number(some),9}  {(whole == 0 ? "" : $"{Share(some, whole),6} {text}")}");
            }
        }
    }

    private static string Number(int? count) => count?.ToString("N0", CultureInfo.InvariantCulture) ?? "";

    private static string Share(int? count, int whole) =>
        whole == 0 ? "" : ((double)count! / whole).ToString("0.0%", CultureInfo.InvariantCulture);

    private static void PrintRows(MeasureAnswer answer, Func<double, string> time, TextWriter output)
    {
        Measurement all = answer.Summary;
        (string Title, bool Shown, Func<Measurement, string> Cell)[] columns =
        [
            (answer.By?.Name ?? answer.Question.Every ?? "", true, row => row.Value ?? "(none)"),
            ("cases", true, row => Number(row.Cases)),
            ("timed", all.Timed != all.Cases, row => Number(row.Timed)),
            ("median", all.Timed > 0, row => row.Seconds is DurationSummary seconds ? time(seconds.Median) : ""),
            ("90% within", all.Timed > 0, row => row.Seconds is DurationSummary seconds ? time(seconds.P90) : ""),
            ("late", all.Late is not null, row => $"{Number(row.Late)} {Share(row.Late, row.Timed),6}"),
            ("overdue", all.Overdue > 0, row => Number(row.Overdue)),
            ("outcome", all.Outcome is not null, row => $"{Number(row.Outcome)} {Share(row.Outcome, row.Cases),6}"),
        ];
        string[][] cells = [.. columns.Where(column => column.Shown).Select(column =>
            all.Rows.Select(column.Cell).Prepend(column.Title)
                .Select(cell => Wording.OneLine(cell, MaxValueLength)).ToArray())];
        int[] widths = Array.ConvertAll(cells, column => column.Max(cell => cell.Length));
        for (int row = 0; row <= all.Rows.Count && all.Rows.Count > 0; row++)
        {
            output.Write(row == 0 ? Environment.NewLine : "");
            output.WriteLine(string.Join("   ", cells.Select((column, i) =>
                i == 0 ? column[row].PadRight(widths[i]) : column[row].PadLeft(widths[i]))).TrimEnd());
        }
    }
}
