using System.Runtime.ExceptionServices;
using Gaspd.Core;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Readers;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>A run's log in the container of logs: one blob, or the files that its combined folder had.</summary>
internal sealed class StoredLog(RunStore store, Run run)
{
    private ExceptionDispatchInfo? fault;

    /// <summary>The current versions of its blobs. Null if one is gone, or has other content.</summary>
    public async Task<Upload[]?> FindFilesAsync(CancellationToken cancellation)
    {
        if (await ListFilesAsync(cancellation) is not Upload[] files)
        {
            return null;
        }

        var current = new Upload?[files.Length];
        await Parallel.ForAsync(0, files.Length, BlobFolders.InParallel(cancellation), async (index, token) =>
            current[index] = await store.Logs.FindUnchangedAsync(files[index], token));
        return current.Contains(null) ? null : [.. current.OfType<Upload>()];
    }

    /// <summary>Null if a blob is gone, or has other content.</summary>
    /// <exception cref="BadInputException">The log cannot be used.</exception>
    public async Task<LogFile?> ReadAsync(CancellationToken cancellation)
    {
        LogFile? file = await ReadAsync(
            RunReader.ReadingOf(run.Options), table =>
                RunReader.Finish(table, run.Options, cancellation), cancellation);
        return file is not null && run.Warning is LogWarning warning
            ? file with { Reading = file.Reading with { Warnings = [.. file.Reading.Warnings, warning] } }
            : file;
    }

    /// <summary>All cases of the log, unfiltered. Null if a blob is gone, or has other content.</summary>
    /// <exception cref="BadInputException">The log cannot be used.</exception>
    public Task<CaseFile?> ReadTableAsync(LogOptions options, CancellationToken cancellation) =>
        ReadAsync(options, table => table, cancellation);

    private async Task<T?> ReadAsync<T>(LogOptions options, Func<CaseFile, T> finish, CancellationToken cancellation)
        where T : class
    {
        if (await FindFilesAsync(cancellation) is not Upload[] files)
        {
            return null;
        }

        try
        {
            return await LongWork.RunAsync(() => finish(Read(files, options, cancellation)), cancellation);
        }
        finally
        {
            fault?.Throw();
        }
    }

    private async Task<Upload[]?> ListFilesAsync(CancellationToken cancellation)
    {
        if (run.Upload.CombinedFolder is not string path)
        {
            return [run.Upload];
        }

        if (await store.Snapshots.ReadFilesAsync(run.Id, cancellation).OrNullIfMissing() is Upload[] files)
        {
            return files;
        }

        // The list was deleted. The folder serves as well if it still has the same content.
        CombinedFolder folder = await CombinedFolder.ListAsync(store, path, cancellation);
        Run again = await folder.CreateAttemptAsync(store, "", cancellation);
        return again.Upload.Content == run.Upload.Content
            ? await store.Snapshots.ReadFilesAsync(again.Id, cancellation)
            : null;
    }

    private CaseFile Read(Upload[] files, LogOptions options, CancellationToken cancellation)
    {
        if (run.Upload.CombinedFolder is string path)
        {
            LogPart[] parts =
                [.. files.Select(file => new LogPart(file.Name[path.Length..], () => Open(file, cancellation)))];
            return LogReader.ReadTable(parts, run.Upload.FileName, options, cancellation);
        }

        using Stream content = Open(files[0], cancellation);
        return LogReader.ReadTable(content, run.Upload.FileName, options, cancellation);
    }

    // Readers are synchronous. This runs on a thread of its own, so waiting blocks nothing else.
    private LogDownload Open(Upload file, CancellationToken cancellation) => new(
        store.Logs.OpenAsync(file, cancellation).GetAwaiter().GetResult(),
        error => fault = ExceptionDispatchInfo.Capture(error));
}
