using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace Gaspd.Pipeline.Storage;

/// <summary>Treats a container as folders of small files.</summary>
internal static class BlobFolders
{
    /// <summary>Requests in flight for one batch of blobs or rows.</summary>
    public const int RequestsAtOnce = 8;

    public static Task WriteAsync(
        this BlobContainerClient container, string name, byte[] bytes, CancellationToken cancellation) =>
        container.GetBlobClient(name).UploadAsync(new BinaryData(bytes), overwrite: true, cancellation);

    public static async Task<byte[]> ReadAsync(
        this BlobContainerClient container, string name, CancellationToken cancellation) =>
        (await container.GetBlobClient(name).DownloadContentAsync(cancellation)).Value.Content.ToArray();

    /// <summary>The names below a folder, which ends in a slash, without that folder.</summary>
    public static ValueTask<List<string>> ListAsync(
        this BlobContainerClient container, string folder, CancellationToken cancellation) =>
        container.GetBlobsAsync(BlobTraits.None, BlobStates.None, folder, cancellation)
            .Select(blob => blob.Name[folder.Length..])
            .ToListAsync(cancellation);

    public static async Task DeleteFolderAsync(
        this BlobContainerClient container, string folder, CancellationToken cancellation) =>
        await container.DeleteAsync(folder, await container.ListAsync(folder, cancellation), cancellation);

    public static Task DeleteAsync(
        this BlobContainerClient container, string folder, IEnumerable<string> names, CancellationToken cancellation) =>
        Parallel.ForEachAsync(
            names,
            new ParallelOptions { MaxDegreeOfParallelism = RequestsAtOnce, CancellationToken = cancellation },
            async (name, token) => await container.DeleteBlobIfExistsAsync(
                folder + name, DeleteSnapshotsOption.IncludeSnapshots, null, token));

    /// <summary>Null if what the request is for does not exist.</summary>
    public static async Task<T?> OrNullIfMissing<T>(this Task<T> request)
        where T : class
    {
        try
        {
            return await request;
        }
        catch (RequestFailedException error) when (error.Status == 404)
        {
            return null;
        }
    }

    /// <summary>False if a conditional request lost to another writer.</summary>
    public static async Task<bool> TryWriteAsync(this Task request)
    {
        try
        {
            await request;
            return true;
        }
        catch (RequestFailedException error) when (error.Status is 409 or 412
            || error.ErrorCode is "BlobNotFound" or "ResourceNotFound" or "EntityNotFound")
        {
            return false;
        }
    }
}
