using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Gaspd.Pipeline.Runs;

namespace Gaspd.Pipeline.Storage;

/// <summary>
/// What activities hand to one another and is too large for the orchestration's history. It goes when the run ends.
/// </summary>
internal sealed class ScratchBlobs(BlobContainerClient container)
{
    public Task WriteAsync(RunKey run, string name, byte[] bytes, CancellationToken cancellation) =>
        container.WriteAsync($"{run}/{name}", bytes, cancellation);

    public Task<byte[]> ReadAsync(RunKey run, string name, CancellationToken cancellation) =>
        container.ReadAsync($"{run}/{name}", cancellation);

    /// <summary>Records that one more worker has begun an activity, and gives the number that have.</summary>
    public async Task<int> CountWorkerAsync(RunKey run, string activity, CancellationToken cancellation)
    {
        string folder = $"{run}/workers/{activity.Digest(16)}/";
        await container.WriteAsync(
            $"{folder}{Guid.NewGuid():N}.json", """{"formatVersion":1}"""u8.ToArray(), cancellation);
        return (await container.ListAsync(folder, cancellation)).Count;
    }

    /// <summary>The attempts that have any scratch data.</summary>
    public IAsyncEnumerable<RunKey> ListAttemptsAsync(CancellationToken cancellation) => container
        .GetBlobsByHierarchyAsync(BlobTraits.None, BlobStates.None, "/", null, cancellation)
        .Select(entry => entry.Prefix?.TrimEnd('/').Split('-') is [string id, string attempt]
            ? new RunKey(id, attempt)
            : null)
        .OfType<RunKey>();

    public Task DeleteAsync(RunKey run, CancellationToken cancellation) =>
        container.DeleteFolderAsync($"{run}/", cancellation);
}
