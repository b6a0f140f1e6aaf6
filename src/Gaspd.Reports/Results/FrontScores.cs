using System.Text.Json;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;

namespace Gaspd.Reports.Results;

/// <summary>
/// The front scores of a front, of its baseline and of no model; and the same on held-out cases, if any.
/// </summary>
internal sealed record FrontScores(double Front, double Baseline, double Empty, FrontScores? Holdout = null)
{
    public static FrontScores Of(IFront front, SearchSettings settings) => new(
        front.ScoreOf(front.Models, settings.MaxSize),
        front.ScoreOf(front.Baseline, settings.MaxSize),
        front.Empty.Learned,
        front.Empty.HeldOut is double empty
            ? new(
                front.HoldoutScoreOf(front.Models, settings.MaxSize)!.Value,
                front.HoldoutScoreOf(front.Baseline, settings.MaxSize)!.Value,
                empty)
            : null);

    public void Write(Utf8JsonWriter json, string name = "scores")
    {
        json.WriteStartObject(name);
        json.WriteNumber("front", Front);
        json.WriteNumber("baseline", Baseline);
        json.WriteNumber("empty", Empty);
        Holdout?.Write(json, "holdout");
        json.WriteEndObject();
    }
}
