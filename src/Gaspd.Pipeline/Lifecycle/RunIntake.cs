using Azure;
using Gaspd.Core;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>
/// Turns blobs into runs: records a run, starts it, and only then writes the blob's receipt. Every step may be
/// repeated, so whatever a crash leaves undone is done by the next event or by the sweep.
/// </summary>
internal sealed class RunIntake(RunStore store, IRunEngine engine, ILogger<RunService> logger)
{
    // A run recorded this soon after a gaspd.json was saved may still have got the settings from before.
    private static readonly TimeSpan SettingsOverlap = TimeSpan.FromSeconds(10);

    private readonly RunRegistry registry = new(store, logger);
    private readonly RunQueue queue = new(store, engine);

    /// <summary>Whether a blob can start a run: a log, a gaspd.json or _SUCCESS, but no other marker.</summary>
    public static bool CanStartRun(LogBlob blob) =>
        !FileNames.IsNotALog(
            blob.FileName is FileNames.Settings or FileNames.Success ? blob.Folder + "log" : blob.Name);

    /// <summary>
    /// Takes in the blob's current version, whichever version an event was about. False if there is no such blob.
    /// </summary>
    public async Task<bool> AdmitAsync(string name, CancellationToken cancellation)
    {
        if (await store.Logs.FindAsync(name, cancellation) is not LogBlob blob)
        {
            return false;
        }

        if (!BlobFolders.IsFolder(name, blob.Metadata)
            && (CanStartRun(blob) || await WasSubmittedAsync(blob, cancellation))
            && (await store.Receipts.FindAsync(name, cancellation))?.ETag != blob.ETag)
        {
            var tree = SettingsTree.FromStorage(store, cancellation);
            await (blob.FileName switch
            {
                FileNames.Settings => AdmitSettingsAsync(blob, tree, cancellation),
                FileNames.Success => AdmitSuccessAsync(blob, tree, cancellation),
                _ => AdmitLogAsync(blob, tree, "", cancellation),
            });
        }

        return true;
    }

    /// <summary>Gives a log or combined folder another attempt, in place of one whose row has been lost.</summary>
    public async Task ReplaceLostRunAsync(string receiptName, RunKey lost, CancellationToken cancellation)
    {
        var tree = SettingsTree.FromStorage(store, cancellation);
        if (LogBlob.FolderOf(receiptName) == receiptName)
        {
            await AdmitAsync(
                await CombinedFolder.ListAsync(store, receiptName, tree, cancellation), lost.Attempt, cancellation);
        }
        else if (await store.Logs.FindAsync(receiptName, cancellation) is LogBlob blob)
        {
            await AdmitLogAsync(blob, tree, lost.Attempt, cancellation);
        }
    }

    /// <summary>Starts a combined folder's run once the folder has stayed the same for its settle time.</summary>
    public async Task AdmitIfSettledAsync(CombinedFolder folder, CancellationToken cancellation)
    {
        if (await store.Folders.ObserveAsync(folder.Path, folder.Version, cancellation) >= folder.Settings.Settle)
        {
            await AdmitIfChangedAsync(folder, cancellation);
        }
    }

    /// <summary>
    /// A last try for a blob that the trigger missed or gave up on. If storage refuses it for good, its run fails.
    /// </summary>
    public async Task RecoverAsync(string name, string etag, CancellationToken cancellation)
    {
        RunError? error = null;
        try
        {
            if (!await AdmitAsync(name, cancellation) && !FileNames.IsNotALog(name)
                && (await store.Receipts.FindAsync(name, cancellation))?.ETag != etag)
            {
                error = RunError.LogGone;
            }
        }
        catch (RequestFailedException refusal) when (refusal.IsPermanent())
        {
            error = RunError.Unreadable("the log", refusal.ErrorCode);
        }

        if (error is not null)
        {
            await StartAsync(Run.Refused(Upload.Unread(name, etag), error), cancellation);
        }
    }

