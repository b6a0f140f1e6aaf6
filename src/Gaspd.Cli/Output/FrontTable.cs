using System.Globalization;
using System.Text.Json;
using Gaspd.Reports.Results;

namespace Gaspd.Cli.Output;

/// <summary>
/// The summary that ends a run: a few maps of each front beside its baseline, and where the files are.
/// </summary>
internal static class FrontTable
{
    private const int Rows = 6;

    private static readonly Measure Stepwise =
        new("stepwiseRelevance", "stepCoverage", "steps shown", "sliders", "recommended");
    private static readonly Measure Entropic = new("relevance", "coverage", "cases fit", "DFvM", "knee");

    public static void Print(string folder) => Print(folder, Console.Out);

    public static void Print(string folder, TextWriter output)
    {
        using var document = JsonDocument.Parse(File.ReadAllBytes(Path.Combine(folder, ResultPaths.FrontJson)));
        JsonElement front = document.RootElement;
        JsonElement log = front.GetProperty("log");
        IEnumerable<string> counts = ((string[])["cases", "events", "activities", "variants"])
            .Select(name => string.Create(CultureInfo.InvariantCulture, $"{Of(log, name):N0} {name}"));
        output.WriteLine($"{log.GetProperty("name").GetString()}: {string.Join(", ", counts)}");
        if (front.TryGetProperty("grouped", out JsonElement grouped))
        {
            PrintFront(
                "Grouped maps, which every case is on. A box may hold work in any order", grouped, Stepwise, output);
        }

        if (front.TryGetProperty("overview", out JsonElement overview))
        {
            PrintFront("Overview maps, which every case is on too, without groups", overview, Stepwise, output);
        }

        PrintFront("Strict maps, of the cases that fit from start to end", front, Entropic, output);
        output.WriteLine();
        string changes = Path.Combine(folder, ResultPaths.Changes);
        if (File.Exists(changes))
        {
            ChangeList.Print(changes, output);
        }

        string deadlines = Path.Combine(folder, ResultPaths.DeadlinesJson);
        if (File.Exists(deadlines))
        {
            DeadlineList.Print(deadlines, output);
        }

        if (grouped.ValueKind == JsonValueKind.Object)
        {
            JsonElement first = grouped.GetProperty("models").EnumerateArray()
                .Single(model => Of(model, "size") == Of(grouped, Stepwise.Marked));
            string picture = Path.GetFullPath(Path.Combine(folder, first.GetProperty("svg").GetString()!));
            output.WriteLine($"The map to look at first is {picture}");
        }

        output.WriteLine($"To see the maps, open {Path.GetFullPath(Path.Combine(folder, ResultPaths.Report))}");
    }

    private static void PrintFront(string title, JsonElement front, Measure measure, TextWriter output)
    {
        JsonElement scores = front.GetProperty("scores");
        JsonElement[] models = [.. front.GetProperty("models").EnumerateArray()];
        bool heldOut = scores.TryGetProperty("holdout", out JsonElement holdoutScores);
        double marked = Of(front, measure.Marked);
        HashSet<int> spread = [.. Enumerable.Range(0, Rows).Select(row => row * (models.Length - 1) / (Rows - 1))];

        string columns = $"{measure.CoverageTitle,13}{measure.Baseline + " bits",14}";
        output.WriteLine();
        output.WriteLine($"{title}:");
        output.WriteLine($"   size{"bits/case",15}{columns}{(heldOut ? $"{"held-out bits",15}{columns}" : "")}");
        foreach (JsonElement model in models.Where((model, index) =>
            spread.Contains(index) || Of(model, "size") == marked))
        {
            JsonElement? rival = front.GetProperty("baseline").EnumerateArray()
                .Where(other => Of(other, "size") <= Of(model, "size")).Cast<JsonElement?>()
                .MinBy(other => Of(other!.Value, measure.Relevance));
            string holdout = heldOut ? Cells(model.GetProperty("holdout"), rival?.GetProperty("holdout"), measure) : "";
            string mark = Of(model, "size") == marked ? $"   <- {measure.Marked}" : "";
            output.WriteLine($"{model.GetProperty("size"),7}{Cells(model, rival, measure)}{holdout}{mark}");
        }

        PrintScores("Front score, the mean bits per case over all sizes (less is better)", scores);
        if (heldOut)
        {
            PrintScores("On the held-out cases", holdoutScores);
        }

        void PrintScores(string what, JsonElement of) => output.WriteLine(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{what}: {Of(of, "front"):F2}; {measure.Baseline} {Of(of, "baseline"):F2}"));
    }

    private static string Cells(JsonElement score, JsonElement? rival, Measure measure) => string.Create(
        CultureInfo.InvariantCulture,
        $"{Of(score, measure.Relevance),15:F2}{Of(score, measure.Coverage),13:0.0%}"
        + $"{(rival is null ? "-" : Of(rival.Value, measure.Relevance)),14:F2}");

    private static double Of(JsonElement entry, string name) => entry.GetProperty(name).GetDouble();

    /// <summary>A front's members in front.json, and its words in the table.</summary>
    private sealed record Measure(
        string Relevance, string Coverage, string CoverageTitle, string Baseline, string Marked);
}
