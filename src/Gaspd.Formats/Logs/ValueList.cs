using System.Text.RegularExpressions;
using Gaspd.Core;

namespace Gaspd.Formats.Logs;

/// <summary>The LIST of a filter: values separated by commas, and quoted as in CSV.</summary>
internal static partial class ValueList
{
    public static string Join(IEnumerable<string> values) => string.Join(',', values.Select(value =>
        value.Length == 0 || value != value.Trim() || value.AsSpan().ContainsAny(",\"\r\n")
            ? $"\"{value.Replace("\"", "\"\"")}\""
            : value));

    /// <summary>The values, of which there is at least one. Spaces around them count only inside quotes.</summary>
    /// <exception cref="BadInputException">The list is empty, or a quote is not closed.</exception>
    public static string[] Split(string option, string list)
    {
        List<string> values = [];
        for (int at = 0; at < list.Length;)
        {
            Match item = Item().Match(list, at);
            if (!item.Success)
            {
                throw new BadInputException(
                    $"--{option} has a quote that is not closed at the end of a value: {Wording.Quote(list)}.");
            }

            at += item.Length;
            if (item.Groups["quoted"].Success)
            {
                values.Add(item.Groups["quoted"].Value.Replace("\"\"", "\""));
            }
            else if (item.Groups["plain"].Value.Trim() is { Length: > 0 } plain)
            {
                values.Add(plain);
            }
        }

        return values.Count > 0 ? [.. values] : throw new BadInputException($"--{option} names nothing.");
    }

    [GeneratedRegex("""\G(?>\s*)(?:"(?<quoted>(?>[^"]+|"")*)"\s*|(?!")(?<plain>[^,]*))(?:,|\z)""")]
    private static partial Regex Item();
}
