using System.Globalization;
using System.Text;
using Gaspd.Core.Times;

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

    /// <summary>An ISO instant in UTC, or only its date if it is midnight.</summary>
    public static string Instant(DateTimeOffset time) => time.UtcDateTime.ToString(
        time.UtcDateTime.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'",
        CultureInfo.InvariantCulture);

    /// <summary>An ISO instant as the clocks of a zone show it. Null for no time.</summary>
    public static string? Instant(long? ticks, Zone zone)
    {
        if (ticks is not (>= 0 and long utc))
        {
            return null;
        }

        var offset = new TimeSpan(zone.ToLocal(utc) - utc);
        return new DateTime(utc + offset.Ticks).ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture)
            + (offset == TimeSpan.Zero ? "Z" : $"{(offset.Ticks < 0 ? '-' : '+')}{offset:hh\\:mm}");
    }

    /// <summary>
    /// A question that offers the name nearest to a wrong one, followed by a space. Empty without names.
    /// </summary>
    public static string Suggest(string wrong, IEnumerable<string> names) =>
        names.Order(StringComparer.Ordinal).MinBy(name => (
            !name.Contains(wrong, StringComparison.OrdinalIgnoreCase),
            EditDistance(OneLine(wrong, MaxQuoteLength), OneLine(name, MaxQuoteLength)))) is string nearest
            ? $"Did you mean {Quote(nearest)}? "
            : "";

    /// <summary>The insertions, deletions, substitutions and swaps between two texts, ignoring letter case.</summary>
    public static int EditDistance(string one, string other)
    {
        (one, other) = (one.ToLowerInvariant(), other.ToLowerInvariant());
        int[] last = [.. Enumerable.Range(0, other.Length + 1)];
        int[] older = last;
        for (int i = 1; i <= one.Length; i++)
        {
            int[] row = new int[other.Length + 1];
            row[0] = i;
            for (int j = 1; j <= other.Length; j++)
            {
                bool swapped = i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1];
                int replaced = one[i - 1] == other[j - 1] ? last[j - 1] : (swapped ? older[j - 2] : last[j - 1]) + 1;
                row[j] = Math.Min(replaced, Math.Min(last[j], row[j - 1]) + 1);
            }

            (older, last) = (last, row);
        }

        return last[^1];
    }

    public static string OneLine(string text, int longest) =>
        string.Concat(text.EnumerateRunes().Take(longest).Select(rune => Rune.IsControl(rune) ? " " : rune.ToString()))
        + (text.EnumerateRunes().Skip(longest).Any() ? "…" : "");
}
