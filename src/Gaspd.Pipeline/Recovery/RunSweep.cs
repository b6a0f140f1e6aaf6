using Gaspd.Formats.Logs;
using Gaspd.Pipeline.Diagnostics;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Gaspd.Pipeline.Recovery;

/// <summary>
/// The periodic check of storage. It starts the logs that have settled or that the trigger missed, repairs runs, and
/// deletes leftovers. Triggers lose events: Event Grid gives up after a day and knows nothing of earlier blobs, and
/// the polling trigger skips a blob written in the second of its last scan.
/// </summary>
/// <param name="store">What to check.</param>
/// <param name="engine">The host's Durable Task client.</param>
/// <param name="logger">Told of whatever cannot be repaired.</param>
/// <param name="grace">How long a new log or run is left to the trigger, and an ending run to its own worker.</param>
internal sealed class RunSweep(RunStore store, IRunEngine engine, ILogger<RunService> logger, TimeSpan grace)
{
    private static readonly TimeSpan HistoryRetention = TimeSpan.FromHours(1);

    // How long a file that was sent to the API can be inspected and run.
    private static readonly TimeSpan StagedRetention = TimeSpan.FromDays(1);

    private readonly RunIntake intake = new(store, engine, logger);
    private readonly RunRepair repair = new(store, engine, logger, grace);
    private readonly TaskHub hub = new(store, engine.HubName);

    /// <summary>Never fails: what goes wrong is logged, and tried again by the next sweep.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        DateTimeOffset now = store.Time.GetUtcNow();
        (string Subject, Func<Task> Check)[] checks =
        [
            ("the logs", () => CheckLogsAsync(cancellation)),
            ("poisoned triggers", () => store.Poisoned.DrainAsync(intake.RecoverAsync, cancellation)),
            ("open runs", () => RepairOpenRunsAsync(cancellation)),
            ("scratch data", () => DeleteLeftScratchAsync(cancellation)),
            ("staged uploads", () => store.Staged.DeleteOlderAsync(now - StagedRetention, cancellation)),
            ("old histories", () => engine.PurgeOlderAsync(now - HistoryRetention, cancellation)),
            ("stalled histories", () => hub.PurgeStalledAsync(now - HistoryRetention, cancellation)),
        ];
        foreach ((string subject, Func<Task> check) in checks)
        {
            await TryAsync(subject, check, cancellation);
        }
    }

    private async Task CheckLogsAsync(CancellationToken cancellation)
    {
        Func<string, Receipt?> receiptOf = await store.Receipts.ReadAllAsync(cancellation);
        HashSet<RunKey> open = await ListOpenAsync(cancellation);
        List<LogBlob> blobs =
            await store.Logs.ListAsync("", cancellation).Where(RunIntake.CanStartRun).ToListAsync(cancellation);
        var tree = SettingsTree.FromListing(store, blobs);
        foreach (LogBlob blob in blobs.OrderBy(blob => blob.ModifiedAt))
        {
            await TryAsync($"the blob {blob.Name}", () => CheckAsync(blob), cancellation);
        }

        async Task CheckAsync(LogBlob blob)
        {
            if (receiptOf(blob.Name) is Receipt receipt && receipt.ETag == blob.ETag)
            {
                await CheckPendingRunAsync(blob.Name, receipt, open, cancellation);
            }
            else if (store.Time.Since(blob.ModifiedAt) >= grace && !await MayBeUnfinishedAsync(blob, tree))
            {
                await intake.RecoverAsync(blob.Name, blob.ETag, cancellation);
            }

            if (SettingsTree.IsSettingsFile(blob) && (await tree.OfAsync(blob.Folder)).CombinedFolder == blob.Folder)
            {
                await CheckPendingRunAsync(blob.Folder, receiptOf(blob.Folder), open, cancellation);
                await intake.Folders.AdmitIfSettledAsync(
                    await CombinedFolder.OfAsync(blob.Folder, tree, blobs), cancellation);
            }
        }
    }

    // The trigger hears of a file on a hierarchical account only once it is closed, but a listing shows it while it is
    // written. A slow writer's folder can ask for more time than the grace period.
    private async Task<bool> MayBeUnfinishedAsync(LogBlob blob, SettingsTree tree) =>
        !FileNames.IsNotALog(blob.Name)
        && store.Time.Since(blob.ModifiedAt) < (await tree.OfAsync(blob.Folder)).GivenSettle;

    // Deleting a run clears its receipt first. So a receipt that waits for a run without a row shows a lost table.
    private async Task CheckPendingRunAsync(
        string name, Receipt? receipt, HashSet<RunKey> open, CancellationToken cancellation)
    {
        if (receipt?.Pending is not RunKey pending || open.Contains(pending))
        {
            return;
        }

        bool lost = await store.Runs.FindAsync(pending.Id, cancellation) is null;
        if (await store.Receipts.FindAsync(name, cancellation) == receipt)
        {
            await (lost
                ? intake.ReplaceLostRunAsync(name, pending, cancellation)
                : store.Receipts.WriteAsync(name, receipt with { Pending = null }, cancellation));
        }
    }

    private async Task RepairOpenRunsAsync(CancellationToken cancellation)
    {
        foreach (OpenAttempt open in await new RunQueue(store, engine, logger).ListDueAsync(cancellation))
        {
            await TryAsync(
                $"run {open.Orchestration.Run.Id}", () => repair.RepairAsync(open, cancellation), cancellation);
        }
    }

    // An attempt is open before it has scratch data, so the folders must be listed first.
    private async Task DeleteLeftScratchAsync(CancellationToken cancellation)
    {
        List<RunKey> attempts = await store.Scratch.ListAttemptsAsync(cancellation).ToListAsync(cancellation);
        foreach (RunKey ended in attempts.Count == 0 ? [] : attempts.Except(await ListOpenAsync(cancellation)))
        {
            await TryAsync($"run {ended.Id}", () => store.Scratch.DeleteAsync(ended, cancellation), cancellation);
        }
    }

    private ValueTask<HashSet<RunKey>> ListOpenAsync(CancellationToken cancellation) => store.Runs
        .ListOpenAsync(cancellation)
        .Select(open => open.Orchestration.Run)
        .ToHashSetAsync(cancellationToken: cancellation);

    private async Task TryAsync(string subject, Func<Task> check, CancellationToken cancellation)
    {
        try
        {
            await check();
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            logger.SweepFailed(subject, Telemetry.Describe(error));
        }
    }
}
