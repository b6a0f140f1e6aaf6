using Gaspd.Core.Changes;
using Gaspd.Core.Logs;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Gaspd.Reports.Files;
using Gaspd.Reports.Results;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>The writing of a run's result files, in parts that different workers can take.</summary>
internal sealed class Publication(RunStore store, Run run, RunResult result)
{
    private const int FilesPerPart = 48;

    // One list for all parts, since its files share their counts and drawings.
    private readonly ResultFile[] files = [.. ResultFiles.Of(result)];

    public int Parts => Split().Count();

    /// <summary>For a run whose search is over.</summary>
    public static async Task<Publication> LoadAsync(RunStore store, Run run, CancellationToken cancellation)
    {
        SnapshotBlobs snapshots = store.Snapshots;
        EventLog log = await snapshots.ReadLogAsync(run.Id, run.Options.Cases, cancellation);
        return new(store, run, new RunResult(
            await snapshots.ReadSummaryAsync(run.Id, cancellation),
            log,
            run.Options.Search,
            await snapshots.ReadFrontAsync(run.Id, run.Rounds - 1, cancellation))
        {
            Overview = run.OverviewRounds == 0
                ? null
                : await snapshots.ReadOverviewAsync(run.Id, run.OverviewRounds - 1, cancellation),
            Changes = run.Options.Watch is int days
                ? await LongWork.RunAsync(() => LogComparison.Watch(log, days), cancellation)
                : null,
            WithCases = run.Options.Cases,
        });
    }

    public Task WritePartAsync(int part, CancellationToken cancellation)
    {
        if (part == 0)
        {
            // front.json is written after the outcome is set. Rendering it here finds a fault while the run can fail.
            ResultFiles.FrontJson(result).Render();
        }

        return WriteAsync(Split().ElementAtOrDefault(part) ?? [], cancellation);
    }

    /// <summary>Writes any file that is still missing, and then front.json.</summary>
    public async Task CompleteAsync(CancellationToken cancellation)
    {
        List<string> present = await store.Results.ListAsync(run, cancellation);
        if (present.Contains(ResultBlobs.ErrorPath))
        {
            await store.Results.DeleteFileAsync(run, ResultBlobs.ErrorPath, cancellation);
        }

        await WriteAsync(files.ExceptBy(present, file => file.Path), cancellation);
        await WriteAsync([ResultFiles.FrontJson(result)], cancellation);
    }

    // The slowest parts come first, so that workers finish together: the report with its pictures, then the largest
    // models.
    private IEnumerable<ResultFile[]> Split() => files.Where(file => !file.InReport).Reverse().Chunk(FilesPerPart)
        .Prepend([.. files.Where(file => file.InReport).Reverse()]);

    private async Task WriteAsync(IEnumerable<ResultFile> part, CancellationToken cancellation)
    {
        // One file is sent while the next is rendered.
        Task sending = Task.CompletedTask;
        foreach (ResultFile file in part)
        {
            byte[] bytes = await LongWork.RunAsync(file.Render, cancellation);
            await sending;
            sending = store.Results.AddAsync(run, file, bytes, cancellation);
        }

        await sending;
    }
}
