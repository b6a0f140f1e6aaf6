using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Gaspd.Core.Candidates;
using Gaspd.Core.Overview;
using Gaspd.Core.Search;
using Gaspd.Pipeline.Checkpoints;
using Gaspd.Pipeline.Runs;

namespace Gaspd.Pipeline.Storage;

/// <summary>
/// What activities hand to one another and is too large for the orchestration's history. It goes when the run ends.
/// </summary>
internal sealed class ScratchBlobs(BlobContainerClient container)
{
    private const string Overview = "overview-";

    public Task WriteStateAsync(RunKey run, SearchState state, CancellationToken cancellation) =>
        container.WriteAsync(StateName(run, state.Round), Checkpoint.Encode(state), cancellation);

    public async Task<SearchState> ReadStateAsync(RunKey run, int round, CancellationToken cancellation) =>
        Checkpoint.DecodeState(await container.ReadAsync(StateName(run, round), cancellation));

    public Task WriteArchiveAsync(RunKey run, int round, int task, Archive archive, CancellationToken cancellation) =>
        container.WriteAsync(ArchiveName(run, round, task), Checkpoint.Encode(archive), cancellation);

    public async Task<Archive> ReadArchiveAsync(RunKey run, int round, int task, CancellationToken cancellation) =>
        Checkpoint.DecodeArchive(await container.ReadAsync(ArchiveName(run, round, task), cancellation));

    public Task WriteStateAsync(RunKey run, OverviewState state, CancellationToken cancellation) =>
        container.WriteAsync(StateName(run, state.Round, Overview), Checkpoint.Encode(state), cancellation);

    public async Task<OverviewState> ReadOverviewStateAsync(RunKey run, int round, CancellationToken cancellation) =>
        Checkpoint.DecodeOverviewState(await container.ReadAsync(StateName(run, round, Overview), cancellation));

    public Task WriteArchiveAsync(
        RunKey run, int round, int task, OverviewArchive archive, CancellationToken cancellation) =>
        container.WriteAsync(ArchiveName(run, round, task, Overview), Checkpoint.Encode(archive), cancellation);

    public async Task<OverviewArchive> ReadOverviewArchiveAsync(
        RunKey run, int round, int task, CancellationToken cancellation) =>
        Checkpoint.DecodeOverviewArchive(
            await container.ReadAsync(ArchiveName(run, round, task, Overview), cancellation));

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

    private static string StateName(RunKey run, int round, string search = "") =>
        FormattableString.Invariant($"{run}/{search}state-{round:00000}.bin");

    private static string ArchiveName(RunKey run, int round, int task, string search = "") =>
        FormattableString.Invariant($"{run}/{search}archive-{round:00000}-{task}.bin");
}
