using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>
/// Starts runs oldest first, a few at a time, so that the first of many logs is done long before the last. A run never
/// waits for one with a much larger log. Any number of hosts may call it at once.
/// </summary>
internal sealed class RunQueue(RunStore store, IRunEngine engine, ILogger logger)
{
    /// <summary>A log is much larger than another from this many times its bytes.</summary>
    public const int MuchLarger = 4;

    /// <summary>Records an upload's attempt, starts it if it is due, and only then writes the receipt.</summary>
    public async Task AddAsync(Run attempt, CancellationToken cancellation)
    {
        Run run = await new RunRegistry(store, logger).RecordAsync(attempt, cancellation);
        await StartIfDueAsync(run, cancellation);
        await store.Receipts.WriteAsync(
            attempt.Upload.ReceiptName, new Receipt(attempt.Upload.ETag, run.HasEnded ? null : run.Key), cancellation);
    }

    /// <summary>Starts the due runs that are still queued.</summary>
    public async Task StartDueAsync(CancellationToken cancellation)
    {
        foreach (OpenAttempt open in await ListDueAsync(cancellation))
        {
            if (await store.Runs.FindAsync(open.Orchestration.Run, cancellation) is Run run && IsWaiting(run))
            {
                await engine.StartAsync(run.Orchestration, cancellation);
            }
        }
    }

    public async Task StartIfDueAsync(Run run, CancellationToken cancellation)
    {
        if (IsWaiting(run) && !await store.Runs.HasOpenAsync(
            engine.MaxConcurrentRuns, (MuchLarger * run.Upload.Bytes) - 1, run.SubmittedAt, cancellation))
        {
            await engine.StartAsync(run.Orchestration, cancellation);
        }
    }

    /// <summary>The open attempts whose turn has come, and those of deleted runs, oldest first.</summary>
    public async Task<List<OpenAttempt>> ListDueAsync(CancellationToken cancellation)
    {
        List<OpenAttempt> due = [];

        // The smallest logs of the older runs are enough to tell whether too many of those are ahead.
        List<long> smallest = [];
        int limit = engine.MaxConcurrentRuns;
        await foreach (OpenAttempt open in store.Runs.ListOpenAsync(cancellation).OrderBy(open => open.RecordedAt))
        {
            if (open.IsDeleted || smallest.Count < limit || smallest[^1] >= MuchLarger * open.LogBytes)
            {
                due.Add(open);
            }

            if (!open.IsDeleted)
            {
                smallest = [.. smallest.Append(open.LogBytes).Order().Take(limit)];
            }
        }

        return due;
    }

    private static bool IsWaiting(Run run) => run is { State: RunState.Queued, Outcome: null };
}
