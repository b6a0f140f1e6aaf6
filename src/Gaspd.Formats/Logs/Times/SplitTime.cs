using System.Globalization;

namespace Gaspd.Formats.Logs.Times;

/// <summary>Puts together a time whose parts stand in several columns.</summary>
internal static class SplitTime
{
    /// <summary>A zone's cell as it would stand behind a time: hours such as 2 or 05:30 get their sign.</summary>
    public static string Zone(string cell) => cell is [>= '0' and <= '9', ..] ? $"+{cell}" : cell;

    /// <summary>A time, or a date and a time of day, followed by any AM or PM and zone.</summary>
    public static string Join(string[] parts, string[] suffixes)
    {
        if (TimeColumn.IsMissing(parts[0]) || (parts.Length == 2 && TimeColumn.IsMissing(parts[1])))
        {
            return parts[0];
        }

        string time = parts.Length == 2 ? Join(parts[0], parts[1]) : string.Join(' ', parts);
        return suffixes.Where(suffix => !TimeColumn.IsMissing(suffix))
            .Aggregate(time, (text, suffix) => $"{text} {Zone(suffix)}");
    }

    private static string Join(string date, string clock)
    {
        if (date.Length + clock.Length > TimeColumn.MaxTimeLength)
        {
            return date;
        }

        if (NumericTime.Parse(date) is { DependsOnOrder: false } number
            && number.Instant(DateOrder.YearFirst) is long day)
        {
            date = new DateTime(day).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        }

        // A database gives a date the clock 00:00:00, which the other column replaces.
        foreach (string midnight in (ReadOnlySpan<string>)[" 00:00", "T00:00", " 0:00", " 12:00:00 AM"])
        {
            date = date.IndexOf(midnight, StringComparison.Ordinal) is > 0 and int at ? date[..at] : date;
        }

        return NumericTime.Parse(clock) switch
        {
            { Value: > 0 and < 1 } share =>
                $"{date} {TimeSpan.FromMilliseconds((long)Math.Round(share.Value * TimeSpan.MillisecondsPerDay)):c}",
            not null when clock.All(char.IsAsciiDigit) => $"{date} {clock.PadLeft(6, '0')}",
            _ => $"{date} {clock}",
        };
    }
}
