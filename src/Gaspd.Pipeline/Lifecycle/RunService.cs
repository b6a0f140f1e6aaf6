using Azure.Storage.Blobs.Models;
using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Diagnostics;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>What a user can do with runs. It keeps no state, so a host may make one for each request.</summary>
internal sealed class RunService(RunStore store, IRunEngine engine, ILogger<RunService> logger)
{
    public const int LargestPage = 200;

    private readonly RunEnding ending = new(store, logger);

    /// <summary>
    /// Streams a log into storage and starts its run. The same name, content and options give the run that exists.
    /// </summary>
    /// <exception cref="BadInputException">No blob can have this name.</exception>
    public async Task<Run> SubmitAsync(string name, Stream log, RunOptions options, CancellationToken cancellation) =>
        await new RunIntake(store, engine, logger)
            .AdmitAsync(await store.Logs.UploadAsync(name, log, options, cancellation), options, cancellation);

    /// <summary>
    /// Newest first. <paramref name="after"/> is null, or the <see cref="RunPage.Next"/> of the page before.
    /// </summary>
    /// <exception cref="BadInputException">The size or the token is not valid.</exception>
    public Task<RunPage> ListAsync(int size, string? after, CancellationToken cancellation) =>
        size is >= 1 and <= LargestPage
            ? store.Runs.ListAsync(size, after, cancellation)
            : throw new BadInputException($"A page holds 1 to {LargestPage} runs.");

    /// <summary>Null if there is no such run, whatever the text of the id.</summary>
    public Task<Run?> FindAsync(string id, CancellationToken cancellation) => store.Runs.FindAsync(id, cancellation);

    /// <summary>The points and score of every finished round, from Table storage.</summary>
    public async Task<IReadOnlyList<RoundFront>> ListFrontsAsync(Run run, CancellationToken cancellation) =>
        await store.Fronts.ListAsync(run.Id, cancellation).Take(run.Rounds).ToListAsync(cancellation);

    /// <summary>
    /// A round's front with its own models and the baseline. Null unless the round is finished. It never changes.
    /// </summary>
    public async Task<Front?> ReadFrontAsync(Run run, int round, CancellationToken cancellation) =>
        round >= 0 && round < run.Rounds
            ? await store.Snapshots.ReadFrontAsync(run.Id, round, cancellation).OrNullIfMissing()
            : null;

    /// <summary>Null until the log has been read. It never changes.</summary>
    public Task<EventLog?> ReadLogAsync(Run run, CancellationToken cancellation) =>
        store.Snapshots.ReadLogAsync(run.Id, cancellation).OrNullIfMissing();

    /// <summary>Null until the log has been read. It never changes.</summary>
    public Task<LogSummary?> ReadSummaryAsync(Run run, CancellationToken cancellation) =>
        store.Snapshots.ReadSummaryAsync(run.Id, cancellation).OrNullIfMissing();

    /// <summary>
    /// A file such as <c>models/size-0016.dot</c>, for the caller to dispose. Null if there is none, whatever the path.
    /// </summary>
    public Task<BlobDownloadStreamingResult?> OpenResultAsync(Run run, string path, CancellationToken cancellation) =>
        store.Results.OpenAsync(run, path, cancellation);

    /// <summary>
    /// Stops a run, and gives it as it then is: one that had ended stays as it was. Null if it has been deleted.
    /// </summary>
    public Task<Run?> CancelAsync(Run run, CancellationToken cancellation) =>
        ending.EndAsync(run, RunError.Cancelled, cancellation);

    /// <summary>Stops a run, and removes its rows, blobs and history. The uploaded log stays.</summary>
    public async Task DeleteAsync(Run run, CancellationToken cancellation)
    {
        run = await CancelAsync(run, cancellation) ?? run;
        bool alive = await engine.FindAsync(run.Orchestration, cancellation) == OrchestrationPhase.Alive;

        // A run that no host has taken in yet has no receipt, and the sweep would start it again.
        if (await store.Logs.FindAsync(run.Upload.Name, cancellation) is BlobProperties blob
            && LogBlobs.Unquoted(blob.ETag) == run.Upload.ETag)
        {
            await store.Receipts.WriteAsync(run.Upload.Name, run.Upload.ETag, cancellation);
        }

        // From here on a caller who hangs up must not leave half a run behind.
        CancellationToken never = CancellationToken.None;
        await ending.DeleteFilesAsync(run, never);
        await store.Runs.DeleteAsync(run, leaveOpen: alive, never);

        // A worker that writes after this second pass finds the row gone, and cleans up after itself.
        await ending.DiscardLateWritesAsync(run, never);
        await foreach (Run other in store.Runs.ListOfLogAsync(run.Upload.Name, never)
            .Where(other => other.State == RunState.Finished)
            .OrderByDescending(other => (other.Upload.ModifiedAt, other.SubmittedAt)).Take(1))
        {
            await store.Latest.AdvanceAsync(other, never);
        }

        // An orchestration that is still alive would write its history again, so that one is left to the sweep.
        if (!alive)
        {
            await engine.PurgeAsync(run.Orchestration, never);
        }

        logger.RunDeleted(run.Id);
    }

    /// <summary>The storage services that do not answer, of blobs, queues and tables. None means healthy.</summary>
    public Task<string[]> CheckHealthAsync(CancellationToken cancellation) =>
        store.Account.FindSilentServicesAsync(cancellation);
}
