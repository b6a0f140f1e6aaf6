using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Gaspd.Reports.Files;
using Gaspd.Reports.Results;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>The writing of a run's result files, in parts that different workers can take.</summary>
internal sealed class Publication(RunStore store, Run run, RunResult result)
{
    private const int FilesPerPart = 48;

    public int Parts => Split().Count();

    /// <summary>For a run whose search is over.</summary>
    public static async Task<Publication> LoadAsync(RunStore store, Run run, CancellationToken cancellation) =>
        new(store, run, new RunResult(
            await store.Snapshots.ReadSummaryAsync(run.Id, cancellation),
            await store.Snapshots.ReadLogAsync(run.Id, cancellation),
            run.Options.Search,
            await store.Snapshots.ReadFrontAsync(run.Id, run.Rounds - 1, cancellation)));

    public Task WritePartAsync(int part, CancellationToken cancellation)
    {
        if (part == 0)
        {
            // A trial, while the run can still fail: front.json is written after the outcome is decided.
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
            await store.Results.DeleteAsync(run, path => path == ResultBlobs.ErrorPath, cancellation);
        }

        await WriteAsync(ResultFiles.Of(result).ExceptBy(present, file => file.Path), cancellation);
        await WriteAsync([ResultFiles.FrontJson(result)], cancellation);
    }

    // The report and its pictures, and then the largest models, so that no worker is left with the slowest part at the
    // end.
    private IEnumerable<ResultFile[]> Split()
    {
        ILookup<bool, ResultFile> files = ResultFiles.Of(result).Reverse().ToLookup(file => file.InReport);
        return files[false].Chunk(FilesPerPart).Prepend([.. files[true]]);
    }

    private async Task WriteAsync(IEnumerable<ResultFile> files, CancellationToken cancellation)
    {
        // One file is sent while the next is rendered.
        Task sending = Task.CompletedTask;
        foreach (ResultFile file in files)
        {
            byte[] bytes = await LongWork.RunAsync(file.Render, cancellation);
            await sending;
            sending = store.Results.AddAsync(run, file, bytes, cancellation);
        }

        await sending;
    }
}
