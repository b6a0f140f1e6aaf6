using Azure;
using Gaspd.Pipeline.Diagnostics;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>
/// Ends runs: sets the outcome, writes the last files, and announces it. Several workers may do so at once, and any
/// may go on where another has crashed.
/// </summary>
internal sealed class RunEnding(RunStore store, ILogger logger)
{
    /// <summary>
    /// Ends an attempt with an error or, given none, with its results. If its outcome was decided before, that one
    /// stands. Null if the attempt is gone.
    /// </summary>
    /// <param name="attempt">The attempt to end.</param>
    /// <param name="error">Why it has no results, or null.</param>
    /// <param name="cancellation">Stops the work, which the sweep then completes.</param>
    /// <param name="publication">The run's results, if the caller has them loaded.</param>
    public async Task<Run?> EndAsync(
        Run attempt, RunError? error, CancellationToken cancellation, Publication? publication = null)
    {
        Run? run = await store.Runs.UpdateAsync(
            attempt.Key, current => current.WithOutcome(error, store.Time.GetUtcNow()), cancellation);
        if (run is { HasEnded: false, Error: null })
        {
            run = await PublishAsync(run, publication, cancellation);
        }

        if (run is { HasEnded: false })
        {
            if (run.Error is not null)
            {
                await TolerateAsync(run, store.Results.DeleteResultsAsync(run, cancellation));
                await TolerateAsync(run, store.Results.WriteErrorAsync(run, run.Error, cancellation));
            }

            run = await store.Runs.UpdateAsync(
                run.Key, current => current with { State = current.Outcome!.Value }, cancellation);
        }

        if (run is null)
        {
            await DiscardLateWritesAsync(attempt, cancellation);
        }
        else if (await store.Runs.IsOpenAsync(run.Key, cancellation))
        {
            await CloseAsync(run, cancellation);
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
            await store.Results.DeleteResultsAsync(run, cancellation);
        }
    }

    /// <summary>Removes a run's results, snapshots and fronts.</summary>
    public async Task DeleteFilesAsync(Run run, CancellationToken cancellation)
    {
        await store.Latest.RetractAsync(run, cancellation);
        await Task.WhenAll(
            store.Results.DeleteAllAsync(run, cancellation),
            store.Snapshots.DeleteAsync(run.Id, cancellation),
            store.Fronts.DeleteAsync(run.Id, cancellation),
            store.Overviews.DeleteAsync(run.Id, cancellation));
    }

    /// <summary>What storage refuses for good, as under a lease or a legal hold, must not hold up a run.</summary>
    public async Task TolerateAsync(Run run, Task request)
    {
        try
        {
            await request;
        }
        catch (RequestFailedException error) when (error.IsPermanent() || error.Status == 403)
        {
            logger.RequestRefused(run.Id, Telemetry.Describe(error));
        }
    }

    // A run that can never be published must still end, so this is the one place where an outcome changes.
    private async Task<Run?> PublishAsync(Run run, Publication? publication, CancellationToken cancellation)
    {
        RunError? error = RunError.DataLost;
        try
        {
            if ((publication ?? await Publication.LoadAsync(store, run, cancellation).OrNullIfMissing()) is { } files)
            {
                await files.CompleteAsync(cancellation);
                error = await store.Latest.AdvanceAsync(run, cancellation);
            }
        }
        catch (RequestFailedException refusal) when (refusal.IsPermanent())
        {
            error = RunError.Unwritable("the results", refusal.ErrorCode);
        }

        return error is null ? run : await store.Runs.UpdateAsync(
            run.Key,
            now => now.HasEnded ? now : (now with { Outcome = null }).WithOutcome(error, store.Time.GetUtcNow()),
            cancellation);
    }

    private async Task CloseAsync(Run run, CancellationToken cancellation)
    {
        // The log may have been uploaded again while the files were written.
        if (run is { State: RunState.Finished, Reupload: not null })
        {
            await store.Latest.AdvanceAsync(run, cancellation);
        }

        await TolerateAsync(run, store.Scratch.DeleteAsync(run.Key, cancellation));
        await new RunAnnouncer(store).AnnounceAsync(run, cancellation);
        await store.Runs.CloseAsync(run.Key, cancellation);
        logger.RunEnded(run.Id, run.State, run.Error?.Code ?? "no error");
        Telemetry.CountEnded(run);
    }
}
