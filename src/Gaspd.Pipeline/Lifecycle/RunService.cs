using Azure.Storage.Blobs.Models;
using Gaspd.Core;
using Gaspd.Core.Cases;
using Gaspd.Core.Logs;
using Gaspd.Core.Overview;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Readers;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Diagnostics;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>What a user can do with runs. It keeps no state, so a host may make one for each request.</summary>
internal sealed class RunService(RunStore store, IRunEngine engine, ILogger<RunService> logger)
{
    public const int MaxPageSize = 200;

    private readonly RunEnding ending = new(store, logger);
    private readonly RunQueue queue = new(store, engine, logger);

    /// <summary>Files that wait to be inspected or run.</summary>
    public StagedUploads Staged => store.Staged;

    /// <summary>
    /// Streams a log into storage and starts its run. The same name, content and options give the run that exists.
    /// </summary>
    /// <exception cref="BadInputException">The name, an option or a gaspd.json cannot be used.</exception>
    public async Task<Run> SubmitAsync(
        string name,
        Stream log,
        IReadOnlyCollection<KeyValuePair<string, string>> given,
        CancellationToken cancellation)
    {
        Run run = await new LogSubmitter(store, logger).SubmitAsync(name, log, given, cancellation);
        await queue.StartIfDueAsync(run, cancellation);
        return run;
    }

    /// <summary>The options that a log of this name gets from the gaspd.json files above it.</summary>
    /// <exception cref="BadInputException">The name or a gaspd.json cannot be used.</exception>
    public async Task<RunOptions> FindFolderOptionsAsync(string name, CancellationToken cancellation)
    {
        FolderSettings settings = await SettingsTree.FromStorage(store, cancellation)
            .OfAsync(LogBlob.FolderOf(LogBlobs.NormalizeName(name)));
        return settings.Error is RunError error ? throw new BadInputException(error.Message) : settings.Options;
    }

    /// <summary>
    /// Starts a run with other options on the blobs that a run has read. Null if they are gone or have other content.
    /// </summary>
    public async Task<Run?> RerunAsync(Run run, RunOptions options, CancellationToken cancellation)
    {
        if (await new StoredLog(store, run).FindFilesAsync(cancellation) is not Upload[] files)
        {
            return null;
        }

        // Each request is a new occasion, so that a rerun that failed or was deleted can be tried again.
        Run attempt =
            Run.Create(run.Upload, options, store.Time.GetUtcNow(), Guid.NewGuid().ToString()) with { IsRerun = true };
        if (run.Upload.CombinedFolder is not null)
        {
            await store.Snapshots.WriteFilesAsync(attempt.Id, files, cancellation);
        }

        Run rerun = await new RunRegistry(store, logger).RecordAsync(attempt, cancellation);
        await queue.StartIfDueAsync(rerun, cancellation);
        return rerun;
    }

    /// <summary>Starts the queued runs whose turn has come.</summary>
    public Task StartQueuedAsync(CancellationToken cancellation) => queue.StartDueAsync(cancellation);

    /// <summary>
    /// Newest first. <paramref name="after"/> is null, or the <see cref="RunPage.Next"/> of the page before.
    /// </summary>
    /// <exception cref="BadInputException">The size or the token is not valid.</exception>
    public Task<RunPage> ListAsync(int size, string? after, CancellationToken cancellation) =>
        size is >= 1 and <= MaxPageSize
            ? store.Runs.ListAsync(size, after, cancellation)
            : throw new BadInputException($"A page holds 1 to {MaxPageSize} runs.");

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

    /// <summary>The points and score of every overview front so far, from Table storage.</summary>
    public async Task<IReadOnlyList<RoundOverview>> ListOverviewsAsync(Run run, CancellationToken cancellation) =>
        await store.Overviews.ListAsync(run.Id, cancellation).Take(run.OverviewRounds).ToListAsync(cancellation);

    /// <summary>The overview front after some rounds. Null until those are finished. It never changes.</summary>
    public async Task<OverviewFront?> ReadOverviewAsync(Run run, int round, CancellationToken cancellation) =>
        round >= 0 && round < run.OverviewRounds
            ? await store.Snapshots.ReadOverviewAsync(run.Id, round, cancellation).OrNullIfMissing()
            : null;

