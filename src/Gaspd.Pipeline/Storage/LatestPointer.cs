using System.Text.Json;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Gaspd.Formats;
using Gaspd.Pipeline.Runs;
using Gaspd.Reports.Results;

namespace Gaspd.Pipeline.Storage;

/// <summary>
/// A log's latest.json: of its finished runs, the one that was uploaded last, whichever finished last.
/// </summary>
internal sealed class LatestPointer(BlobContainerClient container, RunRows runs)
{
    public const string FileName = "latest.json";

    /// <summary>Names a finished run, unless it is a rerun, or a later upload's run is named already.</summary>
    /// <returns>Null, or why storage refuses for good.</returns>
    public async Task<RunError?> AdvanceAsync(Run run, CancellationToken cancellation)
    {
        try
        {
            await StorageRequests.RepeatUntilAsync(async () => run.IsRerun || await TryAdvanceAsync(run, cancellation));
            return null;
        }
        catch (RequestFailedException refusal) when (refusal.IsPermanent())
        {
            return RunError.Unwritable(FileName, refusal.ErrorCode);
        }
    }

    /// <summary>Removes latest.json if it names this run.</summary>
    public async Task RetractAsync(Run run, CancellationToken cancellation)
    {
        BlobClient blob = BlobOf(run);
        if (await ReadAsync(blob, cancellation) is (Entry entry, ETag etag) && entry.RunId == run.Id)
        {
            await blob.DeleteAsync(DeleteSnapshotsOption.IncludeSnapshots, new() { IfMatch = etag }, cancellation)
                .TryWriteAsync();
        }
    }

    private static async Task<(Entry Entry, ETag ETag)?> ReadAsync(BlobClient blob, CancellationToken cancellation) =>
        (await blob.DownloadContentAsync(cancellation).OrNullIfMissing())?.Value is BlobDownloadResult stored
            ? (stored.Content.ToObjectFromJson<Entry>(JsonSerializerOptions.Web)!, stored.Details.ETag)
            : null;

    private static byte[] Write(Run run) => JsonText.File(json =>
    {
        json.WriteStartObject();
        json.WriteNumber("formatVersion", 1);
        json.WriteString("runId", run.Id);
        json.WriteString("log", run.Upload.Name);
        json.WriteString("front", $"{run.Id}/{ResultPaths.FrontJson}");
        json.WriteString("uploadedAt", run.LastUpload.UploadedAt);
        json.WriteString("submittedAt", run.LastUpload.SubmittedAt);
        json.WriteEndObject();
    });

    private async Task<bool> TryAdvanceAsync(Run run, CancellationToken cancellation)
    {
        (Entry Entry, ETag ETag)? current = await ReadAsync(BlobOf(run), cancellation);
        var options = new BlobUploadOptions
        {
            HttpHeaders = new() { ContentType = "application/json" },
            Conditions = StorageRequests.Unchanged(current?.ETag),
        };
        return (current?.Entry is Entry named && await OutranksAsync(named, run, cancellation))
            || await BlobOf(run).UploadAsync(new BinaryData(Write(run)), options, cancellation).TryWriteAsync();
    }

    // Uploading the named run's log again leaves the file as it is, so the newest time is in that run's row.
    private async Task<bool> OutranksAsync(Entry named, Run run, CancellationToken cancellation) =>
        named.RunId == run.Id
        || ((await runs.FindAsync(named.RunId, cancellation))?.LastUpload ?? (named.UploadedAt, named.SubmittedAt))
            .CompareTo(run.LastUpload) >= 0;

    private BlobClient BlobOf(Run run) => container.GetBlobClient(ResultBlobs.FolderOfLog(run.Upload.Name) + FileName);

    private sealed record Entry(string RunId, DateTimeOffset UploadedAt, DateTimeOffset SubmittedAt);
}
