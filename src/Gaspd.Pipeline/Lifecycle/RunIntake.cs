using Azure;
using Gaspd.Formats.Logs;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>
/// Hands each blob that arrives to the intake of its kind. Every step may be repeated, so whatever a crash leaves
/// undone is done by the next event or by the sweep.
/// </summary>
internal sealed class RunIntake(RunStore store, IRunEngine engine, ILogger<RunService> logger)
{
    private readonly RunQueue queue = new(store, engine, logger);

    public LogIntake Logs => new(store, queue);

    public FolderIntake Folders => new(store, queue);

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

        // Event Grid announces a copy when it starts. It gets no receipt yet, so the sweep comes back to it.
        if (!BlobFolders.IsFolder(name, blob.Metadata) && !blob.IsBeingCopied
            && (CanStartRun(blob) || await Logs.WasSubmittedAsync(blob, cancellation))
            && (await store.Receipts.FindAsync(name, cancellation))?.ETag != blob.ETag)
        {
            await (blob.FileName switch
            {
                FileNames.Settings => Logs.AdmitSettingsAsync(blob, cancellation),
                FileNames.Success => Folders.AdmitSuccessAsync(blob, cancellation),
                _ => Logs.AdmitAsync(blob, "", cancellation),
            });
        }

        return true;
    }

    /// <summary>Gives a log or combined folder another attempt, in place of one whose row has been lost.</summary>
    public async Task ReplaceLostRunAsync(string receiptName, RunKey lost, CancellationToken cancellation)
    {
        if (LogBlob.FolderOf(receiptName) == receiptName)
        {
            await Folders.AdmitAsync(receiptName, _ => true, lost.Attempt, cancellation);
        }
        else if (await store.Logs.FindAsync(receiptName, cancellation) is { IsBeingCopied: false } blob)
        {
            await Logs.AdmitAsync(blob, lost.Attempt, cancellation);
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
            DateTimeOffset now = store.Time.GetUtcNow();
            await queue.AddAsync(Run.Refused(Upload.Unread(name, etag, now), error, now), cancellation);
        }
    }
}
