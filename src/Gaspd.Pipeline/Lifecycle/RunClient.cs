using Azure.Storage.Blobs.Models;
using Gaspd.Core;
using Gaspd.Formats.Logs;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Gaspd.Reports.Files;
using Gaspd.Reports.Results;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>
/// Follows a run and fetches its results. It needs only storage, so any host can be at the other end.
/// </summary>
internal sealed class RunClient(RunStore store, TimeSpan pollInterval)
{
    /// <summary>Waits until the run has finished, and then replaces an earlier run's files in the folder.</summary>
    /// <returns>How the log was read.</returns>
    /// <exception cref="BadInputException">The pipeline refused the log.</exception>
    public async Task<LogReading> FollowAsync(
        Run run, Action<Run> report, ResultFolder? folder, CancellationToken cancellation)
    {
        while (!run.HasEnded)
        {
            report(run);
            await Task.Delay(pollInterval, cancellation);
            run = await store.Runs.FindAsync(run.Id, cancellation)
                ?? throw new InvalidOperationException("The run was deleted.");
        }

        if (run.Error is RunError error)
        {
            throw error.Code == RunError.BadInputCode
                ? new BadInputException(error.Message)
                : new InvalidOperationException(error.Message);
        }

        if (folder is not null)
        {
            await DownloadAsync(run, folder, cancellation);
        }

        return (await store.Snapshots.ReadSummaryAsync(run.Id, cancellation)).Reading;
    }

    private async Task DownloadAsync(Run run, ResultFolder folder, CancellationToken cancellation)
    {
        List<string> files = await store.Results.ListAsync(run, cancellation);
        folder.Clear();
        await Parallel.ForEachAsync(
            files.Where(path => path != ResultPaths.FrontJson),
            BlobFolders.InParallel(cancellation),
            (path, token) => SaveAsync(run, path, folder.Place(path), token));
        await SaveAsync(run, ResultPaths.FrontJson, folder.PartialIndex, cancellation);
        folder.Complete();
    }

    private async ValueTask SaveAsync(Run run, string path, string target, CancellationToken cancellation)
    {
        using BlobDownloadStreamingResult blob = await store.Results.OpenAsync(run, path, cancellation)
            ?? throw new InvalidOperationException($"The run's {path} has been deleted from storage.");
        await using FileStream file = File.Create(target);
        await blob.Content.CopyToAsync(file, cancellation);
    }
}
