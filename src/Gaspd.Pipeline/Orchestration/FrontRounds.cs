using Gaspd.Core.Candidates;
using Gaspd.Core.Learning;
using Gaspd.Core.Search;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Orchestration;

/// <summary>The generations and refinement rounds of the search for strict maps, with their state in storage.</summary>
internal sealed class FrontRounds(
    RunStore store, ActivityGuard guard, SearchCache searches, Func<Run, Task<Publication>> loadPublication)
{
    public async Task<RoundPlan> StartAsync(Run run, CancellationToken cancellation)
    {
        WorkerSearch search = await searches.GetAsync(run);
        return await OpenAsync(run, search, await FirstStateAsync(search), Task.CompletedTask, cancellation);
    }

    public static Task<SearchState> FirstStateAsync(WorkerSearch search) =>
        search.States.GetAsync(0, () => search.ComputeAsync(search.Front.Start, CancellationToken.None));

    public async Task<Evaluation[]> EvaluateAsync(Run run, Triple[] triples, CancellationToken cancellation)
    {
        WorkerSearch search = await searches.GetAsync(run);
        return await search.ComputeAsync(() => Evaluate(search.Front, triples, cancellation), cancellation);
    }

    public async Task RefineAsync(Run run, RoundTask task, CancellationToken cancellation)
    {
        (WorkerSearch search, SearchState state) = await LoadAsync(run, task.Round);
        Archive gains =
            await search.ComputeAsync(() => search.Front.Refine(state, task.Task, cancellation), cancellation);
        await store.Scratch.WriteArchiveAsync(run.Key, task.Round, task.Task, gains, cancellation);
    }

    /// <summary>Absorbs a round's results, stores its front, and plans the next round.</summary>
    public async Task<RoundPlan> CloseAsync(Run run, RoundResults results, CancellationToken cancellation)
    {
        (WorkerSearch search, SearchState state) = await LoadAsync(run, results.Round);
        Archive[] gains = await Task.WhenAll(Enumerable.Range(0, state.RefinementTasks)
            .Select(task => store.Scratch.ReadArchiveAsync(run.Key, state.Round, task, cancellation)));
        FrontSearch steps = search.Front;
        (SearchState next, Front front) = await search.ComputeAsync(
            () =>
            {
                SearchState next = state.Phase == SearchPhase.Refining
                    ? steps.Absorb(state, gains)
                    : steps.Absorb(
                        state,
                        results.Evaluations.Length == state.Triples.Count
                            ? results.Evaluations
                            : Evaluate(steps, state.Triples, cancellation));
                return (next, steps.FrontOf(next));
            },
            cancellation);
        Task frontStored = Task.WhenAll(
            store.Snapshots.WriteFrontAsync(run.Id, state.Round, front, cancellation),
            store.Fronts.WriteAsync(run, state.Round, front, cancellation));
        return await OpenAsync(run, search, next, frontStored, cancellation);
    }

    private static Evaluation[] Evaluate(
        FrontSearch steps, IEnumerable<Triple> triples, CancellationToken cancellation) => [.. triples.Select(triple =>
    {
        cancellation.ThrowIfCancellationRequested();
        return steps.Evaluate(triple);
    })];

    private async Task<(WorkerSearch, SearchState)> LoadAsync(Run run, int round)
    {
        WorkerSearch search = await searches.GetAsync(run);
        return (search, await search.States.GetAsync(
            round, () => store.Scratch.ReadStateAsync(run.Key, round, CancellationToken.None)));
    }

    // The run's row is updated last, so that whoever sees a round counted there can read its front.
    private async Task<RoundPlan> OpenAsync(
        Run run, WorkerSearch search, SearchState state, Task frontStored, CancellationToken cancellation)
    {
        await search.States.GetAsync(state.Round, () => Task.FromResult(state));
        await Task.WhenAll(store.Scratch.WriteStateAsync(run.Key, state, cancellation), frontStored);
        RunState phase = state.Phase switch
        {
            SearchPhase.Evolving => RunState.Evolving,
            SearchPhase.Refining => RunState.Refining,
            _ => RunState.Publishing,
        };
        run = await guard.AdvanceAsync(
            run.Key,
            phase,
            current => current.Rounds > state.Round
                ? current
                : current with { Rounds = state.Round, TotalRounds = state.TotalRounds },
            cancellation);

        // A generation that fits one activity is evaluated by the one that closes it, which saves a trip through the
        // queues.
        int batch = run.Options.TriplesPerActivity;
        return new RoundPlan(
            state.Round,
            state.Triples.Count > batch ? [.. state.Triples.Chunk(batch)] : [],
            state.RefinementTasks,
            phase == RunState.Publishing ? (await loadPublication(run with { Rounds = state.Round })).Parts : 0,
            await FanOutWindow.OfAsync(store.Runs, run, cancellation));
    }
}
