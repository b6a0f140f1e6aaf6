using Azure;
using Gaspd.Pipeline.Diagnostics;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>Records attempts in the table of runs, once each. It starts nothing.</summary>
internal sealed class RunRegistry(RunStore store, ILogger logger)
{
    private readonly RunEnding ending = new(store, logger);

    /// <summary>
    /// Gives the run with the attempt's id. The attempt is recorded if there is no such run, or if another attempt at
    /// it has failed. One that is <see cref="Run.Refused"/> is ended at once.
    /// </summary>
    public async Task<Run> RecordAsync(Run attempt, CancellationToken cancellation)
    {
        Run? run = null;
        await StorageRequests.RepeatUntilAsync(
            async () => (run = await FindOrBeginAsync(attempt, cancellation)) is not null);
        return attempt.Error is null ? run! : await ending.EndAsync(run!, attempt.Error, cancellation) ?? run!;
    }

    // Null if another host has changed the row meanwhile.
    private async Task<Run?> FindOrBeginAsync(Run attempt, CancellationToken cancellation)
    {
        Run? earlier = await store.Runs.FindAsync(attempt.Id, cancellation);
        ETag? oldError = null;
        if (earlier is not null)
        {
            if (earlier.Key == attempt.Key || earlier.Error is null)
            {
                return IsReupload(attempt, earlier) ? await NoteReuploadAsync(earlier, attempt, cancellation) : earlier;
            }

            await ending.EndAsync(earlier, earlier.Error, cancellation);
            oldError = await store.Results.FindErrorAsync(earlier, cancellation);
            attempt = attempt with { IsRerun = attempt.IsRerun && earlier.IsRerun };
        }

        if (!await store.Runs.TryBeginAsync(attempt, earlier, cancellation))
        {
            return null;
        }

        if (oldError is ETag version)
        {
            await ending.TolerateAsync(attempt, store.Results.DeleteErrorAsync(attempt, version, cancellation));
        }

        logger.RunRecorded(attempt.Id, attempt.Upload.Name, attempt.Upload.Bytes);
        return attempt;
    }

    private static bool IsReupload(Run attempt, Run earlier) =>
        !attempt.IsRerun
        && attempt.Upload.ModifiedAt >= earlier.LastUpload.UploadedAt
        && (earlier.IsRerun || attempt.Upload.CombinedFolder is not null
            || attempt.Upload.ETag != (earlier.Reupload?.ETag ?? earlier.Upload.ETag));

    // After content A, then B, then A again, the run of A is the latest once more.
    private async Task<Run> NoteReuploadAsync(Run earlier, Run attempt, CancellationToken cancellation)
    {
        var again = new Reupload(attempt.Upload.ETag, attempt.Upload.ModifiedAt, attempt.SubmittedAt);
        Run run = await store.Runs.UpdateAsync(
            earlier.Key, current => current with { Reupload = again, IsRerun = false }, cancellation) ?? earlier;
        return run.State == RunState.Finished && await store.Latest.AdvanceAsync(run, cancellation) is RunError refusal
            ? await RecordAsync(Run.Refused(attempt.Upload, refusal, attempt.SubmittedAt), cancellation)
            : run;
    }
}
