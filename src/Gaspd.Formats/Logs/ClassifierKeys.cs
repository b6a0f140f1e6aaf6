using Gaspd.Core;

namespace Gaspd.Formats.Logs;

/// <summary>Splits a list of attribute or column names, which may themselves hold spaces.</summary>
internal static class ClassifierKeys
{
    private const int MaxWords = 100;

    /// <summary>
    /// Commas or pluses separate the keys. Without any, spaces do, as in XES: except within quotes, or within a known
    /// key.
    /// </summary>
    public static string[] Split(string list, Func<string, bool> isKnown)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        string[] keys = list.AsSpan().ContainsAny(',', '+') && !list.Contains('\'') && !isKnown(list)
            ? list.Split([',', '+'], Tidy)
            : [.. list.Split('\'')
                .SelectMany((part, index) => index % 2 == 1 ? [part] : Join(part.Split([' ', ','], Tidy), isKnown))];
        return keys.Length is > 0 and <= MaxWords
            ? keys
            : throw new BadInputException($"--classifier must name from 1 to {MaxWords} keys.");
    }

    private static IEnumerable<string> Join(string[] words, Func<string, bool> isKnown)
    {
        for (int start = 0; start < words.Length;)
        {
            int end = words.Length > MaxWords ? start + 1 : words.Length;
            while (end > start + 1 && !isKnown(string.Join(' ', words[start..end])))
            {
                end--;
            }

            yield return string.Join(' ', words[start..end]);
            start = end;
        }
    }
}
