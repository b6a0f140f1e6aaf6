using System.CommandLine;
using System.Text.Json.Nodes;

namespace Gaspd.Benchmarks.Reading;

/// <summary>
/// Generated logs of 1 and 10 million events through the whole pipeline. Triples go in batches, so that the fixed cost
/// of their activities does not hide the cost of the log. The memory is gaspd's, without Azurite's.
/// </summary>
internal static class LargeLogs
{
    public static Command Create()
    {
        var formats = new Argument<string[]>("FORMAT") { DefaultValueFactory = _ => ["csv", "xes"] };
        var command = new Command(
            "scale", "Generated logs of 1 and 10 million events through gaspd run. It needs 3 GB of temporary files.")
        {
            formats.AcceptOnlyFromAmong("csv", "xes"),
        };
        command.SetAction(parsed =>
        {
            MarkdownTable.Header(
                "Format",
                "Events",
                "Variants",
                "File, MB",
                "`inspect`, s",
                "Its peak, MB",
                "`run`, s",
                "Its peak, MB",
                "Time against the smaller");
            foreach (string format in parsed.GetRequiredValue(formats))
            {
                Measure(format, 10_000_000, Measure(format, 1_000_000, null));
            }
        });
        return command;
    }

    private static double Measure(string format, int events, double? smallerSeconds)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("gaspd-benchmark-");
        try
        {
            string log = Path.Combine(folder.FullName, $"generated.{format}");
            Action<string, int> write = format == "csv" ? GeneratedLog.WriteCsv : GeneratedLog.WriteXes;
            write(log, events);
            var inspect = Measured.Gaspd("inspect", log, "--json");
            var run = Measured.Gaspd("run", log, "--out", folder.FullName, "--triples-per-activity", "64");
            JsonNode read = JsonNode.Parse(File.ReadAllText(Path.Combine(folder.FullName, "front.json")))!["log"]!;
            MarkdownTable.Row(
                $"{format.ToUpperInvariant()} | {(long)read["events"]!:N0} | {(int)read["variants"]!:N0} | "
                + $"{new FileInfo(log).Length / 1e6:N0} | {inspect.Seconds:F1} | {inspect.PeakMegabytes:F0} | "
                + $"{run.Seconds:F1} | {run.PeakMegabytes:F0} | {run.Seconds / smallerSeconds:F1}");
            return run.Seconds;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
