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
    private readonly FrontRounds fronts;
    private readonly OverviewRounds overviews;
    private readonly BoundedCache<RunKey, Publication> publications = new(4, _ => 1);

    public RunActivities(RunStore store, ILogger<RunActivities> logger)
    {
        (this.store, this.logger) = (store, logger);
        (guard, ending, searches) = (new(store, logger), new(store, logger), new(store));
        fronts = new(store, guard, searches, LoadPublicationAsync);
        overviews = new(store, guard, searches, fronts);
    }

    public Task<RoundPlan?> ReadLogAsync(RunKey key) =>
        PlanAsync(Steps.ReadLog, key, key, withOverview: false, (_, token) => StartAsync(key, false, token));

    public Task<RoundPlan?> OpenOverviewAsync(RunKey key) =>
        PlanAsync(Steps.OpenOverview, key, key, withOverview: true, (_, token) => StartAsync(key, true, token));

    public Task<bool?> ImproveOverviewAsync(RoundTask task) =>
        WriteAsync(Steps.ImproveOverview, task, (run, token) => overviews.ImproveAsync(run, task, token));

    public Task<RoundPlan?> CloseOverviewRoundAsync(RoundResults results) => PlanAsync(
        Steps.CloseOverviewRound,
        results.Run,
        results,
        withOverview: true,
        async (run, token) => await overviews.CloseAsync(run, results.Round, token));

    public Task<Evaluation[]?> EvaluateTriplesAsync(TripleBatch batch) =>
        guard.RunAsync<Evaluation[]>(Steps.EvaluateTriples, batch.Run, batch, (run, token) =>
            fronts.EvaluateAsync(run, batch.Triples, token).OrNullIfMissing());

    public Task<bool?> RefineModelsAsync(RoundTask task) =>
        WriteAsync(Steps.RefineModels, task, (run, token) => fronts.RefineAsync(run, task, token));

    public Task<RoundPlan?> CloseRoundAsync(RoundResults results) => PlanAsync(
        Steps.CloseRound,
        results.Run,
        results,
        withOverview: null,
        async (run, token) => await fronts.CloseAsync(run, results, token));

    public Task<bool?> PublishFilesAsync(RoundTask part) => WriteAsync(Steps.PublishFiles, part, async (run, token) =>
    {
        searches.Remove(run.Key);
        await (await LoadPublicationAsync(run with { Rounds = part.Round })).WritePartAsync(part.Task, token);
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

    // Runs an activity that only writes blobs. If its input has been deleted, the activity after it notices.
    private Task<bool?> WriteAsync(string step, RoundTask task, Func<Run, CancellationToken, Task> work) =>
        guard.RunAsync(step, task.Run, task, async (run, cancellation) =>
        {
            try
            {
                await work(run, cancellation);
            }
            catch (Exception error) when (IsLostData(error))
            {
                logger.StepLostData(run.Id, step);
            }

            return await guard.ConfirmAsync(run.Key, cancellation);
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
            catch (Exception error) when (IsLostData(error) && run.Reads < MaxReads)
            {
                await guard.ConfirmAsync(key, cancellation);
                logger.StepLostData(run.Id, step);
                run = await store.Runs.UpdateAsync(
                    key, now => now.Outcome is null ? now.WithoutProgress() : now, cancellation) ?? run;
                return await StartAsync(key, withOverview ?? run.OverviewTotalRounds > 0, cancellation);
            }
        });

    private async Task<RoundPlan?> StartAsync(RunKey key, bool withOverview, CancellationToken cancellation)
    {
        Run run = await guard.AdvanceAsync(
            key, RunState.Reading, current => current with { Reads = current.Reads + 1 }, cancellation);

        // A repeated activity that finds the snapshot made does not need the blob, which may be gone by now.
        if (run.State == RunState.Reading && await SnapshotAsync(run, cancellation) is RunError error)
        {
            await ending.EndAsync(run, error, CancellationToken.None);
            return null;
        }

        return await (withOverview ? overviews.StartAsync(run, cancellation) : fronts.StartAsync(run, cancellation));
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

    // An activity's copy of the row may be seconds old, from before the last overview round was counted.
    private Task<Publication> LoadPublicationAsync(Run run) => publications.GetAsync(run.Key, async () =>
    {
        Run current = await store.Runs.FindAsync(run.Key, CancellationToken.None) ?? run;
        return await Publication.LoadAsync(store, current with { Rounds = run.Rounds }, CancellationToken.None);
    });
}
