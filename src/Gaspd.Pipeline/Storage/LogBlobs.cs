using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;
using Gaspd.Core;
using Gaspd.Pipeline.Runs;

namespace Gaspd.Pipeline.Storage;

/// <summary>The container that logs are dropped in. Nothing here holds more than a block of a log in memory.</summary>
[SuppressMessage(
    "Security",
    "CA5351",
    Justification = "Run ids are made from MD5. It tells versions apart and guards nothing.")]
internal sealed class LogBlobs(BlobContainerClient container, LogDigests digests)
{
    public const int BlockBytes = 4 << 20;
    public const int MaxNameLength = 1024;

    /// <summary>The blobs below a folder, without those that only stand for folders.</summary>
    public IAsyncEnumerable<LogBlob> ListAsync(string folder, CancellationToken cancellation) => container
        .GetBlobsAsync(BlobTraits.Metadata | BlobTraits.CopyStatus, BlobStates.None, folder, cancellation)
        .Where(blob => !BlobFolders.IsFolder(blob.Name, blob.Metadata))
        .Select(blob => new LogBlob(
            blob.Name,
            Unquoted(blob.Properties.ETag!.Value),
            blob.Properties.ContentLength!.Value,
            blob.Properties.LastModified!.Value,
            blob.Properties.BlobType == BlobType.Append,
            blob.Metadata)
        { Copy = blob.Properties.CopyStatus });

    public async Task<LogBlob?> FindAsync(string name, CancellationToken cancellation) =>
        (await container.GetBlobClient(name).GetPropertiesAsync(cancellationToken: cancellation).OrNullIfMissing())
            ?.Value is BlobProperties blob
            ? new(
                name,
                Unquoted(blob.ETag),
                blob.ContentLength,
                blob.LastModified,
                blob.BlobType == BlobType.Append,
                blob.Metadata)
            { Copy = blob.BlobCopyStatus }
            : null;

    /// <summary>Reads the blob for its digest, unless that of this version is known.</summary>
    public async Task<Upload> IdentifyAsync(LogBlob blob, CancellationToken cancellation)
    {
        var upload = new Upload(blob.Name, blob.ETag, "", blob.Bytes, blob.ModifiedAt);
        if (await digests.FindAsync(blob.Name, blob.ETag, cancellation) is string known)
        {
            return upload with { Content = known };
        }

        await using Stream content = await OpenAsync(upload, cancellation);
        upload = upload with { Content = await DigestAsync(content, cancellation) };
        await digests.WriteAsync(upload, cancellation);
        return upload;
    }

    /// <summary>The blob's current version if it still has the upload's content, and otherwise null.</summary>
    public async Task<Upload?> FindUnchangedAsync(Upload upload, CancellationToken cancellation) =>
        await FindAsync(upload.Name, cancellation) switch
        {
            LogBlob blob when blob.ETag == upload.ETag => upload,
            LogBlob blob when blob.Bytes == upload.Bytes
                && await IdentifyAsync(blob, cancellation) is var current && current.Content == upload.Content =>
                    current,
            _ => null,
        };

    /// <summary>The value of <see cref="Upload.Content"/> for some bytes.</summary>
    public static async Task<string> DigestAsync(Stream content, CancellationToken cancellation) =>
        Convert.ToHexStringLower(await MD5.HashDataAsync(content, cancellation));

    /// <summary>For small blobs that are no logs. It fails if the blob has been written since.</summary>
    public async Task<BinaryData> ReadAsync(LogBlob blob, CancellationToken cancellation) =>
        (await container.GetBlobClient(blob.Name).DownloadContentAsync(Only(blob.ETag), cancellation)).Value.Content;

    /// <summary>For small blobs that are no logs.</summary>
    public Task WriteAsync(string name, byte[] bytes, CancellationToken cancellation) =>
        container.WriteAsync(name, bytes, cancellation);

    /// <summary>A seekable stream of one version. It fails if the blob changes while it is read.</summary>
    public Task<Stream> OpenAsync(Upload upload, CancellationToken cancellation) =>
        container.GetBlobClient(upload.Name).OpenReadAsync(
            new BlobOpenReadOptions(allowModifications: false)
            {
                BufferSize = BlockBytes,
                Conditions = Only(upload.ETag),
            },
            cancellation);

    /// <summary>The blob appears only when all of <paramref name="content"/> has been read.</summary>
    public async Task<Upload> UploadAsync(
        string name, Stream content, IDictionary<string, string> metadata, CancellationToken cancellation)
    {
        BlockBlobClient blob = container.GetBlockBlobClient(name);
        using var digest = IncrementalHash.CreateHash(HashAlgorithmName.MD5);
        using IMemoryOwner<byte> buffer = MemoryPool<byte>.Shared.Rent(BlockBytes);
        List<string> blocks = [];
        long bytes = 0;
        ReadOnlyMemory<byte> block;
        do
        {
            block = buffer.Memory[..await content.ReadAtLeastAsync(
                buffer.Memory[..BlockBytes], BlockBytes, throwOnEndOfStream: false, cancellation)];
            digest.AppendData(block.Span);
            bytes += block.Length;
            if (bytes >= BlockBytes && block.Length > 0)
            {
                // Committing a blob drops all other staged blocks. Naming blocks by their content lets two uploads
                // of the same log succeed at once.
                blocks.Add(Convert.ToBase64String(SHA256.HashData(block.Span)));
                await blob.StageBlockAsync(
                    blocks[^1], new BinaryData(block).ToStream(), cancellationToken: cancellation);
            }
        }
        while (block.Length == BlockBytes);

        var headers = new BlobHttpHeaders { ContentHash = digest.GetHashAndReset() };
        BlobContentInfo stored = blocks.Count == 0
            ? await blob.UploadAsync(
                new BinaryData(block).ToStream(),
                new BlobUploadOptions { HttpHeaders = headers, Metadata = metadata },
                cancellation)
            : await blob.CommitBlockListAsync(
                blocks, new CommitBlockListOptions { HttpHeaders = headers, Metadata = metadata }, cancellation);
        var upload = new Upload(
            name, Unquoted(stored.ETag), Convert.ToHexStringLower(headers.ContentHash), bytes, stored.LastModified);
        await digests.WriteAsync(upload, cancellation);
        return upload;
    }

    /// <summary>The name that storage would give a blob: it turns a backslash into a slash.</summary>
    /// <exception cref="BadInputException">No blob can have this name.</exception>
    public static string NormalizeName(string name)
    {
        name = name.Replace('\\', '/');

        // A URL would resolve "." and "..", and so lead out of the container.
        string[] segments = name.Split('/');
        return name.Length > MaxNameLength || segments.Length > 254 || name.Any(char.IsControl)
            || segments.Any(segment => segment is "" or "." or "..")
            ? throw new BadInputException(
                "A log's name needs 1 to 1,024 characters, no control character, and no empty, '.' or '..' folder.")
            : name;
    }

    private static string Unquoted(ETag etag) => etag.ToString().Trim('"');

    private static BlobRequestConditions Only(string etag) => new() { IfMatch = new ETag($"\"{etag}\"") };
}
