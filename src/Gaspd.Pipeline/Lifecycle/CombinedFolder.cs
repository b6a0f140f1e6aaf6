using Azure;
using Gaspd.Formats.Logs;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>A folder whose files are one log, as it is at one moment.</summary>
/// <param name="Path">Empty, or ending in a slash.</param>
/// <param name="Settings">Its settings, with the error of any gaspd.json below it that cannot be used.</param>
/// <param name="Files">The files of its log, by name.</param>
/// <param name="Version">Changes when a file or a gaspd.json is added, written or deleted.</param>
internal sealed record CombinedFolder(
    string Path, FolderSettings Settings, IReadOnlyList<LogBlob> Files, string Version)
{
    /// <summary>The time of its upload, so that an older listing never outranks a newer one that was quicker.</summary>
    private DateTimeOffset ListedAt { get; init; }

    public static async Task<CombinedFolder> ListAsync(RunStore store, string path, CancellationToken cancellation)
    {
        DateTimeOffset now = store.Time.GetUtcNow();
        List<LogBlob> blobs = await store.Logs.ListAsync(path, cancellation).ToListAsync(cancellation);
        return await OfAsync(path, SettingsTree.FromStorage(store, cancellation), blobs) with { ListedAt = now };
    }

    /// <summary>
    /// Picks the folder's files from a listing. Those of a combined folder below it are that folder's.
    /// </summary>
    public static async Task<CombinedFolder> OfAsync(string path, SettingsTree tree, IEnumerable<LogBlob> blobs)
    {
        FolderSettings settings = await tree.OfAsync(path);
        (List<LogBlob> files, List<string> versions) = ([], []);
        foreach (LogBlob blob in blobs
            .Where(blob => blob.Name.StartsWith(path, StringComparison.Ordinal) && !FileNames.IsNotALog(blob.Name))
            .OrderBy(blob => blob.Name, StringComparer.Ordinal))
        {
            FolderSettings own = await tree.OfAsync(blob.Folder);
            if (own.CombinedFolder == path)
            {
                files.Add(blob);
                versions.Add($"{blob.Name}\n{blob.ETag}{own.Version}");
                settings = settings with { Error = settings.Error ?? own.Error ?? blob.CopyError };
            }
        }

        return new(path, settings, files, string.Join('\n', versions).Digest(32));
    }

    /// <summary>
    /// Stores the list of files that the run is to read, and gives the attempt, which is not yet recorded.
    /// </summary>
    public async Task<Run> CreateAttemptAsync(RunStore store, string occasion, CancellationToken cancellation)
    {
        string name = Path.Length == 0 ? StorageNames.LogsContainer : Path[..^1];
        Upload folder = Upload.Unread(name, Version, ListedAt) with
        {
            CombinedFolder = Path,
            Bytes = Files.Sum(file => file.Bytes),
        };
        var files = new Upload[Files.Count];
        var errors = new RunError?[Files.Count];
        await Parallel.ForAsync(0, Files.Count, BlobFolders.InParallel(cancellation), async (index, token) =>
        {
            try
            {
                files[index] = await store.Logs.IdentifyAsync(Files[index], token);
            }
            catch (RequestFailedException refusal) when (refusal.IsPermanent())
            {
                errors[index] = RunError.Unreadable($"'{Files[index].Name}'", refusal.ErrorCode);
            }
        });
        if ((Settings.Error ?? errors.FirstOrDefault(error => error is not null)) is RunError error)
        {
            return Run.Refused(folder, error, store.Time.GetUtcNow(), occasion);
        }

        string content = string.Join('\n', files.Select(file => $"{file.Name}\n{file.Content}")).Digest(32);
        var attempt = Run.Create(folder with { Content = content }, Settings.Options, store.Time.GetUtcNow(), occasion);
        await store.Snapshots.WriteFilesAsync(attempt.Id, files, cancellation);
        return attempt;
    }
}
