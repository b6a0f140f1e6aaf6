using System.CommandLine;
using System.Diagnostics;
using Gaspd.Benchmarks.Reading;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Times;
using EventLog = Gaspd.Core.Logs.EventLog;

namespace Gaspd.Benchmarks.Search;

/// <summary>The time to count and time one map, which the viewer does for every filter.</summary>
internal static class RecountSpeed
{
    public static Command Create()
    {
        var command = new Command("recount", "Counts and times the recommended map on a million generated events.");
        command.SetAction(_ =>
        {
            string path = Path.GetTempFileName();
            try
            {
                GeneratedLog.WriteCsv(path, 1_000_000);
                Measure(LogReader.Read(path).Log, new LogOptions { Hours = "Mon-Fri 09:00-17:00" });
            }
            finally
            {
                File.Delete(path);
            }
        });
        return command;
    }

    private static void Measure(EventLog log, LogOptions office)
    {
        Sdag map = Discovery.RunOverview(log, new SearchSettings { Effort = 0.1 }).Grouped!.Recommended.ToSdag();
        long[] starts = Array.ConvertAll(log.Records!.Times, end => end - TimeSpan.TicksPerHour);
        MarkdownTable.Header("Each event has", "All hours, ms", "Working hours, ms");
        MarkdownTable.Row($"One time | {Cells([])}");
        MarkdownTable.Row($"A start and an end | {Cells(starts)}");

        string Cells(long[] eventStarts) => string.Join(" | ", ((LogOptions[])[new(), office]).Select(options =>
            Median(log.WithRecords(log.Records with { Starts = eventStarts, Calendar = options.Calendar() }))));

        string Median(EventLog timed) => Enumerable.Range(0, 9).Select(_ =>
        {
            var watch = Stopwatch.StartNew();
            LogReplay.CountOnce(map, MapKind.Overview, timed);
            return watch.Elapsed.TotalMilliseconds;
        }).Order().ElementAt(4).ToString("F0", null);
    }
}
