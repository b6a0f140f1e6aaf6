using Gaspd.Core;
using Gaspd.Core.Models;
using Gaspd.Formats.Models;
using Gaspd.Formats.Pictures;
using Gaspd.Pipeline.Runs;
using Gaspd.Reports.Pages;

namespace Gaspd.Pipeline.Http;

/// <summary>A map of one of a run's fronts, before it is counted.</summary>
/// <param name="Run">The run, whose log gives the counts.</param>
/// <param name="Model">The map.</param>
/// <param name="Kind">How it is counted.</param>
/// <param name="FileName">What a download of it is called, without an extension.</param>
internal sealed record RunMap(Run Run, Sdag Model, MapKind Kind, string FileName);

/// <summary>Answers with a map of either front, counted and timed on its run's log.</summary>
internal sealed class MapResponses
{
    private const string LossesHeader = "Gaspd-Losses";

    // Weighed in events, which take about eight bytes each.
    private readonly BoundedCache<RunKey, MapSheets> logs = new(
        20_000_000,
        sheets => 10_000 + (2 * sheets.Log.DistinctEventCount) + (sheets.Log.HasTimes ? sheets.Log.EventCount : 0));

    public async Task SendModelAsync(ApiCall call, RunMap map)
    {
        ModelFormat format = ModelFormats.Named(call.Query("format") ?? ModelFormats.Json.Name);
        MapMeasure measure = call.Choice("show", MapMeasure.Counts, MapMeasure.Times);
        MapSheets sheets = await LoadAsync(call, map.Run);
        if (measure == MapMeasure.Times && !sheets.Log.HasTimes)
        {
            throw new BadInputException("This run has no times: its log has none, or it is from an earlier release.");
        }

        byte[] content = await LongWork.RunAsync(
            () =>
            {
                Sdag counted = sheets.Count(map.Model, map.Kind);
                return format.Draw?.Invoke(counted, measure) ?? format.Write(counted);
            },
            call.Cancellation);
        if (string.Join(' ', format.Losses(map.Model)) is { Length: > 0 } losses)
        {
            call.Context.Response.Headers[LossesHeader] = Uri.EscapeDataString(losses.Prefix(500));
        }

        call.Context.NameDownload(map.FileName + (measure == MapMeasure.Times ? "-times" : "") + format.Extension);
        await call.Context.SendAsync(content, format.ContentType);
    }

    public async Task SendSheetAsync(ApiCall call, RunMap map)
    {
        MapSheets sheets = await LoadAsync(call, map.Run);
        await call.Context.SendAsync(
            await LongWork.RunAsync(() => sheets.Write(map.Model, map.Kind), call.Cancellation), Responses.Json);
    }

    // Callers share a load, so one who hangs up must not cancel it.
    private Task<MapSheets> LoadAsync(ApiCall call, Run run) => logs.GetAsync(run.Key, async () => MapSheets.For(
        await call.Runs.ReadLogAsync(run, CancellationToken.None) ?? throw call.NoSuchRun(), run.Options.Search));
}
