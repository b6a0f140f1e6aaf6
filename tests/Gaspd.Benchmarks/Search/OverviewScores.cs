using System.CommandLine;
using System.Text.Json.Nodes;
using Gaspd.Core.Overview;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;

namespace Gaspd.Benchmarks.Search;

/// <summary>The grouped and overview fronts against the sliders, on the cases learned from and held-out ones.</summary>
internal static class OverviewScores
{
    private const int MaxSize = 100;

    public static Command Create() => PublicLog.Table(
        "overviews",
        "Front scores of the sliders and of the overview and grouped maps, with the time and memory of gaspd discover.",
        [
            "Log", "Sliders", "Overview", "Grouped", "Overview's gain", "Held out", "Groups' gain", "Held out",
            "Recommended size", "Its steps", "`discover`, s", "Peak MB",
        ],
        Row);

    private static string Row(PublicLog log)
    {
        (Measured process, JsonNode index) = FrontScores.Discover(log with { MaxSize = MaxSize });
        (JsonNode scores, JsonNode front) = (index["overview"]!["scores"]!, index["grouped"]!);
        (double sliders, double plain) = ((double)scores["baseline"]!, (double)scores["front"]!);
        double grouped = (double)front["scores"]!["front"]!;
        JsonNode recommended =
            front["models"]!.AsArray().Single(model => (int)model!["size"]! == (int)front["recommended"]!)!;
        OverviewFront split = Discovery.RunOverview(log.Read(), new SearchSettings { Holdout = 0.2 });
        return $"{log.Name} | {sliders:F3} | {plain:F3} | {grouped:F3} | "
            + $"{1 - (plain / sliders):0.0%} | {HeldOutGain(split.Models, split.Baseline):0.0%} | "
            + $"{1 - (grouped / plain):0.0%} | {HeldOutGain(split.Grouped!.Models, split.Models):0.0%} | "
            + $"{recommended["size"]} | {(double)recommended["stepCoverage"]!:0%} | {process.Seconds:F1} | "
            + $"{process.PeakMegabytes:F0}";

        double? HeldOutGain(IReadOnlyList<OverviewModel> curve, IReadOnlyList<OverviewModel> rival) =>
            1 - (split.HoldoutScoreOf(curve, MaxSize) / split.HoldoutScoreOf(rival, MaxSize));
    }
}
