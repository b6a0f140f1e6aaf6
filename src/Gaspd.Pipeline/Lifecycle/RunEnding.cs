using Gaspd.Pipeline.Diagnostics;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>
/// The one way in which a run ends. Any number of workers may take it at once, or after a crash half way.
/// </summary>
internal sealed class RunEnding(RunStore store, ILogger logger)
{
    /// <summary>
    /// Ends an attempt with an error or, given none, with its results. If its outcome was decided before, that one
    /// stands. Null if the attempt is gone.
    /// </summary>
    public async Task<Run?> EndAsync(Run attempt, RunError? error, CancellationToken cancellation)
    {
        Run? run = await store.Runs.UpdateAsync(attempt.Key, current => current.Decided(error), cancellation);
        if (run is { HasEnded: false })
        {
            await WriteOutcomeAsync(run, cancellation);
            run = await store.Runs.UpdateAsync(
                run.Key, current => current with { State = current.Outcome!.Value }, cancellation);
        }

        if (run is null)
        {
            await DiscardLateWritesAsync(attempt, cancellation);
        }
        else if (await store.Runs.IsOpenAsync(run.Key, cancellation))
        {
            await store.Scratch.DeleteAsync(run.Key, cancellation);
            await store.Events.AnnounceAsync(run, cancellation);
            await store.Runs.CloseAsync(run.Key, cancellation);
            logger.RunEnded(run.Id, run.State, run.Error?.Code);
            Telemetry.CountEnded(run);
        }

        return run;
    }

    /// <summary>Removes what a worker wrote for an attempt that had ended or been deleted meanwhile.</summary>
    public async Task DiscardLateWritesAsync(Run attempt, CancellationToken cancellation)
    {
        await store.Scratch.DeleteAsync(attempt.Key, cancellation);
        Run? run = await store.Runs.FindAsync(attempt.Id, cancellation);
        if (run is null)
        {
            await DeleteFilesAsync(attempt, cancellation);
        }
        else if (run.Error is not null)
        {
            await store.Results.DeleteAsync(run, path => path != ResultBlobs.ErrorPath, cancellation);
        }
    }

    /// <summary>Removes a run's results, snapshots and fronts.</summary>
    public async Task DeleteFilesAsync(Run run, CancellationToken cancellation)
    {
        await store.Latest.RetractAsync(run, cancellation);
        await Task.WhenAll(
            store.Results.DeleteAsync(run, _ => true, cancellation),
            store.Snapshots.DeleteAsync(run.Id, cancellation),
            store.Fronts.DeleteAsync(run.Id, cancellation));
    }

    private async Task WriteOutcomeAsync(Run run, CancellationToken cancellation)
    {
        if (run.Error is RunError error)
        {
            await store.Results.DeleteAsync(run, path => path != ResultBlobs.ErrorPath, cancellation);
            await store.Results.WriteErrorAsync(run, error, cancellation);
        }
        else
        {
            await (await Publication.LoadAsync(store, run, cancellation)).CompleteAsync(cancellation);
            await store.Latest.AdvanceAsync(run, cancellation);
        }
    }
}
