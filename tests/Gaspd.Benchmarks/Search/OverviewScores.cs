using System.CommandLine;
using System.Text.Json.Nodes;
using Gaspd.Core.Overview;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;

namespace Gaspd.Benchmarks.Search;

/// <summary>The overview front against the sliders, on the cases learned from and on held-out ones.</summary>
internal static class OverviewScores
{
    private const int MaxSize = 100;

    public static Command Create() => PublicLog.Table(
        "overviews",
        "Front scores of the sliders and of the overview search, with the time and memory of a default gaspd discover.",
        [
            "Log", "Sliders", "Overview", "Below the sliders", "Sizes where they are better", "Gain, held out",
            "Recommended size", "Its steps shown", "`discover`, s", "Peak MB",
        ],
        Row);

    private static string Row(PublicLog log)
    {
        (Measured process, JsonNode index) = FrontScores.Discover(log with { MaxSize = MaxSize });
        JsonNode front = index["overview"]!;
        (double sliders, double ours) = ((double)front["scores"]!["baseline"]!, (double)front["scores"]!["front"]!);
        JsonNode recommended =
            front["models"]!.AsArray().Single(model => (int)model!["size"]! == (int)front["recommended"]!)!;
        OverviewFront split = Discovery.RunOverview(log.Read(), new SearchSettings { Holdout = 0.2 });
        double? heldOutGain =
            1 - (split.HoldoutScoreOf(split.Models, MaxSize) / split.HoldoutScoreOf(split.Baseline, MaxSize));
        return $"{log.Name} | {sliders:F3} | {ours:F3} | {1 - (ours / sliders):0.0%} | "
            + $"{FrontScores.SizesWorse(front, "stepwiseRelevance", MaxSize)} | {heldOutGain:0.0%} | "
            + $"{recommended["size"]} | {(double)recommended["stepCoverage"]!:0%} | {process.Seconds:F1} | "
            + $"{process.PeakMegabytes:F0}";
    }
}
