using System.CommandLine;
using Gaspd.Core.Logs;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;

namespace Gaspd.Benchmarks.Search;

internal static class HeldOutScores
{
    public static Command Create() => PublicLog.Table(
        "holdout",
        "Front scores on a fifth of the cases that was not learned from.",
        [
            "Log", "DFvM", "Refined", "Gain, learned cases", "Gain, held out", "Coverage, learned",
            "Coverage, held out", "Remedy: gain, learned", "Remedy: gain, held out",
        ],
        Row);

    private static string Row(PublicLog file)
    {
        EventLog log = file.Read();
        var settings = new SearchSettings { MaxSize = file.MaxSize, Holdout = 0.2 };
        Front plain = Discovery.Run(log, settings);
        Front remedied = Discovery.Run(log, settings with { MinFrequency = 2 });
        FrontModel largest = plain.Models[^1];
        return $"{file.Name} | {HeldOut(plain, plain.Baseline):F2} | {HeldOut(plain, plain.Models):F2} | "
            + $"{Gain(plain):0.0%} | {HeldOutGain(plain):0.0%} | {largest.Score.Coverage:0%} | "
            + $"{largest.Holdout!.Value.Coverage:0%} | {Gain(remedied):0.0%} | {HeldOutGain(remedied):0.0%}";

        double HeldOut(Front front, IReadOnlyList<FrontModel> curve) =>
            front.HoldoutScoreOf(curve, file.MaxSize)!.Value;
        double HeldOutGain(Front front) => 1 - (HeldOut(front, front.Models) / HeldOut(front, front.Baseline));
        double Gain(Front front) =>
            1 - (front.ScoreOf(front.Models, file.MaxSize) / front.ScoreOf(front.Baseline, file.MaxSize));
    }
}
