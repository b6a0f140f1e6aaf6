using Gaspd.Core.Learning;
using Gaspd.Core.Overview;
using Gaspd.Core.Search;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Orchestration;

/// <summary>
/// Closes rounds, counts them in the run's row, and plans the next. The overview search starts alone, so that a user
/// soon has a map. From then on each round holds work of both searches, until one of them is done.
/// </summary>
internal sealed class RoundPlanner(
    RunStore store, ActivityGuard guard, SearchCache searches, Func<Run, Task<Publication>> loadPublication)
{
    public async Task<RoundPlan> StartAsync(Run run, bool withOverview, CancellationToken cancellation)
    {
        WorkerSearch search = await searches.GetAsync(run);
        return await PlanAsync(
            run, withOverview ? await search.Overview.StartAsync(cancellation) : null, null, cancellation);
    }

    /// <summary>Closes a round of the overview search alone.</summary>
    public async Task<RoundPlan> CloseOverviewAsync(Run run, int round, CancellationToken cancellation)
    {
        WorkerSearch search = await searches.GetAsync(run);
        return await PlanAsync(run, await search.Overview.CloseAsync(round, [], cancellation), null, cancellation);
    }

    public async Task<RoundPlan> CloseAsync(Run run, RoundResults results, CancellationToken cancellation)
    {
        WorkerSearch search = await searches.GetAsync(run);
        Task<SearchState> strict = search.Front.CloseAsync(results.Round, results.Evaluations, cancellation);
        Task<OverviewState>? overview =
            results.OverviewRound is int round ? search.Overview.CloseAsync(round, [], cancellation) : null;
        await Task.WhenAll(strict, overview ?? Task.CompletedTask);
        return await PlanAsync(run, overview is null ? null : await overview, await strict, cancellation);
    }

    // The run's row is updated last, so that whoever sees a front counted there can read it.
    private async Task<RoundPlan> PlanAsync(
        Run run, OverviewState? overview, SearchState? strict, CancellationToken cancellation)
    {
        WorkerSearch search = await searches.GetAsync(run);
        if (strict is null && overview is null or { IsDone: true } or { Round: > 0 })
        {
            strict = await search.Front.StartAsync(cancellation);
        }

        run = await guard.AdvanceAsync(run.Key, now => Count(now, overview, strict, search.Front), cancellation);
        int window = await FanOutWindow.OfAsync(store.Runs, run, cancellation);
        if (strict is null)
        {
            return new RoundPlan(overview!.Round, [], 0, 0, window, overview.Tasks);
        }

        // A generation that fits one activity is evaluated by the one that closes it, which saves a trip through the
        // queues.
        int batch = run.Options.TriplesPerActivity;
        Triple[][] batches = strict.Triples.Count > batch ? [.. strict.Triples.Chunk(batch)] : [];
        var plan = new RoundPlan(strict.Round, batches, strict.RefinementTasks, 0, window);
        if (overview is { IsDone: false })
        {
            return plan with { OverviewTasks = overview.Tasks, OverviewRound = overview.Round };
        }

        search.ReleaseOverview();

        // An orchestration that wakes after the run was restarted finds the overview unfinished, and starts over too.
        return strict.Phase != SearchPhase.Done ? plan
            : run.State == RunState.Publishing ? plan with { PublicationParts = (await loadPublication(run)).Parts }
            : await StartAsync(run, withOverview: true, cancellation);
    }

    // Neither a late duplicate nor an orchestration from before a restart may disturb the counts.
    private static Run Count(Run run, OverviewState? overview, SearchState? strict, FrontRounds front)
    {
        if (overview is null && run.OverviewRounds < run.OverviewTotalRounds)
        {
            return run;
        }

        if (overview?.Round >= run.OverviewRounds)
        {
            run = run with { OverviewRounds = overview.Round + 1, OverviewTotalRounds = overview.TotalRounds + 1 };
        }

        if ((strict?.Round ?? 0) >= run.Rounds)
        {
            run = run with { Rounds = strict?.Round ?? 0, TotalRounds = strict?.TotalRounds ?? front.PlannedRounds };
        }

        return run with
        {
            State = strict?.Phase switch
            {
                null or SearchPhase.Evolving => RunState.Evolving,
                SearchPhase.Done when run.OverviewRounds == run.OverviewTotalRounds => RunState.Publishing,
                _ => RunState.Refining,
            },
        };
    }
}
