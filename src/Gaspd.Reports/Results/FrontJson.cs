using System.Text.Json;
using Gaspd.Core.Candidates;
using Gaspd.Core.Learning;
using Gaspd.Core.Overview;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;
using Gaspd.Formats;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Models;

namespace Gaspd.Reports.Results;

/// <summary>Writes front.json, and its parts for the report and the API.</summary>
internal static class FrontJson
{
    public const int FormatVersion = 1;

    public static byte[] Write(RunResult run) => JsonText.File(json =>
    {
        json.WriteStartObject();
        json.WriteNumber("formatVersion", FormatVersion);
        WriteLog(json, run.Summary);
        WriteSettings(json, run.Settings);
        WriteFront(json, run.Front, run.Settings, model => WriteFiles(json, format => ResultPaths.Of(model, format)));
        WriteOverview(json, "overview", run.Overview, run.Settings);
        WriteOverview(json, "grouped", run.Overview?.Grouped, run.Settings);
        json.WriteEndObject();
    });

    public static void WriteLog(Utf8JsonWriter json, LogSummary log)
    {
        json.WritePropertyName("log");
        JsonSerializer.Serialize(json, log, ResultJsonContext.Default.LogSummary);
    }

    public static void WriteSettings(Utf8JsonWriter json, SearchSettings settings)
    {
        json.WriteStartObject("settings");
        json.WriteNumber("seed", settings.Seed);
        json.WriteNumber("population", settings.Population);
        json.WriteNumber("generations", settings.Generations);
        json.WriteNumber("parents", settings.Parents);
        json.WriteNumber("maxSize", settings.MaxSize);
        json.WriteString("method", Word(settings.Method));
        json.WriteString("size", Word(settings.Size));
        json.WriteNumber("effort", settings.Effort);
        json.WriteNumber("holdout", settings.Holdout);
        json.WriteNumber("minFrequency", settings.MinFrequency);
        json.WriteEndObject();
    }

    /// <summary>
    /// Writes the scores, the knee, the models and the baseline. <paramref name="more"/> adds to each model's entry.
    /// </summary>
    public static void WriteFront(
        Utf8JsonWriter json, Front front, SearchSettings settings, Action<FrontModel>? more = null)
    {
        FrontScores.Of(front, settings).Write(json);
        if (front.Models.Count > 0)
        {
            json.WriteNumber("knee", front.Models[front.Knee].Size);
        }

        WriteCurve(json, "models", front.Models, model =>
        {
            more?.Invoke(model);
            WriteOrigin(json, model.Origin);
        });
        WriteCurve(json, "baseline", front.Baseline, null);
    }

    public static void WriteScores(Utf8JsonWriter json, Score score, Score? holdout)
    {
        WriteScore(json, score);
        if (holdout is not null)
        {
            json.WriteStartObject("holdout");
            WriteScore(json, holdout.Value);
            json.WriteEndObject();
        }
    }

    public static string Word(Enum value) => value.ToString().ToLowerInvariant();

    private static void WriteOverview(Utf8JsonWriter json, string name, OverviewFront? front, SearchSettings settings)
    {
        if (front is not null)
        {
            json.WriteStartObject(name);
            OverviewJson.Write(
                json, front, settings, model => WriteFiles(json, format => ResultPaths.Of(model, format)));
            json.WriteEndObject();
        }
    }

    private static void WriteFiles(Utf8JsonWriter json, Func<ModelFormat, string> pathOf)
    {
        json.WriteString("file", pathOf(ModelFormats.Json));
        json.WriteString("dot", pathOf(ModelFormats.Dot));
        json.WriteString("svg", pathOf(ModelFormats.Svg));
    }

    private static void WriteCurve(
        Utf8JsonWriter json, string name, IReadOnlyList<FrontModel> curve, Action<FrontModel>? more)
    {
        json.WriteStartArray(name);
        foreach (FrontModel model in curve)
        {
            json.WriteStartObject();
            json.WriteNumber("size", model.Size);
            WriteScores(json, model.Score, model.Holdout);
            more?.Invoke(model);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteScore(Utf8JsonWriter json, Score score)
    {
        json.WriteNumber("relevance", score.Relevance);
        json.WriteNumber("coverage", score.Coverage);
    }

    private static void WriteOrigin(Utf8JsonWriter json, Origin origin)
    {
        json.WriteStartObject("origin");
        json.WriteString("ancestor", Word(origin.Ancestor));
        if (origin.Triple is Triple triple)
        {
            json.WriteStartObject("triple");
            json.WriteNumber("omega", triple.Omega);
            json.WriteNumber("t", triple.T);
            json.WriteNumber("f", triple.F);
            json.WriteBoolean("shallow", triple.Shallow);
            json.WriteEndObject();
        }

        json.WriteNumber("generation", origin.Generation);
        json.WriteBoolean("refined", origin.Refined);
        json.WriteEndObject();
    }
}
