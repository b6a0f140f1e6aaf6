using System.Text.Json;
using Gaspd.Core.Overview;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;

namespace Gaspd.Reports.Results;

/// <summary>Writes an overview front, for front.json, the report and the API.</summary>
internal static class OverviewJson
{
    /// <summary>Writes the members of the object. <paramref name="more"/> adds to each model's entry.</summary>
    public static void Write(
        Utf8JsonWriter json, OverviewFront front, SearchSettings settings, Action<OverviewModel>? more = null)
    {
        json.WriteNumber("recommended", front.Recommended.Size);
        FrontScores.Of(front, settings).Write(json);
        WriteCurve(json, "models", front.Models, more);
        WriteCurve(json, "baseline", front.Baseline, null);
    }

    public static void WriteScore(Utf8JsonWriter json, StepwiseScore score)
    {
        json.WriteNumber("stepwiseRelevance", score.Relevance);
        json.WriteNumber("stepCoverage", score.StepCoverage);
    }

    private static void WriteCurve(
        Utf8JsonWriter json, string name, IReadOnlyList<OverviewModel> curve, Action<OverviewModel>? more)
    {
        json.WriteStartArray(name);
        foreach (OverviewModel model in curve)
        {
            json.WriteStartObject();
            json.WriteNumber("size", model.Size);
            WriteScore(json, model.Score);
            if (model.Holdout is StepwiseScore holdout)
            {
                json.WriteStartObject("holdout");
                WriteScore(json, holdout);
                json.WriteEndObject();
            }

            more?.Invoke(model);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
