using Gaspd.Core.Models;
using Gaspd.Core.Overview;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Gaspd.Reports.Pages;
using Gaspd.Reports.Results;

namespace Gaspd.Pipeline.Http;

/// <summary>The routes that give the overview or the grouped front of any round, and its maps.</summary>
internal sealed class OverviewHandlers(MapResponses maps, bool grouped = false)
{
    private readonly BoundedCache<(RunKey, int), OverviewFront> fronts = new(64, _ => 1);

    public static async Task ListAsync(ApiCall call) => await call.Context.SendJsonAsync(
        new { Overviews = await call.Runs.ListOverviewsAsync(await call.FindRunAsync(), call.Cancellation) });

    /// <summary>A grouped front has no row of its own, so the points are read from the stored fronts.</summary>
    public async Task ListGroupedAsync(ApiCall call)
    {
        Run run = await call.FindRunAsync();
        List<RoundOverview> rounds = [];
        for (int round = 0; round < run.OverviewRounds; round++)
        {
            if ((await ReadAsync(call, run, round)).Grouped is OverviewFront front)
            {
                rounds.Add(RoundOverview.Of(round, front, run.Options.Search.MaxSize));
            }
        }

        await call.Context.SendJsonAsync(new { Grouped = rounds });
    }

    public async Task FrontAsync(ApiCall call)
    {
        (Run run, int round, OverviewFront front) = await FindFrontAsync(call);
        await call.SendObjectAsync(json =>
        {
            json.WriteNumber("round", round);
            OverviewJson.Write(json, front, run.Options.Search);
        });
    }

    public async Task ModelAsync(ApiCall call) => await maps.SendModelAsync(call, await FindMapAsync(call));

    public async Task SheetAsync(ApiCall call) => await maps.SendSheetAsync(call, await FindMapAsync(call));

    private async Task<RunMap> FindMapAsync(ApiCall call)
    {
        bool sliders = call.Choice("view", MapView.Model, MapView.Sliders) == MapView.Sliders;
        (Run run, _, OverviewFront front) = await FindFrontAsync(call);
        int size = call.Route("size") == "recommended"
            ? front.Recommended.Size
            : ApiCall.Number("size", call.Route("size"));
        OverviewModel model = sliders
            ? front.Baseline.LastOrDefault(rival => rival.Size <= size)
                ?? throw ApiCall.NotFound($"The sliders give no map of size {size} or less.")
            : front.Models.FirstOrDefault(model => model.Size == size)
                ?? throw ApiCall.NotFound($"This front has no model of size {size}.");
        return new RunMap(
            run,
            model.ToSdag(),
            MapKind.Overview,
            $"{(sliders ? "sliders" : grouped ? "grouped" : "overview")}-{ResultPaths.NameOf(model.Size)}");
    }

    private async Task<(Run Run, int Round, OverviewFront Front)> FindFrontAsync(ApiCall call)
    {
        Run run = await call.FindRunAsync();
        int round = run is { OverviewRounds: 0, Rounds: > 0 }
            ? throw ApiCall.NotFound("This run was started by an earlier release, and has no overview.")
            : call.Round("round", run.OverviewRounds);
        OverviewFront front = await ReadAsync(call, run, round);
        return (run, round, (grouped ? front.Grouped : front)
            ?? throw ApiCall.NotFound("This round was made by an earlier release, and has no grouped maps."));
    }

    // Callers share a load, so one who hangs up must not cancel it.
    private Task<OverviewFront> ReadAsync(ApiCall call, Run run, int round) => fronts.GetAsync(
        (run.Key, round),
        async () => await call.Runs.ReadOverviewAsync(run, round, CancellationToken.None) ?? throw call.NoSuchRun());
}
