using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Gaspd.Core.Changes;
using Gaspd.Core.Logs;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Gaspd.Reports.Files;
using Gaspd.Reports.Results;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>The writing of a run's result files, in parts that different workers can take.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A SemaphoreSlim that is only awaited holds nothing to dispose.")]
internal sealed class Publication
{
    private const int FilesPerPart = 48;

    // Timing a map takes a buffer as long as the log, so a huge log has fewer maps in the making at once.
    private const long MaxEventsInRendering = 20_000_000;

    private readonly RunStore store;
    private readonly Run run;
    private readonly RunResult result;
    private readonly string[][] parts;
    private readonly SemaphoreSlim renderers;

    // The files of one list share their counts and waits. Each is dropped when it is taken, which frees its drawing.
    private readonly ConcurrentDictionary<string, ResultFile> untaken;

    private Publication(RunStore store, Run run, RunResult result)
    {
        (this.store, this.run, this.result) = (store, run, result);
        renderers =
            new((int)Math.Clamp(MaxEventsInRendering / (result.Log.EventCount + 1), 1, Environment.ProcessorCount));
        ResultFile[] files = [.. ResultFiles.Of(result).Reverse()];
        untaken = new(files.ToDictionary(file => file.Path));

        // The slowest parts come first, so that workers finish together: the report with its pictures, then the largest
        // models.
        ILookup<bool, string> inReport = files.ToLookup(file => file.InReport, file => file.Path);
        parts = [[.. inReport[true]], .. inReport[false].Chunk(FilesPerPart)];
    }

    public int Parts => parts.Length;

    /// <summary>For a run whose search is over.</summary>
    public static async Task<Publication> LoadAsync(RunStore store, Run run, CancellationToken cancellation)
    {
        SnapshotBlobs snapshots = store.Snapshots;
        EventLog log = await snapshots.ReadLogAsync(run, run.Options.Cases, cancellation);
        IReadOnlyList<AttributeChange>? attributes =
            run.Options.Watch is null ? null : await snapshots.ReadAttributeChangesAsync(run.Id, cancellation);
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
                ? await LongWork.RunAsync(() => LogComparison.Watch(log, days, attributes), cancellation)
                : null,
            Deadlines = await snapshots.ReadDeadlinesAsync(run, cancellation),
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

        return WriteAsync(Take(parts.ElementAtOrDefault(part) ?? []), cancellation);
    }

    /// <summary>Writes any file that is still missing, and then front.json.</summary>
    public async Task CompleteAsync(CancellationToken cancellation)
    {
        List<string> present = await store.Results.ListAsync(run, cancellation);
        if (present.Contains(ResultBlobs.ErrorPath))
        {
            await store.Results.DeleteFileAsync(run, ResultBlobs.ErrorPath, cancellation);
        }

        await WriteAsync(Take(parts.SelectMany(paths => paths).Except(present)), cancellation);
        await WriteAsync([ResultFiles.FrontJson(result)], cancellation);
    }

    // A repeated activity needs files that were taken before, and gets them from a new list.
    private IEnumerable<ResultFile> Take(IEnumerable<string> paths)
    {
        var again =
            new Lazy<Dictionary<string, ResultFile>>(() => ResultFiles.Of(result).ToDictionary(file => file.Path));
        return paths.Select(path => untaken.TryRemove(path, out ResultFile? file) ? file : again.Value[path]);
    }

    private async Task WriteAsync(IEnumerable<ResultFile> part, CancellationToken cancellation)
    {
        // One file is sent while the next is rendered.
        Task sending = Task.CompletedTask;
        foreach (ResultFile file in part)
        {
            byte[] bytes = await LongWork.RunAsync(file.Render, renderers, cancellation);
            await sending;
            sending = store.Results.AddAsync(run, file, bytes, cancellation);
        }

        await sending;
    }
}
