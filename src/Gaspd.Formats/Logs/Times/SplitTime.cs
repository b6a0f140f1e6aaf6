using System.Globalization;

namespace Gaspd.Formats.Logs.Times;

/// <summary>Puts together a date and a time of day that stand in two columns.</summary>
internal static class SplitTime
{
    public static string Join(string date, string clock)
    {
        if (TimeColumn.IsMissing(date) || TimeColumn.IsMissing(clock)
            || date.Length + clock.Length > TimeColumn.LongestTime)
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
