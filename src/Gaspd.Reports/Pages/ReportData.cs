using System.IO.Compression;
using System.Text.Json;
using Gaspd.Core.Overview;
using Gaspd.Core.Search;
using Gaspd.Formats;
using Gaspd.Formats.Pictures;
using Gaspd.Reports.Results;

namespace Gaspd.Reports.Pages;

/// <summary>Writes the JSON inside report.html: the run's fronts, and the sheets of its maps, packed.</summary>
internal static class ReportData
{
    public static byte[] Write(RunResult run, ReportMaps maps) => JsonText.Compact(json =>
    {
        json.WriteStartObject();

        // A report gets passed on. It holds the notes on the reading, which name no case, but not the file's columns.
        FrontJson.WriteLog(
            json, run.Summary with { TopVariants = [], Reading = run.Summary.Reading with { Columns = [] } });
        FrontJson.WriteFront(json, run.Front, run.Settings);
        WriteOverview(json, "overview", run.Overview, run.Settings);
        WriteOverview(json, "grouped", run.Overview?.Grouped, run.Settings);
        if (run.Changes is not null)
        {
            json.WritePropertyName("changes");
            ChangesJson.Write(json, run.Changes);
        }

        // Written anew, so that its names are escaped for a page. It holds no case id.
        if (run.Deadlines is not null)
        {
            json.WritePropertyName("deadlines");
            JsonElement.Parse(run.Deadlines.Json).WriteTo(json);
        }

        json.WriteStartObject("summary");
        maps.Sheets.Summary.WriteMembers(json);
        json.WriteEndObject();
        WriteSheets(json, maps);
        json.WriteEndObject();
    });

    private static void WriteOverview(Utf8JsonWriter json, string name, OverviewFront? front, SearchSettings settings)
    {
        if (front is not null)
        {
            json.WriteStartObject(name);
            OverviewJson.Write(json, front, settings);
            json.WriteEndObject();
        }
    }

    private static void WriteSheets(Utf8JsonWriter json, ReportMaps maps)
    {
        (VariantTable variants, byte[][] packed) = (new(maps.Sheets.Log), new byte[maps.All.Count][]);
        Parallel.For(
            0,
            packed.Length,
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            index => packed[index] =
                maps.All[index].Value.Value is Drawing drawing ? Gzip(maps.Sheets.Write(drawing, variants)) : []);
        json.WriteStartObject("sheets");
        foreach (((string view, int size), byte[] content) in maps.All.Select(map => map.Key).Zip(packed))
        {
            json.WriteBase64String(FormattableString.Invariant($"{view}/{size}"), content);
        }

        json.WriteEndObject();
        json.WriteBase64String("variants", Gzip(JsonText.Compact(variants.Write)));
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
}