    private async Task AdmitLogAsync(LogBlob blob, SettingsTree tree, string occasion, CancellationToken cancellation)
    {
        FolderSettings settings = await tree.OfAsync(blob.Folder);
        if (settings.CombinedFolder is not null)
        {
            // The sweep compares the folder's listing with its last run, so no file depends on its own event.
            await store.Receipts.WriteAsync(blob.Name, new Receipt(blob.ETag), cancellation);
            return;
        }

        // A blob that may still be growing gets no receipt, so the sweep comes back to it.
        if ((blob.Bytes == 0 || blob.IsAppendBlob) && blob.Age < settings.Settle
            && !await WasSubmittedAsync(blob, cancellation))
        {
            return;
        }

        Upload upload = await store.Logs.IdentifyAsync(blob, cancellation);
        await StartAsync(CreateAttempt(upload, blob, settings, settings.Version + occasion), cancellation);
    }

    private static Run CreateAttempt(Upload upload, LogBlob blob, FolderSettings settings, string occasion)
    {
        if (settings.Error is RunError error)
        {
            return Run.Refused(upload, error, occasion);
        }

        try
        {
            var metadata = MetadataOptions.Parse(blob.Metadata);
            return Run.Create(upload, settings.Options.Override(metadata.Values), occasion) with
            {
                Warning = metadata.Warnings.SingleOrDefault(),
            };
        }
        catch (BadInputException refusal)
        {
            return Run.Refused(
                upload, RunError.BadInput($"The blob's metadata cannot be used. {refusal.Message}"), occasion);
        }
    }

    private async Task AdmitSuccessAsync(LogBlob marker, SettingsTree tree, CancellationToken cancellation)
    {
        if ((await tree.OfAsync(marker.Folder)).CombinedFolder is string path)
        {
            await AdmitIfChangedAsync(await CombinedFolder.ListAsync(store, path, tree, cancellation), cancellation);
        }

        await store.Receipts.WriteAsync(marker.Name, new Receipt(marker.ETag), cancellation);
    }

    // New settings may be what the logs below them failed for lack of. The sweep does the same for combined folders.
    private async Task AdmitSettingsAsync(LogBlob file, SettingsTree tree, CancellationToken cancellation)
    {
        bool undecided = false;
        await foreach (IGrouping<string, Run> runs in store.Runs.ListBelowAsync(file.Folder, cancellation)
            .Where(run => !run.IsRerun && run.Upload.CombinedFolder is null)
            .GroupBy(run => run.Upload.Name))
        {
            Run last = runs.MaxBy(run => run.LastUpload)!;
            undecided |= last is { Outcome: null, State: <= RunState.Reading }
                && last.SubmittedAt <= file.ModifiedAt + SettingsOverlap;
            if (last.Error?.Code == RunError.BadInputCode
                && await store.Logs.FindAsync(runs.Key, cancellation) is LogBlob blob
                && !FileNames.IsNotALog(blob.Name))
            {
                await AdmitLogAsync(blob, tree, "", cancellation);
            }
        }

        // A run with the old settings may yet fail. Without a receipt, the sweep comes back to this file.
        if (!undecided)
        {
            await store.Receipts.WriteAsync(file.Name, new Receipt(file.ETag), cancellation);
        }
    }

    private async Task AdmitIfChangedAsync(CombinedFolder folder, CancellationToken cancellation)
    {
        if ((await store.Receipts.FindAsync(folder.Path, cancellation))?.ETag != folder.Version)
        {
            await AdmitAsync(folder, "", cancellation);
        }
    }

    private async Task AdmitAsync(CombinedFolder folder, string occasion, CancellationToken cancellation)
    {
        if (folder.Files.Count > 0)
        {
            await StartAsync(await folder.CreateAttemptAsync(store, occasion, cancellation), cancellation);
        }
    }

    private async Task StartAsync(Run attempt, CancellationToken cancellation)
    {
        Run run = await registry.RecordAsync(attempt, cancellation);
        await queue.StartIfDueAsync(run, cancellation);
        await store.Receipts.WriteAsync(
            attempt.Upload.ReceiptName, new Receipt(attempt.Upload.ETag, run.HasEnded ? null : run.Key), cancellation);
    }

    // The API and the command line store a digest with what they upload. That is whole, and a log whatever its name.
    private async Task<bool> WasSubmittedAsync(LogBlob blob, CancellationToken cancellation) =>
        await store.Digests.FindAsync(blob.Name, blob.ETag, cancellation) is not null;
}
