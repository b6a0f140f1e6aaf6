using Gaspd.Core.Models;
using Gaspd.Core.Search;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Gaspd.Reports.Pages;
using Gaspd.Reports.Results;

namespace Gaspd.Pipeline.Http;

/// <summary>The routes that give the strict front of any round, and its models.</summary>
internal sealed class FrontHandlers(MapResponses maps)
{
    // Weighed by the sizes of their models, which comes to some tens of megabytes.
    private readonly BoundedCache<(RunKey, int), Front> fronts =
        new(2_000_000, front => 100 + front.Models.Concat(front.Baseline).Sum(model => (long)model.Size));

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

    public async Task ModelAsync(ApiCall call) => await maps.SendModelAsync(call, await FindMapAsync(call));

    public async Task SheetAsync(ApiCall call) => await maps.SendSheetAsync(call, await FindMapAsync(call));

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

    private async Task<RunMap> FindMapAsync(ApiCall call)
    {
        MapView view = call.Choice("view", MapView.Model, MapView.Dfg, MapView.Dfvm);
        (Run run, _, Front front) = await FindFrontAsync(call);
        FrontModel model = FindModel(call, front, view);
        return new RunMap(
            run,
            view == MapView.Dfg ? model.ToSdag().ToDfg() : model.ToSdag(),
            MapKind.Strict,
            ResultPaths.NameOf(model.Size) + (view == MapView.Model ? "" : $"-{FrontJson.Word(view)}"));
    }

    private async Task<(Run Run, int Round, Front Front)> FindFrontAsync(ApiCall call)
    {
        Run run = await call.FindRunAsync();
        int round = call.Round("generation", run.Rounds);

        // Callers share a load, so one who hangs up must not cancel it.
        return (run, round, await fronts.GetAsync(
            (run.Key, round),
            async () => await call.Runs.ReadFrontAsync(run, round, CancellationToken.None) ?? throw call.NoSuchRun()));
    }
}
