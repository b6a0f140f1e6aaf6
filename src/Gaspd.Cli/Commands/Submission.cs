using Azure.Storage.Blobs.Models;
using Gaspd.Cli.Output;
using Gaspd.Core;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Gaspd.Reports.Files;
using Gaspd.Reports.Results;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gaspd.Cli.Commands;

/// <summary>
/// A log's way through a pipeline as its sender sees it. It speaks only to storage, so any host can be at the other
/// end.
/// </summary>
internal sealed class Submission(RunStore store, ProgressLine line, TimeSpan pollInterval)
{
    private static readonly TimeSpan QueueTimeout = TimeSpan.FromSeconds(30);

    /// <summary>Records the run as well, so that it can be followed before the blob trigger has started it.</summary>
    public async Task<Run> UploadAsync(string name, Stream log, RunOptions options, CancellationToken cancellation)
    {
        line.Announce($"Uploading {name}");
        Upload upload = await store.Logs.UploadAsync(name, log, options, cancellation);
        return await new RunRegistry(store, NullLogger.Instance).RecordAsync(upload, options, cancellation);
    }

    /// <summary>Shows progress until the run has finished.</summary>
    /// <exception cref="BadInputException">The pipeline refused the log.</exception>
    public async Task<Run> FollowAsync(Run run, CancellationToken cancellation)
    {
        while (!run.HasEnded)
        {
            line.Show(Describe(run));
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

        return run;
    }

    /// <summary>Replaces an earlier run's files in the folder, with front.json last.</summary>
    public async Task DownloadAsync(Run run, ResultFolder folder, CancellationToken cancellation)
    {
        List<string> files = await store.Results.ListAsync(run, cancellation);
        folder.Clear();
        await Parallel.ForEachAsync(
            files.Where(path => path != ResultPaths.FrontJson),
            new ParallelOptions
            {
                MaxDegreeOfParallelism = BlobFolders.RequestsAtOnce, CancellationToken = cancellation,
            },
            (path, token) => SaveAsync(run, path, folder.Place(path), token));

        await SaveAsync(run, ResultPaths.FrontJson, folder.PartialIndex, cancellation);
        folder.Complete();
    }

    /// <summary>What the reader skipped or assumed.</summary>
    public async Task<IReadOnlyList<LogWarning>> ReadWarningsAsync(Run run, CancellationToken cancellation) =>
        (await store.Snapshots.ReadSummaryAsync(run.Id, cancellation)).Reading.Warnings;

    private static string Describe(Run run) => run.State switch
    {
        RunState.Queued when DateTimeOffset.UtcNow - run.SubmittedAt > QueueTimeout =>
            "Still queued. Is a host running on this storage?",
        RunState.Queued => "Queued",
        RunState.Reading => "Reading the log",
        RunState.Evolving or RunState.Refining =>
            ProgressText.AfterRounds(run.Rounds, run.TotalRounds, run.Options.Search),
        _ => ProgressText.Publishing,
    };

    private async ValueTask SaveAsync(Run run, string path, string target, CancellationToken cancellation)
    {
        using BlobDownloadStreamingResult blob = await store.Results.OpenAsync(run, path, cancellation)
            ?? throw new InvalidOperationException($"The run's {path} has been deleted from storage.");
        await using FileStream file = File.Create(target);
        await blob.Content.CopyToAsync(file, cancellation);
    }
}
