using System.Text.Json;
using Gaspd.Core.Overview;
using Gaspd.Core.Search;

namespace Gaspd.Reports.Results;

/// <summary>
/// The front scores of a front, of its baseline and of no model; and the same on held-out cases, if any.
/// </summary>
internal sealed record FrontScores(double Front, double Baseline, double Empty, FrontScores? Holdout = null)
{
    public static FrontScores Of(Front front, SearchSettings settings) => Of(
        (front.Models, front.Baseline),
        (front.EmptyRelevance, front.EmptyHoldoutRelevance),
        curve => (front.ScoreOf(curve, settings.MaxSize), front.HoldoutScoreOf(curve, settings.MaxSize)));

    public static FrontScores Of(OverviewFront front, SearchSettings settings) => Of(
        (front.Models, front.Baseline),
        (front.EmptyRelevance, front.EmptyHoldoutRelevance),
        curve => (front.ScoreOf(curve, settings.MaxSize), front.HoldoutScoreOf(curve, settings.MaxSize)));

    public void Write(Utf8JsonWriter json, string name = "scores")
    {
        json.WriteStartObject(name);
        json.WriteNumber("front", Front);
        json.WriteNumber("baseline", Baseline);
        json.WriteNumber("empty", Empty);
        Holdout?.Write(json, "holdout");
        json.WriteEndObject();
    }

    private static FrontScores Of<T>(
        (T Models, T Baseline) curves,
        (double Learned, double? HeldOut) empty,
        Func<T, (double Learned, double? HeldOut)> score)
    {
        ((double front, double? heldOutFront), (double baseline, double? heldOutBaseline)) =
            (score(curves.Models), score(curves.Baseline));
        return new(
            front,
            baseline,
            empty.Learned,
            empty.HeldOut is double none ? new(heldOutFront!.Value, heldOutBaseline!.Value, none) : null);
    }
}
