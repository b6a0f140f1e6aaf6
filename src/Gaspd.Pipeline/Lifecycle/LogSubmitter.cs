using Gaspd.Core;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>
/// Uploads a log and records the run that the blob trigger will find for it, so that the sender can follow that run at
/// once. It needs only storage.
/// </summary>
internal sealed class LogSubmitter(RunStore store, ILogger logger)
{
    private const int MaxMetadataLength = 8000;

    private readonly RunRegistry registry = new(store, logger);

    /// <summary>A file sent to a combined folder gives that folder's run, without waiting for it to settle.</summary>
    /// <param name="name">The blob's name.</param>
    /// <param name="log">Its content.</param>
    /// <param name="given">The sender's options, which win over those of any gaspd.json.</param>
    /// <param name="cancellation">Stops the upload.</param>
    /// <exception cref="BadInputException">The name, an option or a gaspd.json cannot be used.</exception>
    public async Task<Run> SubmitAsync(
        string name,
        Stream log,
        IReadOnlyCollection<KeyValuePair<string, string>> given,
        CancellationToken cancellation)
    {
        name = LogBlobs.NormalizeName(name);
        FolderSettings settings = await SettingsTree.FromStorage(store, cancellation).OfAsync(LogBlob.FolderOf(name));
        if (FindRefusal(name, settings, given.Count > 0) is string refusal)
        {
            throw new BadInputException(refusal);
        }

        RunOptions options = settings.Options.Override(given);
        Dictionary<string, string> metadata =
            given.ToDictionary(option => RunOption.KeyOf(option.Key), option => Uri.EscapeDataString(option.Value));
        if (metadata.Sum(entry => entry.Key.Length + entry.Value.Length) > MaxMetadataLength)
        {
            throw new BadInputException(
                "The options take more than the 8 KB that a blob's metadata holds. Shorten their lists, or put them "
                + $"in a {FileNames.Settings} beside the log.");
        }

        Upload upload = await store.Logs.UploadAsync(name, log, metadata, cancellation);
        if (settings.CombinedFolder is not string path)
        {
            return await registry.RecordAsync(
                Run.Create(upload, options, store.Time.GetUtcNow(), settings.Version), cancellation);
        }

        CombinedFolder folder = await CombinedFolder.ListAsync(store, path, cancellation);
        Run run = await registry.RecordAsync(await folder.CreateAttemptAsync(store, "", cancellation), cancellation);

        // This makes the trigger start the run.
        await store.Logs.WriteAsync(path + FileNames.Success, [], cancellation);
        return run;
    }

    private static string? FindRefusal(string name, FolderSettings settings, bool hasOptions) =>
        name[LogBlob.FolderOf(name).Length..] is FileNames.Settings or FileNames.Success
            || (settings.CombinedFolder is not null && FileNames.IsNotALog(name))
            ? $"'{name}' is the name of a settings file or marker. Give the log another name."
        : settings.CombinedFolder is string path && hasOptions
            ? $"'{name}' is part of a combined folder, which takes its options from '{path}{FileNames.Settings}'."
        : settings.Error?.Message;
}
