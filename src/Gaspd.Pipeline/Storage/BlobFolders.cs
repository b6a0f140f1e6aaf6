using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace Gaspd.Pipeline.Storage;

/// <summary>
/// Treats a container as folders of files. On an account with a hierarchical namespace, each folder is a blob too.
/// </summary>
internal static class BlobFolders
{
    private const int RequestsAtOnce = 8;

    public static Task WriteAsync(
        this BlobContainerClient container, string name, byte[] bytes, CancellationToken cancellation) =>
        container.GetBlobClient(name).UploadAsync(new BinaryData(bytes), overwrite: true, cancellation);

    public static async Task<byte[]> ReadAsync(
        this BlobContainerClient container, string name, CancellationToken cancellation) =>
        (await container.GetBlobClient(name).DownloadContentAsync(cancellation)).Value.Content.ToArray();

    /// <summary>
    /// Whether a blob only stands for a folder, as in Data Lake Storage and under file-system drivers.
    /// </summary>
    public static bool IsFolder(string name, IDictionary<string, string> metadata) =>
        name.EndsWith('/') || metadata.Keys.Contains("hdi_isfolder", StringComparer.OrdinalIgnoreCase);

    /// <summary>The files below a folder, which ends in a slash, by their paths in that folder.</summary>
    public static ValueTask<List<string>> ListAsync(
        this BlobContainerClient container, string folder, CancellationToken cancellation) =>
        container.GetBlobsAsync(BlobTraits.Metadata, BlobStates.None, folder, cancellation)
            .Where(blob => !IsFolder(blob.Name, blob.Metadata))
            .Select(blob => blob.Name[folder.Length..])
            .ToListAsync(cancellation);

    /// <summary>Deletes a folder and all in it.</summary>
    public static async Task DeleteFolderAsync(
        this BlobContainerClient container, string folder, CancellationToken cancellation)
    {
        await container.DeleteBelowAsync(folder, _ => true, cancellation);
        await container.DeleteFileAsync(folder.TrimEnd('/'), cancellation);
    }

    /// <summary>Deletes the deepest blobs first, since a hierarchical namespace deletes only empty folders.</summary>
    public static async Task DeleteBelowAsync(
        this BlobContainerClient container, string folder, Func<string, bool> which, CancellationToken cancellation)
    {
        await foreach (IGrouping<int, string> level in container
            .GetBlobsAsync(BlobTraits.None, BlobStates.None, folder, cancellation)
            .Select(blob => blob.Name)
            .Where(name => which(name[folder.Length..]))
            .GroupBy(name => name.Count('/'))
            .OrderByDescending(level => level.Key))
        {
            await Parallel.ForEachAsync(
                level,
                InParallel(cancellation),
                async (name, token) => await container.DeleteFileAsync(name, token));
        }
    }

    public static Task DeleteFileAsync(
        this BlobContainerClient container, string name, CancellationToken cancellation) =>
        container.DeleteBlobIfExistsAsync(name, DeleteSnapshotsOption.IncludeSnapshots, null, cancellation);

    public static ParallelOptions InParallel(CancellationToken cancellation) =>
        new() { MaxDegreeOfParallelism = RequestsAtOnce, CancellationToken = cancellation };
}
