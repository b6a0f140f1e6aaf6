using System.CommandLine;

namespace Gaspd.Benchmarks.Reading;

/// <summary>
/// One generated log of ten million events, read as one file and as a folder of a year's daily exports.
/// </summary>
internal static class DailyFiles
{
    private const int Events = 10_000_000;
    private const int Days = 365;

    public static Command Create()
    {
        var command = new Command(
            "daily", "Ten million events as one file and as 365 daily files. It needs 1.3 GB of temporary files.");
        command.SetAction(_ =>
        {
            DirectoryInfo folder = Directory.CreateTempSubdirectory("gaspd-benchmark-");
            try
            {
                Measure(Path.Combine(folder.FullName, "whole.csv"), folder.CreateSubdirectory("daily").FullName);
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        });
        return command;
    }

    private static void Measure(string whole, string daily)
    {
        GeneratedLog.WriteCsv(whole, Events);
        Split(whole, daily);
        MarkdownTable.Header("Log", "`inspect`, s", "Its peak, MB", "Time against one file");
        var one = Measured.Median(3, () => Measured.Gaspd("inspect", whole, "--json"));
        var many = Measured.Median(3, () => Measured.Gaspd("inspect", daily, "--json"));
        MarkdownTable.Row($"One file | {one.Seconds:F1} | {one.PeakMegabytes:F0} | 1.0");
        MarkdownTable.Row(
            $"{Days} files | {many.Seconds:F1} | {many.PeakMegabytes:F0} | {many.Seconds / one.Seconds:F1}");
    }

    // Each export starts with the last hour of the one before it.
    private static void Split(string whole, string daily)
    {
        string[] before = [];
        string header = File.ReadLines(whole).First();
        foreach ((int day, string[] rows) in File.ReadLines(whole).Skip(1).Chunk((Events / Days) + 1).Index())
        {
            File.WriteAllLines(
                Path.Combine(daily, $"day-{day:000}.csv"), [header, .. before.TakeLast(before.Length / 24), .. rows]);
            before = rows;
        }
    }
}
