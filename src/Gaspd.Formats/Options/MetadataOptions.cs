using Gaspd.Core;
using Gaspd.Formats.Logs;

namespace Gaspd.Formats.Options;

/// <summary>The options among a blob's metadata, which copy tools and people also use for notes of their own.</summary>
/// <param name="Values">The options, decoded.</param>
/// <param name="Warnings">Names the keys that are no options, if there are any.</param>
internal sealed record MetadataOptions(
    IReadOnlyList<KeyValuePair<string, string>> Values, IReadOnlyList<LogWarning> Warnings)
{
    // The pipeline, Data Lake Storage, AzCopy, rclone and blobfuse add these to every blob, so they need no warning.
    private static readonly string[] SystemKeyPrefixes =
        ["gaspd", "hdi_", "posix_", "linux_", "is_", "modtime", "mtime", "cb_modifiedtime"];

    /// <summary>Values may be percent-encoded.</summary>
    /// <exception cref="BadInputException">A key is an evident misspelling of an option.</exception>
    public static MetadataOptions Parse(IEnumerable<KeyValuePair<string, string>> metadata)
    {
        List<KeyValuePair<string, string>> values = [];
        List<string> foreign = [];
        foreach ((string key, string value) in metadata.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            if (OptionTable.Find(key) is not null)
            {
                values.Add(new(key, Uri.UnescapeDataString(value)));
            }
            else if (OptionTable.All.FirstOrDefault(option => IsMisspelling(RunOption.KeyOf(key), option.Key))
                is RunOption meant)
            {
                throw new BadInputException(
                    $"Unknown option {Wording.Quote(key)} in the blob's metadata. Did you mean '{meant.Key}'?");
            }
            else if (!SystemKeyPrefixes.Any(prefix => key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)))
            {
                foreign.Add(key);
            }
        }

        return new(values, foreign.Count == 0
            ? []
            : [new LogWarning($"Ignored metadata that is no option: {Wording.List(foreign)}.", foreign.Count)]);
    }

    // One edit turns a short option into an ordinary word (watch, batch), so there the letters must be the same ones.
    private static bool IsMisspelling(string key, string option) =>
        Wording.EditDistance(key, option) <= (option.Length >= 11 ? 2 : 1)
        && (option.Length >= 6 || key.ToHashSet().SetEquals(option));
}
