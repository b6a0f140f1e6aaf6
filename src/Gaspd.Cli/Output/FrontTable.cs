using System.Globalization;
using System.Text.Json;
using Gaspd.Reports.Results;

namespace Gaspd.Cli.Output;

/// <summary>The summary that ends a run: a few models of the front beside DFvM, and where the files are.</summary>
internal static class FrontTable
{
    private const int Rows = 10;

    public static void Print(string folder) => Print(folder, Console.Out);

    public static void Print(string folder, TextWriter output)
    {
        using var document = JsonDocument.Parse(File.ReadAllBytes(Path.Combine(folder, ResultPaths.FrontJson)));
        JsonElement front = document.RootElement;
        JsonElement log = front.GetProperty("log");
        JsonElement scores = front.GetProperty("scores");
        JsonElement[] models = [.. front.GetProperty("models").EnumerateArray()];
        JsonElement[] baseline = [.. front.GetProperty("baseline").EnumerateArray()];
        bool heldOut = scores.TryGetProperty("holdout", out JsonElement holdoutScores);
        int knee = front.GetProperty("knee").GetInt32();

        Line(
            $"{log.GetProperty("name").GetString()}: {Of(log, "cases"):N0} cases, {Of(log, "events"):N0} events, {Of(log, "activities"):N0} activities, {Of(log, "variants"):N0} variants");
        output.WriteLine();
        output.WriteLine(
            "   size   bits/case   coverage   DFvM bits" + (heldOut ? "   held-out bits   coverage   DFvM bits" : ""));
        foreach (JsonElement model in Spread(models, knee))
        {
            JsonElement? rival = baseline.Where(other => Of(other, "size") <= Of(model, "size")).Cast<JsonElement?>()
                .MinBy(other => Of(other!.Value, "relevance"));
            string holdout = heldOut ? "    " + Cells(model.GetProperty("holdout"), rival?.GetProperty("holdout")) : "";
            Line(
                $"{Of(model, "size"),7}{Cells(model, rival)}{holdout}{(Of(model, "size") == knee ? "   <- the knee: start here" : "")}");
        }

        output.WriteLine();
        Line(
            $"Front score, the mean bits per case over all sizes (less is better): {Of(scores, "front"):F2}; DFvM {Of(scores, "baseline"):F2}");
        if (heldOut)
        {
            Line($"On the held-out cases: {Of(holdoutScores, "front"):F2}; DFvM {Of(holdoutScores, "baseline"):F2}");
        }

        Line($"{models.Length} {(models.Length == 1 ? "model is" : "models are")} in {Path.GetFullPath(folder)}");
        Line($"To see the maps, open {Path.GetFullPath(Path.Combine(folder, ResultPaths.Report))}");

        void Line(FormattableString text) => output.WriteLine(text.ToString(CultureInfo.InvariantCulture));
    }

    private static IEnumerable<JsonElement> Spread(JsonElement[] models, int knee)
    {
        HashSet<int> shown = [.. Enumerable.Range(0, Rows).Select(row => row * (models.Length - 1) / (Rows - 1))];
        return models.Where((model, index) => shown.Contains(index) || Of(model, "size") == knee);
    }

    private static string Cells(JsonElement score, JsonElement? rival) => string.Create(
        CultureInfo.InvariantCulture,
        $"{Of(score, "relevance"),12:F2}{Of(score, "coverage"),11:0.0%}{(rival is null ? "-" : Of(rival.Value, "relevance")),12:F2}");

    private static double Of(JsonElement entry, string name) => entry.GetProperty(name).GetDouble();
}
