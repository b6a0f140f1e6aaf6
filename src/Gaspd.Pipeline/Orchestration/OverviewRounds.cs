using Gaspd.Core.Overview;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Orchestration;

/// <summary>The rounds of the overview search, with their state in storage. The generations follow the last.</summary>
internal sealed class OverviewRounds(RunStore store, ActivityGuard guard, SearchCache searches, FrontRounds next)
{
    /// <summary>Stores the slider baseline as the first front, and plans the first round.</summary>
    public async Task<RoundPlan> StartAsync(Run run, CancellationToken cancellation)
    {
        WorkerSearch search = await searches.GetAsync(run);
        return await OpenAsync(run, search, steps => steps.Start(), cancellation);
    }

    public async Task ImproveAsync(Run run, RoundTask task, CancellationToken cancellation)
    {
        (WorkerSearch search, OverviewState state) = await LoadAsync(run, task.Round);
        OverviewArchive gains =
            await search.ComputeAsync(() => search.Overview.Run(state, task.Task, cancellation), cancellation);
        await store.Scratch.WriteArchiveAsync(run.Key, task.Round, task.Task, gains, cancellation);
    }

    /// <summary>Absorbs a round's results, stores its front, and plans the next round.</summary>
    public async Task<RoundPlan> CloseAsync(Run run, int round, CancellationToken cancellation)
    {
        (WorkerSearch search, OverviewState state) = await LoadAsync(run, round);
        OverviewArchive[] gains = await Task.WhenAll(Enumerable.Range(0, state.Tasks)
            .Select(task => store.Scratch.ReadOverviewArchiveAsync(run.Key, round, task, cancellation)));
        return await OpenAsync(run, search, steps => steps.Absorb(state, gains), cancellation);
    }

    private async Task<(WorkerSearch, OverviewState)> LoadAsync(Run run, int round)
    {
        WorkerSearch search = await searches.GetAsync(run);
        return (search, await search.OverviewStates.GetAsync(
            round, () => store.Scratch.ReadOverviewStateAsync(run.Key, round, CancellationToken.None)));
    }

    // The run's row is updated last, so that whoever sees a front counted there can read it.
    private async Task<RoundPlan> OpenAsync(
        Run run, WorkerSearch search, Func<OverviewSearch, OverviewState> step, CancellationToken cancellation)
    {
        (OverviewState state, OverviewFront front) = await search.ComputeAsync(
            () =>
            {
                OverviewState state = step(search.Overview);
                return (state, search.Overview.FrontOf(state));
            },
            cancellation);
        await search.OverviewStates.GetAsync(state.Round, () => Task.FromResult(state));
        await Task.WhenAll(
            state.IsDone ? Task.CompletedTask : store.Scratch.WriteStateAsync(run.Key, state, cancellation),
            store.Snapshots.WriteOverviewAsync(run.Id, state.Round, front, cancellation),
            store.Overviews.WriteAsync(run, state.Round, front, cancellation));
        int laterRounds = (await FrontRounds.FirstStateAsync(search)).TotalRounds;
        run = await guard.AdvanceAsync(
            run.Key,
            RunState.Evolving,
            current => current.OverviewRounds > state.Round ? current : current with
            {
                OverviewRounds = state.Round + 1,
                OverviewTotalRounds = state.TotalRounds + 1,
                TotalRounds = laterRounds,
            },
            cancellation);
        if (state.IsDone)
        {
            search.ReleaseOverview();
            return await next.StartAsync(run, cancellation);
        }

        return new RoundPlan(
            state.Round, [], 0, 0, await FanOutWindow.OfAsync(store.Runs, run, cancellation), state.Tasks);
    }
}
