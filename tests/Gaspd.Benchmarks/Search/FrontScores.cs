using System.CommandLine;
using System.Text.Json.Nodes;

namespace Gaspd.Benchmarks.Search;

/// <summary>Front scores, time and memory of the whole discover process.</summary>
internal static class FrontScores
{
    public static Command Create() => PublicLog.Table(
        "fronts",
        "Front scores of DFvM, the paper's search and the default, with the time and memory of gaspd discover.",
        [
            "Log", "Max size", "DFvM", "Paper", "Refined", "Below DFvM", "Sizes where DFvM is better", "Paper, s",
            "Refined, s", "Peak MB",
        ],
        Row);

    public static (Measured Process, JsonNode Front) Discover(PublicLog log, params string[] options)
    {
        DirectoryInfo output = Directory.CreateTempSubdirectory("gaspd-benchmark-");
        try
        {
            Measured process = Measured.Gaspd(
                ["discover", log.Path, "--out", output.FullName, "--max-size", $"{log.MaxSize}", .. options]);
            return (process, JsonNode.Parse(File.ReadAllText(Path.Combine(output.FullName, "front.json")))!);
        }
        finally
        {
            output.Delete(recursive: true);
        }
    }

    /// <summary>The number of sizes at which a front of front.json is worse than its baseline.</summary>
    public static int SizesWorse(JsonNode front, string measure, int maxSize)
    {
        return Enumerable.Range(1, maxSize).Count(size => Best("models", size) > Best("baseline", size) + 1e-9);

        double Best(string curve, int size) => front[curve]!.AsArray()
            .Where(model => (int)model!["size"]! <= size)
            .Select(model => (double)model![measure]!)
            .Append((double)front["scores"]!["empty"]!)
            .Min();
    }

    private static string Row(PublicLog log)
    {
        (Measured paper, JsonNode paperFront) = Discover(log, "--method", "paper");
        (Measured refined, JsonNode front) = Discover(log);
        (double dfvm, double ours) = ((double)front["scores"]!["baseline"]!, (double)front["scores"]!["front"]!);
        int worse = SizesWorse(front, "relevance", log.MaxSize);
        return $"{log.Name} | {log.MaxSize} | {dfvm:F2} | {(double)paperFront["scores"]!["front"]!:F2} | {ours:F3} | "
            + $"{1 - (ours / dfvm):0.0%} | {worse} | {paper.Seconds:F1} | {refined.Seconds:F1} | "
            + $"{refined.PeakMegabytes:F0}";
    }
}