    /// <summary>The log with its times, but no case ids. Null until it has been read. It never changes.</summary>
    public Task<EventLog?> ReadLogAsync(Run run, CancellationToken cancellation) =>
        store.Snapshots.ReadLogAsync(run, withCaseIds: false, cancellation).OrNullIfMissing();

    /// <summary>Whether the blobs that a run has read are still there, unchanged.</summary>
    public async Task<bool> HasLogAsync(Run run, CancellationToken cancellation) =>
        await new StoredLog(store, run).FindFilesAsync(cancellation) is not null;

    /// <inheritdoc cref="StoredLog.ReadTableAsync"/>
    public Task<CaseFile?> ReadTableAsync(Run run, LogOptions options, CancellationToken cancellation) =>
        new StoredLog(store, run).ReadTableAsync(options, cancellation);

    /// <summary>
    /// The run's cases without attributes. Null if the snapshot may lack start times that the log had.
    /// </summary>
    public async Task<CaseTable?> ReadSnapshotTableAsync(Run run, CancellationToken cancellation) =>
        await ReadLogAsync(run, cancellation) is EventLog log
        && await store.Snapshots.KeepsStartsAsync(run.Id, cancellation)
            ? CaseTable.Of(log)
            : null;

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
        OrchestrationPhase phase = await engine.FindAsync(run.Orchestration, cancellation);
        await WriteFinalReceiptAsync(run, cancellation);

        // From here on a caller who hangs up must not leave half a run behind.
        CancellationToken never = CancellationToken.None;
        await ending.DeleteFilesAsync(run, never);
        await store.Runs.DeleteAsync(run, leaveOpen: phase == OrchestrationPhase.Running, never);

        // A worker that writes after this second pass finds the row gone, and cleans up after itself.
        await ending.DiscardLateWritesAsync(run, never);
        await foreach (Run other in store.Runs.ListOfLogAsync(run.Upload.Name, never)
            .Where(other => other is { State: RunState.Finished, IsRerun: false })
            .OrderByDescending(other => other.LastUpload).Take(1))
        {
            await store.Latest.AdvanceAsync(other, never);
        }

        // Only an orchestration that has ended can be purged. The sweep waits for one that is running.
        if (phase == OrchestrationPhase.Ended)
        {
            await engine.PurgeAsync(run.Orchestration, never);
        }

        logger.RunDeleted(run.Id);
    }

    /// <summary>Which of storage's services and Durable Task cannot be used within a few seconds.</summary>
    public Task<string[]> CheckHealthAsync(CancellationToken cancellation) =>
        store.Account.FindUnhealthyServicesAsync(
            // Any question makes the engine open its task hub, which is what fails under a host that lacks a library.
            token => ("Durable Task", engine.FindAsync(new(new("health", "0"), 0), token)), cancellation);

    // The sweep would start a run again whose upload has no receipt yet, or whose receipt still waits for it.
    private async Task WriteFinalReceiptAsync(Run run, CancellationToken cancellation)
    {
        string name = run.Upload.ReceiptName;
        string etag = run.Reupload?.ETag ?? run.Upload.ETag;
        Receipt? receipt = await store.Receipts.FindAsync(name, cancellation);
        if (receipt?.Pending?.Id == run.Id)
        {
            await store.Receipts.WriteAsync(name, receipt with { Pending = null }, cancellation);
        }

        if (!run.IsRerun && receipt?.ETag != etag
            && await FindCurrentVersionAsync(run.Upload, cancellation) == etag)
        {
            await store.Receipts.WriteAsync(name, new Receipt(etag), cancellation);
        }
    }

    private async Task<string?> FindCurrentVersionAsync(Upload upload, CancellationToken cancellation) =>
        upload.CombinedFolder is string path
            ? (await CombinedFolder.ListAsync(store, path, cancellation)).Version
            : (await store.Logs.FindAsync(upload.Name, cancellation))?.ETag;
}
