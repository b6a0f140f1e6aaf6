using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.Json;
using Gaspd.Core.Models;
using Gaspd.Core.Search;
using Gaspd.Formats;
using Gaspd.Formats.Pictures;
using Gaspd.Reports.Results;

namespace Gaspd.Reports.Pages;

/// <summary>Writes report.html: the explorer and a run's maps in one file that needs no server.</summary>
internal static class ReportHtml
{
    // Every small model, and a spread of the rest, keep the file small enough to mail.
    private const int Smallest = 100;
    private const int Spread = 20;

    /// <summary>The models whose maps the report holds.</summary>
    public static IReadOnlyList<FrontModel> ModelsOf(Front front)
    {
        int rest = front.Models.Count - Smallest;
        HashSet<int> spread =
            [front.Knee, .. Enumerable.Range(1, Spread).Select(step => Smallest - 1 + (step * rest / Spread))];
        return [.. front.Models.Where((_, index) => index < Smallest || spread.Contains(index))];
    }

    /// <summary><paramref name="pictureOf"/> gives a model's SVG, which the caller may have drawn already.</summary>
    public static byte[] Write(RunResult run, Func<FrontModel, byte[]> pictureOf)
    {
        return Encoding.UTF8.GetBytes(PageAssets.Fill("report.html", part => part switch
        {
            "name" => WebUtility.HtmlEncode(run.Summary.Name),
            "styles" => PageAssets.Read("page.css") + PageAssets.Read("explorer.css"),
            "knee" => Encoding.UTF8.GetString(pictureOf(run.Front.Models[run.Front.Knee])),
            "data" => Encoding.UTF8.GetString(JsonText.Compact(json => WriteData(json, run, pictureOf))),
            "script" => PageAssets.Bundle(
                "dom.js",
                "wording.js",
                "camera.js",
                "overview.js",
                "map.js",
                "plot.js",
                "facts.js",
                "explorer.js",
                "report.js"),
            _ => PageAssets.Read(part),
        }));
    }

    private static void WriteData(Utf8JsonWriter json, RunResult run, Func<FrontModel, byte[]> pictureOf)
    {
        json.WriteStartObject();

        // A report gets passed on, and a reader's warnings may quote case ids.
        FrontJson.WriteLog(json, run.Summary with { TopVariants = [], Reading = new() });
        FrontJson.WriteFront(json, run.Front, run.Settings);
        json.WriteStartObject("sheets");
        foreach (Entry entry in PackSheets(run, pictureOf).Where(entry => entry.Packed is not null))
        {
            json.WriteBase64String(
                FormattableString.Invariant($"{FrontJson.Word(entry.View)}/{entry.Model.Size}"), entry.Packed);
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static Entry[] PackSheets(RunResult run, Func<FrontModel, byte[]> pictureOf)
    {
        var sheets = MapSheets.For(run.Log, run.Settings);
        IReadOnlyList<FrontModel> models = ModelsOf(run.Front);
        IEnumerable<FrontModel> rivals = models.Select(model =>
            run.Front.Baseline.LastOrDefault(rival => rival.Size <= model.Size)).OfType<FrontModel>();
        Entry[] entries =
        [
            .. models.SelectMany(model => (Entry[])[new(MapView.Model, model), new(MapView.Dfg, model)]),
            .. rivals.Distinct().Select(rival => new Entry(MapView.Dfvm, rival)),
        ];
        Parallel.ForEach(entries, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, entry =>
        {
            Sdag model = entry.Model.ToSdag();
            Sdag map = entry.View == MapView.Dfg ? model.ToDfg() : model;

            // A model with one node per activity is its own DFG, and the page knows that.
            if (entry.View != MapView.Dfg || map.Size < model.Size)
            {
                entry.Packed = Gzip(
                    sheets.Write(map, entry.View == MapView.Model ? pictureOf(entry.Model) : SvgWriter.Write(map)));
            }
        });
        return entries;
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

    private sealed class Entry(MapView view, FrontModel model)
    {
        public MapView View => view;

        public FrontModel Model => model;

        public byte[]? Packed { get; set; }
    }
}
