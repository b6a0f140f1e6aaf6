using System.Text.Json;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Gaspd.Formats;
using Gaspd.Pipeline.Runs;
using Gaspd.Reports.Files;
using Gaspd.Reports.Results;

namespace Gaspd.Pipeline.Storage;

/// <summary>The container of results: a folder for each log, and in it one for each run.</summary>
internal sealed class ResultBlobs(BlobContainerClient container)
{
    public const string ErrorPath = "error.json";

    // A blob's name has at most 1,024 characters and 254 segments, and a run adds its own to the log's.
    private const int MaxFolderLength = 960;
    private const int MaxFolderDepth = 250;

    /// <summary>The log's own path, unless that leaves no room for the files below it.</summary>
    public static string FolderOfLog(string name) => name.Length <= MaxFolderLength && name.Count('/') < MaxFolderDepth
        ? $"{name}/"
        : $"{name.Prefix(200)}~{name.Digest(16)}/";

    public static string FolderOf(Run run) => $"{FolderOfLog(run.Upload.Name)}{run.Id}/";

    public ValueTask<List<string>> ListAsync(Run run, CancellationToken cancellation) =>
        container.ListAsync(FolderOf(run), cancellation);

    /// <summary>Null if the run has no such file.</summary>
    public async Task<BlobDownloadStreamingResult?> OpenAsync(Run run, string path, CancellationToken cancellation) =>
        path.Split('/')
            .All(segment =>
                segment is not ("" or "." or "..")
                    && segment.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '.' or '_'))
            ? (await BlobOf(run, path).DownloadStreamingAsync(cancellationToken: cancellation).OrNullIfMissing())?.Value
            : null;

    /// <summary>A file that is there already stays, so that work done twice raises no second blob event.</summary>
    public async Task AddAsync(Run run, ResultFile file, byte[] bytes, CancellationToken cancellation)
    {
        var options = new BlobUploadOptions
        {
            HttpHeaders = new() { ContentType = file.ContentType },
            Conditions = new() { IfNoneMatch = ETag.All },
        };
        try
        {
            await BlobOf(run, file.Path).UploadAsync(new BinaryData(bytes), options, cancellation).TryWriteAsync();
        }
        catch (RequestFailedException error) when (
            error.ErrorCode is "LeaseIdMissing" or "BlobImmutableDueToPolicy" or "BlobImmutableDueToLegalHold")
        {
            // Only a file that is there can be held so.
        }
    }

    public Task WriteErrorAsync(Run run, RunError error, CancellationToken cancellation) =>
        BlobOf(run, ErrorPath).UploadAsync(
            new BinaryData(JsonText.File(json =>
            {
                json.WriteStartObject();
                json.WriteNumber("formatVersion", 1);
                json.WriteString("runId", run.Id);
                json.WriteString("log", run.Upload.Name);
                json.WriteString("code", error.Code);
                json.WriteString("message", error.Message);
                json.WriteEndObject();
            })),
            new BlobUploadOptions { HttpHeaders = new() { ContentType = "application/json" } },
            cancellation);

    /// <summary>One of a run's JSON files, if it has it.</summary>
    public async Task<JsonElement?> FindJsonAsync(Run run, string path, CancellationToken cancellation) =>
        await container.ReadAsync(FolderOf(run) + path, cancellation).OrNullIfMissing() is byte[] json
            ? JsonElement.Parse(json)
            : null;

    /// <summary>The version of a run's error.json, if it has one.</summary>
    public async Task<ETag?> FindErrorAsync(Run run, CancellationToken cancellation) =>
        (await BlobOf(run, ErrorPath)
            .GetPropertiesAsync(cancellationToken: cancellation)
            .OrNullIfMissing())?.Value.ETag;

    /// <summary>Deletes one version of error.json, and no later one.</summary>
    public Task DeleteErrorAsync(Run run, ETag version, CancellationToken cancellation) =>
        BlobOf(run, ErrorPath)
            .DeleteAsync(DeleteSnapshotsOption.IncludeSnapshots, new() { IfMatch = version }, cancellation)
            .TryWriteAsync();

    /// <summary>Deletes all but error.json, and front.json first, so that it never names a file that is gone.</summary>
    public async Task DeleteResultsAsync(Run run, CancellationToken cancellation)
    {
        await DeleteFileAsync(run, ResultPaths.FrontJson, cancellation);
        await container.DeleteBelowAsync(FolderOf(run), path => path != ErrorPath, cancellation);
    }

    public async Task DeleteAllAsync(Run run, CancellationToken cancellation)
    {
        await DeleteFileAsync(run, ResultPaths.FrontJson, cancellation);
        await container.DeleteFolderAsync(FolderOf(run), cancellation);
    }

    public Task DeleteFileAsync(Run run, string path, CancellationToken cancellation) =>
        container.DeleteFileAsync(FolderOf(run) + path, cancellation);

    private BlobClient BlobOf(Run run, string path) => container.GetBlobClient(FolderOf(run) + path);
}
