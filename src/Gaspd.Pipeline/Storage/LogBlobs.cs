using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;
using Gaspd.Core;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Runs;

namespace Gaspd.Pipeline.Storage;

/// <summary>The container that logs are dropped in. Nothing here holds more than a block of a log in memory.</summary>
[SuppressMessage(
    "Security",
    "CA5351",
    Justification = "MD5 is the digest that Blob storage keeps. It tells versions apart and guards nothing.")]
internal sealed class LogBlobs(BlobContainerClient container)
{
    private const int BlockBytes = 4 << 20;

    /// <summary>
    /// Whether a blob only stands for a folder, as those do that Data Lake Storage and file-system drivers make.
    /// </summary>
    public static bool IsFolder(string name, IDictionary<string, string> metadata) =>
        name.EndsWith('/') || metadata.Keys.Contains("hdi_isfolder", StringComparer.OrdinalIgnoreCase);

    public static string Unquoted(ETag etag) => etag.ToString().Trim('"');

    public AsyncPageable<BlobItem> ListAsync(CancellationToken cancellation) =>
        container.GetBlobsAsync(BlobTraits.Metadata, BlobStates.None, null, cancellation);

    public async Task<BlobProperties?> FindAsync(string name, CancellationToken cancellation) =>
        (await container.GetBlobClient(name)
            .GetPropertiesAsync(cancellationToken: cancellation)
            .OrNullIfMissing())?.Value;

    /// <summary>Reads the blob only if storage has no digest of it, as after an upload in blocks.</summary>
    public async Task<Upload> IdentifyAsync(string name, BlobProperties blob, CancellationToken cancellation)
    {
        var upload = new Upload(name, Unquoted(blob.ETag), "", blob.ContentLength, blob.LastModified);
        if (blob.BlobType == BlobType.Block && blob.ContentHash is { Length: > 0 } digest)
        {
            return upload with { Content = Convert.ToHexStringLower(digest) };
        }

        await using Stream content = await OpenAsync(upload, cancellation);
        return upload with { Content = Convert.ToHexStringLower(await MD5.HashDataAsync(content, cancellation)) };
    }

    /// <summary>A seekable stream of one version. It fails if the blob changes while it is read.</summary>
    public Task<Stream> OpenAsync(Upload upload, CancellationToken cancellation) =>
        container.GetBlobClient(upload.Name).OpenReadAsync(
            new BlobOpenReadOptions(allowModifications: false) { BufferSize = BlockBytes, Conditions = Only(upload) },
            cancellation);

    /// <summary>The blob appears only when all of <paramref name="content"/> has been read.</summary>
    /// <exception cref="BadInputException">No blob can have this name.</exception>
    public async Task<Upload> UploadAsync(
        string name, Stream content, RunOptions options, CancellationToken cancellation)
    {
        // Storage itself turns a backslash into a slash, and its events then name the blob so.
        name = name.Replace('\\', '/');
        RequireLegal(name);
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
                // A commit drops all other staged blocks. Named by content, they are still there if the same log is
                // sent twice at once.
                blocks.Add(Convert.ToBase64String(SHA256.HashData(block.Span)));
                await blob.StageBlockAsync(
                    blocks[^1], new BinaryData(block).ToStream(), cancellationToken: cancellation);
            }
        }
        while (block.Length == BlockBytes);

        var headers = new BlobHttpHeaders { ContentHash = digest.GetHashAndReset() };
        Dictionary<string, string> metadata = options.ToMetadata().ToDictionary();
        BlobContentInfo stored = blocks.Count == 0
            ? await blob.UploadAsync(
                new BinaryData(block).ToStream(),
                new BlobUploadOptions { HttpHeaders = headers, Metadata = metadata },
                cancellation)
            : await blob.CommitBlockListAsync(
                blocks, new CommitBlockListOptions { HttpHeaders = headers, Metadata = metadata }, cancellation);
        return new Upload(
            name, Unquoted(stored.ETag), Convert.ToHexStringLower(headers.ContentHash), bytes, stored.LastModified);
    }

    private static BlobRequestConditions Only(Upload upload) => new() { IfMatch = new ETag($"\"{upload.ETag}\"") };

    // A URL would resolve "." and "..", and so lead out of the container.
    private static void RequireLegal(string name)
    {
        string[] segments = name.Split('/');
        if (name.Length > 1024 || segments.Length > 254 || name.Any(char.IsControl)
            || segments.Any(segment => segment is "" or "." or ".."))
        {
            throw new BadInputException(
                "A log's name needs 1 to 1,024 characters, no control character, and no empty, '.' or '..' folder.");
        }
    }
}
