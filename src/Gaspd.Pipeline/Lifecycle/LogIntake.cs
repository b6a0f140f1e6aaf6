using Gaspd.Core;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>Turns a blob that is a log of its own into a run.</summary>
internal sealed class LogIntake(RunStore store, RunQueue queue)
{
    // A run recorded this soon after a gaspd.json was saved may still have got the settings from before.
    private static readonly TimeSpan SettingsOverlap = TimeSpan.FromSeconds(10);

    public async Task AdmitAsync(LogBlob blob, string occasion, CancellationToken cancellation)
    {
        FolderSettings settings = await SettingsTree.FromStorage(store, cancellation).OfAsync(blob.Folder);
        if (settings.CombinedFolder is not null)
        {
            // The sweep compares the folder's listing with its last run, so no file depends on its own event.
            await store.Receipts.WriteAsync(blob.Name, new Receipt(blob.ETag), cancellation);
            return;
        }

        // A blob that may still be growing gets no receipt, so the sweep comes back to it.
        if ((blob.Bytes == 0 || blob.IsAppendBlob) && store.Time.Since(blob.ModifiedAt) < settings.Settle
            && !await WasSubmittedAsync(blob, cancellation))
        {
            return;
        }

        Upload upload = await store.Logs.IdentifyAsync(blob, cancellation);
        await queue.AddAsync(CreateAttempt(upload, blob, settings, settings.Version + occasion), cancellation);
    }

    /// <summary>Starts again the logs below a gaspd.json that may have failed for lack of it.</summary>
    public async Task AdmitSettingsAsync(LogBlob file, CancellationToken cancellation)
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
                && await store.Logs.FindAsync(runs.Key, cancellation) is { IsBeingCopied: false } blob
                && !FileNames.IsNotALog(blob.Name))
            {
                await AdmitAsync(blob, "", cancellation);
            }
        }

        // A run with the old settings may yet fail. Without a receipt, the sweep comes back to this file.
        if (!undecided)
        {
            await store.Receipts.WriteAsync(file.Name, new Receipt(file.ETag), cancellation);
        }
    }

    /// <summary>The API and the command line store a digest with an upload, which is a whole log by any name.</summary>
    public async Task<bool> WasSubmittedAsync(LogBlob blob, CancellationToken cancellation) =>
        await store.Digests.FindAsync(blob.Name, blob.ETag, cancellation) is not null;

    private Run CreateAttempt(Upload upload, LogBlob blob, FolderSettings settings, string occasion)
    {
        DateTimeOffset now = store.Time.GetUtcNow();
        if ((settings.Error ?? blob.CopyError) is RunError error)
        {
            return Run.Refused(upload, error, now, occasion);
        }

        try
        {
            var metadata = MetadataOptions.Parse(blob.Metadata);
            return Run.Create(upload, settings.Options.Override(metadata.Values), now, occasion) with
            {
                Warning = metadata.Warnings.SingleOrDefault(),
            };
        }
        catch (BadInputException refusal)
        {
            return Run.Refused(
                upload, RunError.BadInput($"The blob's metadata cannot be used. {refusal.Message}"), now, occasion);
        }
    }
}
