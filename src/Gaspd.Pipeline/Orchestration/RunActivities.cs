using Gaspd.Core;
using Gaspd.Core.Candidates;
using Gaspd.Core.Learning;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.Pipeline.Diagnostics;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Gaspd.Pipeline.Orchestration;

/// <summary>
/// The orchestrator's activities. Each may run twice, even at once: what it writes follows from its input alone.
/// Each gives null if its run has ended.
/// </summary>
internal sealed class RunActivities(RunStore store, ILogger<RunActivities> logger)
{
    private readonly ActivityGuard guard = new(store, logger);
    private readonly RunEnding ending = new(store, logger);
    private readonly SearchCache searches = new(store);
    private readonly BoundedCache<RunKey, Publication> publications = new(2, _ => 1);

    public Task<RoundPlan?> ReadLogAsync(RunKey key) =>
        guard.RunAsync<RoundPlan>(Steps.ReadLog, key, key, async (run, cancellation) =>
        {
            run = await guard.AdvanceAsync(
                key, RunState.Reading, current => current with { Reads = current.Reads + 1 }, cancellation);

            // A repeat that finds the snapshot made leaves the blob alone, which may be gone by now.
            if (run.State == RunState.Reading && await SnapshotAsync(run, cancellation) is RunError error)
            {
                await ending.EndAsync(run, error, CancellationToken.None);
                return null;
            }

            WorkerSearch search = await searches.GetAsync(run);
            return await OpenRoundAsync(
                run, search, await search.ComputeAsync(steps => steps.Start(), cancellation), cancellation);
        });

    public Task<Evaluation[]?> EvaluateTriplesAsync(TripleBatch batch) =>
        guard.RunAsync<Evaluation[]>(Steps.EvaluateTriples, batch.Run, batch, async (run, cancellation) =>
        {
            WorkerSearch search = await searches.GetAsync(run);
            return await search.ComputeAsync(steps => Evaluate(steps, batch.Triples, cancellation), cancellation);
        });

    public Task<bool?> RefineModelsAsync(RoundTask task) =>
        guard.RunAsync(Steps.RefineModels, task.Run, task, async (run, cancellation) =>
        {
            WorkerSearch search = await searches.GetAsync(run);
            SearchState state = await search.StateAsync(
                task.Round, () => store.Scratch.ReadStateAsync(run.Key, task.Round, CancellationToken.None));
            Archive gains =
                await search.ComputeAsync(steps => steps.Refine(state, task.Task, cancellation), cancellation);
            await store.Scratch.WriteArchiveAsync(run.Key, task.Round, task.Task, gains, cancellation);
            return await guard.ConfirmAsync(run.Key, cancellation);
        });

    public Task<RoundPlan?> CloseRoundAsync(RoundResults results) =>
        guard.RunAsync<RoundPlan>(Steps.CloseRound, results.Run, results, async (run, cancellation) =>
        {
            WorkerSearch search = await searches.GetAsync(run);
            SearchState state = await search.StateAsync(
                results.Round, () => store.Scratch.ReadStateAsync(run.Key, results.Round, CancellationToken.None));
            Archive[] gains = await Task.WhenAll(Enumerable.Range(0, state.RefinementTasks)
                .Select(task => store.Scratch.ReadArchiveAsync(run.Key, state.Round, task, cancellation)));
            (SearchState next, Front front) = await search.ComputeAsync(
                steps =>
                {
                    SearchState next = state.Phase == SearchPhase.Refining
                        ? steps.Absorb(state, gains)
                        : steps.Absorb(
                            state,
                            FansOut(run, state) ? results.Evaluations : Evaluate(steps, state.Triples, cancellation));
                    return (next, steps.FrontOf(next));
                },
                cancellation);
            Task frontStored = Task.WhenAll(
                store.Snapshots.WriteFrontAsync(run.Id, state.Round, front, cancellation),
                store.Fronts.WriteAsync(run, state.Round, front, cancellation));
            return await OpenRoundAsync(run, search, next, cancellation, frontStored);
        });

    public Task<bool?> PublishFilesAsync(RoundTask part) =>
        guard.RunAsync(Steps.PublishFiles, part.Run, part, async (run, cancellation) =>
        {
            searches.Forget(run.Key);
            await (await PublicationAsync(run, part.Round)).WritePartAsync(part.Task, cancellation);
            return await guard.ConfirmAsync(run.Key, cancellation);
        });

    public Task<bool?> EndRunAsync(RunVerdict verdict) =>
        Telemetry.TraceAsync<bool?>(logger, Steps.EndRun, verdict.Run, async () =>
        {
            searches.Forget(verdict.Run);
            publications.Remove(verdict.Run);

            // An orchestration that wakes after a restart must not publish the round that its successor has reached.
            return await store.Runs.FindAsync(verdict.Run, CancellationToken.None) is Run run
                && (verdict.Error is not null || run.State >= RunState.Publishing)
                && await ending.EndAsync(run, verdict.Error, CancellationToken.None) is not null ? true : null;
        });

    // A generation that fits one activity is evaluated by the activity that closes it, which halves the trips through
    // the queues.
    private static bool FansOut(Run run, SearchState state) => state.Triples.Count > run.Options.TriplesPerActivity;

    private static Evaluation[] Evaluate(
        FrontSearch steps, IEnumerable<Triple> triples, CancellationToken cancellation) => [.. triples.Select(triple =>
    {
        cancellation.ThrowIfCancellationRequested();
        return steps.Evaluate(triple);
    })];

    private Task<Publication> PublicationAsync(Run run, int rounds) =>
        publications.GetAsync(
            run.Key, () => Publication.LoadAsync(store, run with { Rounds = rounds }, CancellationToken.None));

    private async Task<RunError?> SnapshotAsync(Run run, CancellationToken cancellation)
    {
        try
        {
            if (await LogDownload.ReadAsync(store.Logs, run, cancellation) is not LogFile file)
            {
                return run.Restarts > 0
                    && await store.Snapshots.ReadLogAsync(run.Id, cancellation).OrNullIfMissing() is not null
                        ? null
                        : RunError.LogGone;
            }

            await Task.WhenAll(
                store.Snapshots.WriteLogAsync(run.Id, file, cancellation), searches.GetAsync(run, file.Log));
            logger.LogRead(run.Id, file.Log.CaseCount, file.Log.EventCount, file.Log.VariantCount);
            return null;
        }
        catch (BadInputException refusal)
        {
            return RunError.BadInput(refusal.Message);
        }
    }

    // The run's row moves on last, so that whoever sees a round counted there can read its front.
    private async Task<RoundPlan> OpenRoundAsync(
        Run run, WorkerSearch search, SearchState state, CancellationToken cancellation, Task? frontStored = null)
    {
        await search.StateAsync(state.Round, () => Task.FromResult(state));
        await Task.WhenAll(
            store.Scratch.WriteStateAsync(run.Key, state, cancellation), frontStored ?? Task.CompletedTask);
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
        return new RoundPlan(
            state.Round,
            FansOut(run, state) ? [.. state.Triples.Chunk(run.Options.TriplesPerActivity)] : [],
            state.RefinementTasks,
            phase == RunState.Publishing ? (await PublicationAsync(run, state.Round)).Parts : 0,
            await FanOutWindow.OfAsync(store.Runs, run, cancellation));
    }
}
