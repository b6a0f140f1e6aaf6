using Gaspd.Core;
using Gaspd.Core.Models;
using Gaspd.Core.Search;
using Gaspd.Formats.Models;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Gaspd.Reports.Pages;
using Gaspd.Reports.Results;

namespace Gaspd.Pipeline.Http;

/// <summary>The routes that give the front of any round, and draw its models on demand.</summary>
internal sealed class FrontHandlers
{
    private const string LossesHeader = "Gaspd-Losses";

    // Fronts weigh the sizes of their models, and logs the events of their variants: some tens of megabytes each.
    private readonly BoundedCache<(RunKey, int), Front> fronts =
        new(2_000_000, front => 100 + front.Models.Concat(front.Baseline).Sum(model => (long)model.Size));

    private readonly BoundedCache<RunKey, MapSheets> logs =
        new(
            10_000_000,
            sheets => 10_000 + sheets.Training.DistinctEventCount + (sheets.HeldOut?.DistinctEventCount ?? 0));

    public static async Task ListAsync(ApiCall call)
    {
        IReadOnlyList<RoundFront> rounds =
            await call.Runs.ListFrontsAsync(await call.FindRunAsync(), call.Cancellation);
        await call.Context.SendJsonAsync(
            new
            {
                Fronts = rounds.Select(round =>
                    new { Generation = round.Round, round.Refinement, round.Score, round.Points }),
            });
    }

    public async Task FrontAsync(ApiCall call)
    {
        (Run run, int round, Front front) = await FindFrontAsync(call);
        await call.SendObjectAsync(json =>
        {
            json.WriteNumber("generation", round);
            json.WriteBoolean("refinement", round > run.Options.Search.Generations);
            FrontJson.WriteFront(json, front, run.Options.Search);
        });
    }

    public async Task ModelAsync(ApiCall call)
    {
        ModelFormat format = ModelFormats.Named(call.Query("format") ?? ModelFormats.Json.Name);
        MapView view = ViewOf(call);
        FrontModel model = FindModel(call, (await FindFrontAsync(call)).Front, view);
        Sdag map = MapOf(model, view);
        byte[] content = await LongWork.RunAsync(() => format.Write(map), call.Cancellation);
        if (string.Join(' ', format.Losses(map)) is { Length: > 0 } losses)
        {
            call.Context.Response.Headers[LossesHeader] = Uri.EscapeDataString(losses.Prefix(500));
        }

        call.Context.NameDownload(
            ResultPaths.NameOf(model) + (view == MapView.Model ? "" : $"-{FrontJson.Word(view)}") + format.Extension);
        await call.Context.SendAsync(content, format.ContentType);
    }

    public async Task SheetAsync(ApiCall call)
    {
        MapView view = ViewOf(call);
        (Run run, _, Front front) = await FindFrontAsync(call);
        FrontModel model = FindModel(call, front, view);
        MapSheets sheets = await logs.GetAsync(
            run.Key,
            async () => MapSheets.For(
                await call.Runs.ReadLogAsync(run, CancellationToken.None) ?? throw call.NoSuchRun(),
                run.Options.Search));
        Sdag map = MapOf(model, view);
        await call.Context.SendAsync(
            await LongWork.RunAsync(() => sheets.Write(map, ModelFormats.Svg.Write(map)), call.Cancellation),
            Responses.Json);
    }

    private static MapView ViewOf(ApiCall call) => call.Query("view")?.ToLowerInvariant() switch
    {
        null or "model" => MapView.Model,
        "dfg" => MapView.Dfg,
        "dfvm" => MapView.Dfvm,
        string other => throw new BadInputException($"The view must be model, dfg or dfvm, not '{other}'."),
    };

    private static Sdag MapOf(FrontModel model, MapView view) =>
        view == MapView.Dfg ? model.ToSdag().ToDfg() : model.ToSdag();

    private static FrontModel FindModel(ApiCall call, Front front, MapView view)
    {
        int size = call.Route("size") != "knee" ? ApiCall.Number("size", call.Route("size"))
            : front.Models.Count > 0 ? front.Models[front.Knee].Size
            : throw ApiCall.NotFound("This front has no model within the size limit.");
        return view == MapView.Dfvm
            ? front.Baseline.LastOrDefault(rival => rival.Size <= size)
                ?? throw ApiCall.NotFound($"DFvM has no map of size {size} or less.")
            : front.Models.FirstOrDefault(model => model.Size == size)
                ?? throw ApiCall.NotFound($"This front has no model of size {size}.");
    }

    private async Task<(Run Run, int Round, Front Front)> FindFrontAsync(ApiCall call)
    {
        Run run = await call.FindRunAsync();
        int round = call.Route("generation") == "latest"
            ? run.Rounds - 1
            : ApiCall.Number("generation", call.Route("generation"));
        if (round < 0 || round >= run.Rounds)
        {
            throw ApiCall.NotFound(
                run.Rounds == 0
                    ? "This run has no front yet."
                    : $"This run has the fronts of generations 0 to {run.Rounds - 1}.");
        }

        // Callers share a load, so one who hangs up must not cancel it.
        return (run, round, await fronts.GetAsync(
            (run.Key, round),
            async () => await call.Runs.ReadFrontAsync(run, round, CancellationToken.None) ?? throw call.NoSuchRun()));
    }
}
