using System.Globalization;
using System.Text;

namespace Gaspd.Formats;

/// <summary>
/// Puts a file's own text and counts into messages, which stay one short line whatever the file holds.
/// </summary>
internal static class Wording
{
    private const int MaxQuoteLength = 60;
    private const int MaxListLength = 40;

    public static string Count(long count, string noun, string? plural = null) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {(count == 1 ? noun : plural ?? noun + "s")}");

    public static string Quote(string text) => $"'{OneLine(text, MaxQuoteLength)}'";

    public static string List(IEnumerable<string> names)
    {
        string[] all = [.. names];
        string shown = string.Join(", ", all.Take(MaxListLength).Select(Quote));
        return all.Length > MaxListLength ? $"{shown} and {all.Length - MaxListLength} more" : shown;
    }

    public static string OneLine(string text, int longest) =>
        string.Concat(text.EnumerateRunes().Take(longest).Select(rune => Rune.IsControl(rune) ? " " : rune.ToString()))
        + (text.EnumerateRunes().Skip(longest).Any() ? "…" : "");
}
