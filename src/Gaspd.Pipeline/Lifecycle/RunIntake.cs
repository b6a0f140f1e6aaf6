using Azure;
using Azure.Storage.Blobs.Models;
using Gaspd.Core;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>
/// Turns a blob into a run: records it, starts it, and only then writes its receipt. Every step may be repeated,
/// so whatever a crash leaves undone is done by the next event or by the sweep.
/// </summary>
internal sealed class RunIntake(RunStore store, IRunEngine engine, ILogger<RunService> logger)
{
    private readonly RunRegistry registry = new(store, logger);

    /// <summary>
    /// Takes in the blob's current version, whichever version an event was about. False if there is no such blob.
    /// </summary>
    public async Task<bool> AdmitAsync(string name, CancellationToken cancellation)
    {
        if (await store.Logs.FindAsync(name, cancellation) is not BlobProperties blob)
        {
            return false;
        }

        string etag = LogBlobs.Unquoted(blob.ETag);
        if (LogBlobs.IsFolder(name, blob.Metadata) || await store.Receipts.HasAsync(name, etag, cancellation))
        {
            return true;
        }

        Upload upload = await store.Logs.IdentifyAsync(name, blob, cancellation);
        try
        {
            await AdmitAsync(upload, RunOptions.FromMetadata(blob.Metadata), cancellation);
        }
        catch (BadInputException error)
        {
            await RefuseAsync(
                upload, RunError.BadInput($"The blob's metadata cannot be used. {error.Message}"), cancellation);
        }

        return true;
    }

    public async Task<Run> AdmitAsync(Upload upload, RunOptions options, CancellationToken cancellation)
    {
        Run run = await registry.RecordAsync(upload, options, cancellation);
        if (run is { State: RunState.Queued, Outcome: null })
        {
            await engine.StartAsync(run.Orchestration, cancellation);
        }

        await store.Receipts.WriteAsync(upload.Name, upload.ETag, cancellation);
        return run;
    }

    /// <summary>
    /// A last try for a blob that the trigger missed or gave up on. If storage refuses it for good, its run fails.
    /// </summary>
    public async Task RescueAsync(string name, string etag, CancellationToken cancellation)
    {
        try
        {
            if (!await AdmitAsync(name, cancellation) && !await store.Receipts.HasAsync(name, etag, cancellation))
            {
                await RefuseAsync(Upload.Unread(name, etag), RunError.LogGone, cancellation);
            }
        }
        catch (RequestFailedException error) when (error.Status is 400 or 409)
        {
            // Such as a blob in the archive tier, or one encrypted with its owner's key.
            await RefuseAsync(
                Upload.Unread(name, etag),
                RunError.Fault($"Storage does not let the log be read ({error.ErrorCode})."),
                cancellation);
        }
    }

    private async Task RefuseAsync(Upload upload, RunError error, CancellationToken cancellation)
    {
        await registry.RefuseAsync(upload, error, cancellation);
        await store.Receipts.WriteAsync(upload.Name, upload.ETag, cancellation);
    }
}
