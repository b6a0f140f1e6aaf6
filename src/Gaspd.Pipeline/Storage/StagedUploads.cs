using System.Security.Cryptography;
using System.Text;
using Azure.Storage;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace Gaspd.Pipeline.Storage;

/// <summary>A file that was sent to the API, to be inspected and run without being sent again.</summary>
/// <param name="Name">The log's name.</param>
/// <param name="Content">Its bytes, for the caller to dispose.</param>
internal sealed record StagedUpload(string Name, Stream Content);

/// <summary>Staged files. They lie outside the container of logs, so that they start no run.</summary>
internal sealed class StagedUploads(BlobContainerClient container)
{
    private const string Folder = "uploads/";
    private const string NameKey = "name";
    private const int IdLength = 32;

    /// <summary>Stores a file, and gives its id.</summary>
    public async Task<string> AddAsync(string name, Stream content, CancellationToken cancellation)
    {
        string id = RandomNumberGenerator.GetHexString(IdLength, lowercase: true);
        var options = new BlobUploadOptions
        {
            Metadata = new Dictionary<string, string>
            {
                ["formatVersion"] = "1",

                // Metadata is ASCII of at most 8 KB, which percent-encoding a long name could pass.
                [NameKey] = Convert.ToBase64String(Encoding.UTF8.GetBytes(name)),
            },
            TransferOptions = new StorageTransferOptions
            {
                InitialTransferSize = LogBlobs.BlockBytes,
                MaximumTransferSize = LogBlobs.BlockBytes,
                MaximumConcurrency = 2,
            },
        };
        await container.GetBlobClient(Folder + id).UploadAsync(content, options, cancellation);
        return id;
    }

    /// <summary>Null if there is no such file, whatever the text of the id.</summary>
    public async Task<StagedUpload?> OpenAsync(string id, CancellationToken cancellation) =>
        id.Length == IdLength && id.All(char.IsAsciiHexDigitLower)
        && (await container.GetBlobClient(Folder + id).DownloadStreamingAsync(cancellationToken: cancellation)
            .OrNullIfMissing())?.Value is BlobDownloadStreamingResult blob
            ? new(Encoding.UTF8.GetString(Convert.FromBase64String(blob.Details.Metadata[NameKey])), blob.Content)
            : null;

    public async Task DeleteOlderAsync(DateTimeOffset before, CancellationToken cancellation)
    {
        await foreach (BlobItem blob in container.GetBlobsAsync(BlobTraits.None, BlobStates.None, Folder, cancellation))
        {
            if (blob.Properties.LastModified < before)
            {
                await container.DeleteFileAsync(blob.Name, cancellation);
            }
        }
    }
}
