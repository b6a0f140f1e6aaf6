using System.CommandLine;
using System.Text.Json.Nodes;

namespace Gaspd.Benchmarks.Search;

/// <summary>Front scores, time and memory of the whole discover process.</summary>
internal static class FrontScores
{
    public static Command Create() => PublicLog.Table(
        "fronts",
        "Front scores of DFvM, the paper's search and the default, with the time and memory of gaspd discover.",
        ["Log", "Max size", "DFvM", "Paper", "Refined", "Below DFvM", "Paper, s", "Refined, s", "Peak MB"],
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

    private static string Row(PublicLog log)
    {
        (Measured paper, JsonNode paperFront) = Discover(log, "--method", "paper");
        (Measured refined, JsonNode front) = Discover(log);
        (double dfvm, double ours) = ((double)front["scores"]!["baseline"]!, (double)front["scores"]!["front"]!);
        return $"{log.Name} | {log.MaxSize} | {dfvm:F2} | {(double)paperFront["scores"]!["front"]!:F2} | {ours:F3} | "
            + $"{1 - (ours / dfvm):0.0%} | {paper.Seconds:F1} | {refined.Seconds:F1} | {refined.PeakMegabytes:F0}";
    }
}
