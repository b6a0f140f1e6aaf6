using Gaspd.Core;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Readers;

namespace Gaspd.Formats.Options;

/// <summary>Everything that a user may set for a run.</summary>
internal sealed record RunOptions(LogOptions Log, SearchSettings Search, int TriplesPerActivity)
{
    private const int MaxTriplesPerActivity = 100_000;

    // Metadata that the pipeline, Data Lake Storage, AzCopy, rclone and blobfuse put on a blob of their own accord.
    private static readonly string[] ForeignKeyPrefixes =
        ["gaspd", "hdi_", "posix_", "linux_", "is_", "modtime", "mtime", "cb_modifiedtime"];

    public static RunOptions Default { get; } = new(new LogOptions(), new SearchSettings(), 1);

    /// <summary>Canonical text of what decides the result. Limits and batching do not.</summary>
    public string Identity => string.Join('&', OptionTable.All
        .Where(option => option.Group is OptionGroups.Log or OptionGroups.Search && option.Get(this) is not null)
        .Select(option => $"{option.Key}={Uri.EscapeDataString(option.Get(this)!)}"));

    /// <summary>Names come in any letter case, with or without hyphens.</summary>
    /// <exception cref="BadInputException">
    /// An option is unknown, given twice or out of range. The message names it.
    /// </exception>
    public static RunOptions Parse(IEnumerable<KeyValuePair<string, string>> values)
    {
        RunOptions options = Default;
        HashSet<string> given = [];
        foreach ((string name, string value) in values)
        {
            RunOption option = OptionTable.Find(name) ?? throw new BadInputException(
                $"Unknown option '{name}'. The options are: "
                + $"{string.Join(", ", OptionTable.All.Select(known => known.Name))}.");
            options = given.Add(option.Name)
                ? option.Set(options, value)
                : throw new BadInputException($"--{option.Name} is given twice.");
        }

        options.Search.Validate();
        options.Log.Validate();
        return options.TriplesPerActivity is >= 1 and <= MaxTriplesPerActivity ? options : throw new BadInputException(
            FormattableString.Invariant(
                $"--triples-per-activity must be from 1 to {MaxTriplesPerActivity}, not {options.TriplesPerActivity}."));
    }

    /// <summary>Reads a blob's metadata, whose values may be percent-encoded.</summary>
    public static RunOptions FromMetadata(IEnumerable<KeyValuePair<string, string>> metadata) => Parse(metadata
        .Where(entry =>
            !ForeignKeyPrefixes.Any(prefix => entry.Key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)))
        .Select(entry => KeyValuePair.Create(entry.Key, Uri.UnescapeDataString(entry.Value))));

    /// <summary>
    /// The options that differ from their defaults. Metadata travels in HTTP headers, so values are percent-encoded.
    /// </summary>
    public IReadOnlyDictionary<string, string> ToMetadata() => OptionTable.All
        .Where(option => option.Get(this) is string value && value != option.Default)
        .ToDictionary(option => option.Key, option => Uri.EscapeDataString(option.Get(this)!));
}
