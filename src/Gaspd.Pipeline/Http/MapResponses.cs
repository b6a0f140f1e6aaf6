using Gaspd.Core;
using Gaspd.Core.Cases;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Formats.Models;
using Gaspd.Formats.Options;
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

/// <summary>
/// Answers with a map of either front, counted and timed on its run's log, or on the cases that filters choose.
/// </summary>
internal sealed class MapResponses(RunTables tables)
{
    private const string LossesHeader = "Gaspd-Losses";

    // Weighed in events, which take about eight bytes each.
    private readonly BoundedCache<RunKey, MapSheets> logs = new(
        20_000_000,
        sheets => 10_000 + (2 * sheets.Log.DistinctEventCount) + (sheets.Log.HasTimes ? sheets.Log.EventCount : 0));

    /// <summary>A result file as it was written, or with filters the same map with the chosen cases' counts.</summary>
    public async Task FileAsync(ApiCall call)
    {
        // A client made from the OpenAPI document escapes the slash, and routing leaves it so.
        string path = call.Route("path").Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);
        if (LogOptionsOf(call).All(option => option.Value.Length == 0))
        {
            await RunHandlers.SendFileAsync(call, path);
            return;
        }

        Run run = await call.FindRunAsync();
        (Sdag map, MapKind kind) = QuestionQuery.IsMap(path)
            ? await QuestionQuery.ReadMapAsync(call, run, path)
            : throw new BadInputException("Of a run's files, only its maps take filters.");
        await SendModelAsync(
            call, new(run, map, kind, Path.GetFileNameWithoutExtension(path)), ModelFormats.OfPath(path));
    }

    public async Task SendModelAsync(ApiCall call, RunMap map, ModelFormat? fallback = null)
    {
        ModelFormat format = ModelFormats.Named(call.Query("format") ?? (fallback ?? ModelFormats.Json).Name);
        MapMeasure measure = call.Choice("show", MapMeasure.Counts, MapMeasure.Times);
        MapSheets sheets = await LoadAsync(call, map.Run);
        EventLog? chosen = await ChooseAsync(call, map.Run);
        if (measure == MapMeasure.Times && !(chosen ?? sheets.Log).HasTimes)
        {
            throw new BadInputException("This run has no times: its log has none, or it is from an earlier release.");
        }

        byte[] content = await LongWork.RunAsync(
            () =>
            {
                Sdag counted = sheets.Count(map.Model, map.Kind);
                counted = chosen is null ? counted : LogReplay.CountOnce(counted, map.Kind, chosen);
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
        EventLog? chosen = await ChooseAsync(call, map.Run);
        await call.Context.SendAsync(
            await LongWork.RunAsync(() => sheets.Write(map.Model, map.Kind, chosen), call.Cancellation),
            Responses.Json);
    }

    // These routes have always passed over parameters that are no options, such as one that defeats a cache.
    private static KeyValuePair<string, string>[] LogOptionsOf(ApiCall call) => Array.FindAll(
        call.Options(),
        value => OptionTable.Find(value.Key) is RunOption option && OptionGroups.Reading.HasFlag(option.Group));

    // Null without options, when the run's snapshot serves and its log need not be read.
    private async Task<EventLog?> ChooseAsync(ApiCall call, Run run)
    {
        QuestionQuery query = (await QuestionQuery.ReadAsync(call, run, LogOptionsOf(call))).WithoutClock();
        Selection? cases = query.IsEmpty ? null : (await tables.ChooseAsync(call, query)).Cases;
        return cases is null
            ? null
            : await LongWork.RunAsync(
                () => (cases with { Table = cases.Table with { Ids = null } }).ToLog(), call.Cancellation);
    }

    // Callers share a load, so one who hangs up must not cancel it.
    private Task<MapSheets> LoadAsync(ApiCall call, Run run) => logs.GetAsync(run.Key, async () => MapSheets.For(
        await call.Runs.ReadLogAsync(run, CancellationToken.None) ?? throw call.NoSuchRun(), run.Options.Search));
}
