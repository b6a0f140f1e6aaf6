using System.CommandLine;
using System.Diagnostics;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;
using EventLog = Gaspd.Core.Logs.EventLog;

namespace Gaspd.Benchmarks.Changes;

/// <summary>What comparing, and counting and timing every map, cost beside the search.</summary>
internal static class AnalysisTimes
{
    public static Command Create() => PublicLog.Table(
        "analysis",
        "The time of gaspd compare on two halves of a log, and what counts and times add to a run.",
        [
            "Log", "`discover`, s", "`compare`, s", "`run`, s", "`run --timestamp none`, s",
            "Counting and timing all maps, s",
        ],
        Row);

    private static string Row(PublicLog file)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("gaspd-benchmark-");
        EventLog log = file.Read();
        string[] halves = [.. ChangeDetection.CasesOf(log).Index().GroupBy(one => one.Index % 2).Select(half =>
        {
            string path = Path.Combine(folder.FullName, $"half-{half.Key}.csv");
            File.WriteAllLines(
                path,
                half.SelectMany(one =>
                    one.Item.Select(step =>
                        $"{one.Index},\"{log.Activities[step.Activity]}\",{new DateTime(step.Time):O}"))
                        .Prepend("case,activity,timestamp"));
            return path;
        })];
        string row = $"{file.Name} | {Seconds("discover", file.Path):F1} | {Seconds(["compare", .. halves]):F1} | "
            + $"{Seconds("run", file.Path):F1} | {Seconds("run", file.Path, "--timestamp", "none"):F1} | "
            + $"{CountingSeconds(log):F2}";
        folder.Delete(recursive: true);
        return row;

        double Seconds(params string[] arguments) => Measured.Gaspd([.. arguments, "--out", folder.FullName]).Seconds;
    }

    private static double CountingSeconds(EventLog log)
    {
        (Sdag Map, MapKind Kind)[] maps =
        [
            .. Discovery.Run(log).Models.Select(model => (model.ToSdag(), MapKind.Strict)),
            .. Discovery.RunOverview(log).Models.Select(model => (model.ToSdag(), MapKind.Overview)),
        ];
        var replay = new LogReplay(log);
        long started = Stopwatch.GetTimestamp();
        Array.ForEach(maps, one => replay.Count(one.Map, one.Kind));
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }
}
