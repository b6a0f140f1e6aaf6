using Azure.Storage.Blobs.Models;
using Gaspd.Pipeline.Diagnostics;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Gaspd.Pipeline.Recovery;

/// <summary>
/// Holds storage against what should be true, and mends the difference. Triggers are quick but lossy: Event Grid gives
/// up after a day and knows nothing of earlier blobs, and the polling trigger skips a blob written in the second of its
/// last scan.
/// </summary>
/// <param name="store">What to check.</param>
/// <param name="engine">The host's Durable Task client.</param>
/// <param name="logger">Told of whatever cannot be mended.</param>
/// <param name="grace">How long a new log or run is left to the trigger, and an ending run to its own worker.</param>
internal sealed class RunSweep(RunStore store, IRunEngine engine, ILogger<RunService> logger, TimeSpan grace)
{
    private static readonly TimeSpan HistoryRetention = TimeSpan.FromHours(1);

    private readonly RunIntake intake = new(store, engine, logger);
    private readonly RunRepair repair = new(store, engine, logger, grace);

    /// <summary>Never fails: what goes wrong is logged, and tried again by the next sweep.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        await TryAsync("missed logs", () => AdmitMissedLogsAsync(cancellation), cancellation);
        await TryAsync(
            "poisoned triggers", () => store.Poisoned.DrainAsync(intake.RescueAsync, cancellation), cancellation);
        await TryAsync("open runs", () => RepairOpenRunsAsync(cancellation), cancellation);
        await TryAsync(
            "old histories",
            () => engine.PurgeOlderAsync(DateTimeOffset.UtcNow - HistoryRetention, cancellation),
            cancellation);
    }

    private async Task AdmitMissedLogsAsync(CancellationToken cancellation)
    {
        Func<string, string, bool> hasReceipt = await store.Receipts.ReadAllAsync(cancellation);
        await foreach (BlobItem blob in store.Logs.ListAsync(cancellation))
        {
            string etag = LogBlobs.Unquoted(blob.Properties.ETag!.Value);
            if (DateTimeOffset.UtcNow - blob.Properties.LastModified >= grace
                && !LogBlobs.IsFolder(blob.Name, blob.Metadata) && !hasReceipt(blob.Name, etag))
            {
                await TryAsync(
                    $"the log {blob.Name}", () => intake.RescueAsync(blob.Name, etag, cancellation), cancellation);
            }
        }
    }

    private async Task RepairOpenRunsAsync(CancellationToken cancellation)
    {
        await foreach (OpenAttempt open in store.Runs.ListOpenAsync(cancellation))
        {
            await TryAsync(
                $"run {open.Orchestration.Run.Id}", () => repair.RepairAsync(open, cancellation), cancellation);
        }
    }

    private async Task TryAsync(string subject, Func<Task> mend, CancellationToken cancellation)
    {
        try
        {
            await mend();
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            logger.SweepFailed(subject, Telemetry.Describe(error));
        }
    }
}
