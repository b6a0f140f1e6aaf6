using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.Json;
using Gaspd.Core.Models;
using Gaspd.Core.Overview;
using Gaspd.Core.Search;
using Gaspd.Formats;
using Gaspd.Formats.Pictures;
using Gaspd.Reports.Results;

namespace Gaspd.Reports.Pages;

/// <summary>Writes report.html: the explorer and a run's maps in one file that needs no server.</summary>
internal static class ReportHtml
{
    // Every small model, and a spread of the rest, keep the file small enough to mail.
    private const int StrictSmallest = 100;
    private const int StrictSpread = 20;
    private const int OverviewSmallest = 60;
    private const int OverviewSpread = 10;

    // The slider maps are only there to compare with, so one for every few models is enough.
    private const int SliderSpacing = 4;

    // Each comes after those that it imports.
    private static readonly string[] Scripts =
    [
        "dom.js", "wording.js", "fronts.js", "camera.js", "overview.js", "map.js", "plot.js", "facts.js",
        "overview-facts.js", "selection.js", "times.js", "notices.js", "explorer.js", "report.js",
    ];

    /// <summary>The models whose maps the report holds.</summary>
    public static IReadOnlyList<FrontModel> ModelsOf(Front front) =>
        Thin(front.Models, front.Models[front.Knee], StrictSmallest, StrictSpread);

    public static IReadOnlyList<OverviewModel> ModelsOf(OverviewFront front) =>
        Thin(front.Models, front.Recommended, OverviewSmallest, OverviewSpread);

    /// <summary>The two functions give the counted maps of those models, which the caller may have laid out.</summary>
    public static byte[] Write(
        RunResult run,
        Func<FrontModel, Drawing> strict,
        Func<OverviewModel, Drawing> overview,
        MapSheets? sheets = null) =>
        Encoding.UTF8.GetBytes(PageAssets.Fill("report.html", part => part switch
        {
            "name" => WebUtility.HtmlEncode(run.Summary.Name),
            "styles" => PageAssets.Read("page.css") + PageAssets.Read("explorer.css"),
            "warnings" => Notices(run.Summary.Reading.Warnings.Select(warning => warning.Message)),
            "map" => Encoding.UTF8.GetString(
                (run.Overview is null
                    ? strict(run.Front.Models[run.Front.Knee])
                    : overview(run.Overview.Recommended)).Svg()),
            "data" => Encoding.UTF8.GetString(JsonText.Compact(json =>
                WriteData(json, run, sheets ?? MapSheets.For(run.Log, run.Settings), strict, overview))),
            "script" => PageAssets.Bundle(Scripts),
            _ => PageAssets.Read(part),
        }));

    /// <summary>Markup for warnings, where no script shows them.</summary>
    public static string Notices(IEnumerable<string> warnings) => string.Concat(warnings.Select(warning =>
        $"<p class=\"notice warning\"><b>Warning:</b> {WebUtility.HtmlEncode(warning)}</p>"));

    private static T[] Thin<T>(IReadOnlyList<T> models, T first, int smallest, int spread)
        where T : class
    {
        int rest = models.Count - smallest;
        HashSet<int> larger = [.. Enumerable.Range(1, spread).Select(step => smallest - 1 + (step * rest / spread))];
        return [.. models.Where((model, index) => index < smallest || larger.Contains(index) || model == first)];
    }

    private static void WriteData(
        Utf8JsonWriter json,
        RunResult run,
        MapSheets sheets,
        Func<FrontModel, Drawing> strict,
        Func<OverviewModel, Drawing> overview)
    {
        json.WriteStartObject();

        // A report gets passed on. It holds the notes on the reading, which name no case, but not the file's columns.
        FrontJson.WriteLog(
            json, run.Summary with { TopVariants = [], Reading = run.Summary.Reading with { Columns = [] } });
        FrontJson.WriteFront(json, run.Front, run.Settings);
        List<Sheet> wanted = [.. StrictSheets(run.Front, strict, sheets)];
        if (run.Overview is not null)
        {
            json.WriteStartObject("overview");
            OverviewJson.Write(json, run.Overview, run.Settings);
            json.WriteEndObject();
            wanted.AddRange(OverviewSheets(run.Overview, overview, sheets));
        }

        if (run.Changes is not null)
        {
            json.WritePropertyName("changes");
            ChangesJson.Write(json, run.Changes);
        }

        (VariantTable variants, byte[][] packed) = (new(run.Log), new byte[wanted.Count][]);
        Parallel.For(
            0,
            wanted.Count,
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            index =>
                packed[index] = wanted[index].Draw() is Drawing drawing ? Gzip(sheets.Write(drawing, variants)) : []);
        json.WriteStartObject("sheets");
        foreach ((Sheet sheet, byte[] content) in wanted.Zip(packed))
        {
            json.WriteBase64String(FormattableString.Invariant($"{sheet.View}/{sheet.Size}"), content);
        }

        json.WriteEndObject();
        json.WriteBase64String("variants", Gzip(JsonText.Compact(variants.Write)));
        json.WriteEndObject();
    }

    private static IEnumerable<Sheet> StrictSheets(Front front, Func<FrontModel, Drawing> drawingOf, MapSheets sheets)
    {
        IReadOnlyList<FrontModel> models = ModelsOf(front);
        IEnumerable<FrontModel> rivals = models
            .Select(model => front.Baseline.LastOrDefault(rival => rival.Size <= model.Size))
            .OfType<FrontModel>()
            .Distinct();
        return
        [
            .. models.Select(model => new Sheet("model", model.Size, () => drawingOf(model))),
            .. models.Select(model => new Sheet("dfg", model.Size, () => DfgOf(drawingOf(model).Model))),
            .. rivals.Select(rival => new Sheet("dfvm", rival.Size, () => Draw(rival.ToSdag()))),
        ];

        Drawing? DfgOf(Sdag model) => model.ToDfg() is var dfg && dfg.Size < model.Size ? Draw(dfg) : null;

        Drawing Draw(Sdag map) => new(sheets.Count(map, MapKind.Strict));
    }

    private static IEnumerable<Sheet> OverviewSheets(
        OverviewFront front, Func<OverviewModel, Drawing> drawingOf, MapSheets sheets)
    {
        (IReadOnlyList<OverviewModel> models, OverviewModel recommended) = (ModelsOf(front), front.Recommended);
        IEnumerable<OverviewModel> rivals = models
            .Where((model, index) => index % SliderSpacing == 0 || model == recommended || model == models[^1])
            .Select(model => front.Baseline.LastOrDefault(rival => rival.Size <= model.Size))
            .OfType<OverviewModel>()
            .Distinct();
        return
        [
            .. models.Select(model => new Sheet("overview", model.Size, () => drawingOf(model))),
            .. rivals.Select(rival => new Sheet("sliders", rival.Size, () =>
                models.Any(model => (model.Size, model.Score) == (rival.Size, rival.Score))
                    ? null
                    : new Drawing(sheets.Count(rival.ToSdag(), MapKind.Overview)))),
        ];
    }

    private static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    /// <summary>
    /// A map that is the front's own model of that size draws nothing, and the page shows that model.
    /// </summary>
    private sealed record Sheet(string View, int Size, Func<Drawing?> Draw);
}
