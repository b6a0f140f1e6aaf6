using System.Text.Json;
using Gaspd.Core;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>What the gaspd.json files at and above a folder say. For each setting the nearest file wins.</summary>
/// <param name="Options">The options of the folder's logs, before their own metadata.</param>
/// <param name="GivenSettle">The settle time, if a file gives one.</param>
/// <param name="CombinedFolder">The folder whose log the files here are part of, if there is one.</param>
/// <param name="Version">Changes when one of the files is saved. Empty if there are none.</param>
/// <param name="Error">Set if one of the files cannot be used.</param>
internal sealed record FolderSettings(
    RunOptions Options, TimeSpan? GivenSettle, string? CombinedFolder, string Version, RunError? Error)
{
    public static FolderSettings Default { get; } = new(RunOptions.Default, null, null, "", null);

    /// <summary>How long a blob or folder that may still be growing must stay unchanged.</summary>
    public TimeSpan Settle => GivenSettle ?? TimeSpan.FromMinutes(1);
}

/// <summary>Finds the settings of folders, for one operation: it looks for each gaspd.json only once.</summary>
internal sealed class SettingsTree(RunStore store, Func<string, Task<LogBlob?>> find)
{
    // A run's options are one column of 32,768 characters, which needs room for the log's own metadata too.
    private const int MaxOptionsLength = 15_000;

    private readonly Dictionary<string, FolderSettings> known = [];

    public static SettingsTree FromStorage(RunStore store, CancellationToken cancellation) =>
        new(store, name => store.Logs.FindAsync(name, cancellation));

    /// <summary>From a listing of the whole container, which saves a request for each folder.</summary>
    public static SettingsTree FromListing(RunStore store, IEnumerable<LogBlob> blobs)
    {
        var files = blobs.Where(IsSettingsFile).ToDictionary(blob => blob.Name);
        return new(store, name => Task.FromResult(files.GetValueOrDefault(name)));
    }

    public static bool IsSettingsFile(LogBlob blob) => blob.FileName == FileNames.Settings;

    /// <param name="folder">Empty, or ending in a slash.</param>
    public async Task<FolderSettings> OfAsync(string folder)
    {
        if (!known.TryGetValue(folder, out FolderSettings? settings))
        {
            settings = folder.Length == 0 ? FolderSettings.Default : await OfAsync(LogBlob.FolderOf(folder[..^1]));
            string name = folder + FileNames.Settings;
            if (name.Length <= LogBlobs.MaxNameLength && await find(name) is LogBlob file)
            {
                settings = await ApplyAsync(settings with { Version = $"{settings.Version}\n{file.ETag}" }, file);
            }

            known[folder] = settings;
        }

        return settings;
    }

    private async Task<FolderSettings> ApplyAsync(FolderSettings above, LogBlob blob)
    {
        SettingsFile? file = null;
        try
        {
            file = await store.Settings.ReadAsync(blob);
            above = above with
            {
                GivenSettle = file.Settle ?? above.GivenSettle,
                CombinedFolder = file.Combine switch
                {
                    true => blob.Folder,
                    false => null,
                    null => above.CombinedFolder,
                },
            };
            RunOptions options = above.Options.Override(file.Values);
            return JsonSerializer.Serialize(options.Changed).Length <= MaxOptionsLength
                ? above with { Options = options }
                : throw new BadInputException("The options are too long to store with a run. Shorten their lists.");
        }
        catch (BadInputException refusal)
        {
            string message = file is null
                ? refusal.Message
                : $"The settings file '{blob.Name}' cannot be used here. {refusal.Message}";
            return above with { Error = above.Error ?? RunError.BadInput(message) };
        }
    }
}
