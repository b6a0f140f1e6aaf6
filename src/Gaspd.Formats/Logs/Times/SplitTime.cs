using System.Globalization;

namespace Gaspd.Formats.Logs.Times;

/// <summary>Puts together a time whose parts stand in several columns.</summary>
internal static class SplitTime
{
    /// <summary>A zone's cell as it would stand behind a time: hours such as 2 or 05:30 get their sign.</summary>
    public static string Zone(string cell) => cell is [>= '0' and <= '9', ..] ? $"+{cell}" : cell;

    /// <summary>A date or time, followed by any time of day, AM or PM, and zone.</summary>
    public static string Join(ReadOnlySpan<string> parts)
    {
        string time = parts[0];
        for (int i = 1; i < parts.Length && !TimeColumn.IsMissing(time); i++)
        {
            // A second part with digits is the time of day, unless it has a sign or the first has a time of day.
            bool isClock = i == 1 && parts[i].Any(char.IsAsciiDigit) && parts[i] is not ['+' or '-' or 'U' or 'G', ..]
                && (time.Length > TimeColumn.MaxTimeLength || TimeParser.Parse(time) is not { Clock: > 0 });
            time = TimeColumn.IsMissing(parts[i]) ? time
                : isClock ? Join(time, parts[i])
                : $"{time} {(i == 1 || time != parts[0] ? Zone(parts[i]) : "")}";
        }

        return time;
    }

    private static string Join(string date, string clock)
    {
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
