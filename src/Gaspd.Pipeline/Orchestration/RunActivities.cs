using Azure;
using Gaspd.Core;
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
internal sealed class RunActivities
{
    // A run that has had to read its log this often stops starting over, and fails.
    private const int MaxReads = 30;

    private readonly RunStore store;
    private readonly ILogger logger;
    private readonly ActivityGuard guard;
    private readonly RunEnding ending;
    private readonly SearchCache searches;
    private readonly RoundPlanner planner;
    private readonly BoundedCache<RunKey, Publication> publications = new(4, _ => 1);

    public RunActivities(RunStore store, ILogger<RunActivities> logger)
    {
        (this.store, this.logger) = (store, logger);
        (guard, ending, searches) = (new(store, logger), new(store, logger), new(store));
        planner = new(store, guard, searches, LoadPublicationAsync);
    }

    public Task<RoundPlan?> ReadLogAsync(RunKey key) =>
        PlanAsync(Steps.ReadLog, key, key, withOverview: false, (_, token) => StartAsync(key, false, token));

    public Task<RoundPlan?> OpenOverviewAsync(RunKey key) =>
        PlanAsync(Steps.OpenOverview, key, key, withOverview: true, (_, token) => StartAsync(key, true, token));

    public Task<bool?> ImproveOverviewAsync(RoundTask task) => WriteAsync(
        Steps.ImproveOverview,
        task,
        async (run, token) => await (await searches.GetAsync(run)).Overview.RunTaskAsync(task, token));

    public Task<RoundPlan?> CloseOverviewRoundAsync(RoundResults results) => PlanAsync(
        Steps.CloseOverviewRound,
        results.Run,
        results,
        withOverview: true,
        async (run, token) => await planner.CloseOverviewAsync(run, results.Round, token));

    public Task<Evaluation[]?> EvaluateTriplesAsync(TripleBatch batch) =>
        guard.RunAsync<Evaluation[]>(Steps.EvaluateTriples, batch.Run, batch, (run, token) =>
            EvaluateAsync(run, batch, token).OrNullIfMissing());

    public Task<bool?> RefineModelsAsync(RoundTask task) => WriteAsync(
        Steps.RefineModels,
        task,
        async (run, token) => await (await searches.GetAsync(run)).Front.RunTaskAsync(task, token));

    public Task<RoundPlan?> CloseRoundAsync(RoundResults results) => PlanAsync(
        Steps.CloseRound,
        results.Run,
        results,
        withOverview: null,
        async (run, token) => await planner.CloseAsync(run, results, token));

    public Task<bool?> PublishFilesAsync(RoundTask part) => WriteAsync(Steps.PublishFiles, part, async (run, token) =>
    {
        // If the run was restarted meanwhile, its fronts are not the last ones, and a file is written only once.
        if (await guard.ConfirmAsync(run.Key, token) is { State: RunState.Publishing } current)
        {
            searches.Remove(run.Key);
            await (await LoadPublicationAsync(current)).WritePartAsync(part.Task, token);
            await guard.ConfirmAsync(run.Key, token);
        }
    });

    public Task<bool?> EndRunAsync(RunVerdict verdict) =>
        Telemetry.TraceAsync<bool?>(logger, Steps.EndRun, verdict.Run, async () =>
        {
            searches.Remove(verdict.Run);
            Publication? loaded = publications.Remove(verdict.Run);

            // An orchestration that wakes after a restart must not publish the round that its successor has reached.
            return await store.Runs.FindAsync(verdict.Run, CancellationToken.None) is Run run
                && (verdict.Error is not null || run.State >= RunState.Publishing)
                && await ending.EndAsync(run, verdict.Error, CancellationToken.None, loaded) is not null ? true : null;
        });

    /// <summary>
    /// Gives the ended run's place to the next. The host supplies the service, which holds its client.
    /// </summary>
    public Task<bool?> StartQueuedRunsAsync(RunKey ended, RunService runs) =>
        Telemetry.TraceAsync<bool?>(logger, Steps.StartQueuedRuns, ended, async () =>
        {
            await runs.StartQueuedAsync(CancellationToken.None);
            return true;
        });

    private static bool IsLostData(Exception error) => error is RequestFailedException { ErrorCode: "BlobNotFound" };

    private async Task<Evaluation[]> EvaluateAsync(Run run, TripleBatch batch, CancellationToken cancellation) =>
        await (await searches.GetAsync(run)).Front.EvaluateAsync(batch.Triples, cancellation);

    // Runs an activity that only writes blobs. If its input has been deleted, the activity after it notices. Scratch
    // data that comes after the run's end is left to the sweep.
    private Task<bool?> WriteAsync(string step, RoundTask task, Func<Run, CancellationToken, Task> work) =>
        guard.RunAsync<bool?>(step, task.Run, task, async (run, cancellation) =>
        {
            try
            {
                await work(run, cancellation);
            }
            catch (Exception error) when (IsLostData(error))
            {
                await guard.ConfirmAsync(run.Key, cancellation);
                logger.StepLostData(run.Id, step);
            }

            return true;
        });

    // Runs an activity that plans the next round. If snapshots or scratch data have been deleted, it reads the log
    // again and plans the first. A step that both orchestrators call leaves it to the run whether there is an overview.
    private Task<RoundPlan?> PlanAsync(
        string step,
        RunKey key,
        object input,
        bool? withOverview,
        Func<Run, CancellationToken, Task<RoundPlan?>> work) =>
        guard.RunAsync(step, key, input, async (run, cancellation) =>
        {
            try
            {
                return await work(run, cancellation);
            }
            catch (Exception error) when (IsLostData(error))
            {
                if ((await guard.ConfirmAsync(key, cancellation)).Reads >= MaxReads)
                {
                    throw;
                }

                logger.StepLostData(run.Id, step);
                run = await store.Runs.UpdateAsync(
                    key, now => now.Outcome is null ? now.WithoutProgress() : now, cancellation) ?? run;
                return await StartAsync(key, withOverview ?? run.OverviewTotalRounds > 0, cancellation);
            }
        });

    private async Task<RoundPlan?> StartAsync(RunKey key, bool withOverview, CancellationToken cancellation)
    {
        Run run = await guard.AdvanceAsync(
            key, current => current with { State = RunState.Reading, Reads = current.Reads + 1 }, cancellation);

        // A repeated activity that finds the snapshot made does not need the blob, which may be gone by now.
        if (run.State == RunState.Reading && await SnapshotAsync(run, cancellation) is RunError error)
        {
            await ending.EndAsync(run, error, CancellationToken.None);
            return null;
        }

        return await planner.StartAsync(run, withOverview, cancellation);
    }

    private async Task<RunError?> SnapshotAsync(Run run, CancellationToken cancellation)
    {
        try
        {
            if (await new StoredLog(store, run).ReadAsync(cancellation) is not LogFile file)
            {
                // A run that starts over may have its snapshot already.
                return run.Reads > 1
                    && await store.Snapshots.ReadVariantsAsync(run.Id, cancellation).OrNullIfMissing() is not null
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

    private Task<Publication> LoadPublicationAsync(Run run) =>
        publications.GetAsync(run.Key, () => Publication.LoadAsync(store, run, CancellationToken.None));
}
