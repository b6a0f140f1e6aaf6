using System.Runtime.CompilerServices;

namespace Gaspd.Formats.Logs.Times;

/// <summary>
/// Reads the usual spellings, above all 2025-03-04T09:15:00 with any fraction and offset, several times as fast as
/// <see cref="TimeParser"/>, to which it leaves everything else.
/// </summary>
internal static class IsoTime
{
    /// <summary>Gives the ticks in UTC, and the ticks ahead of UTC if the text has an offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<byte> text, out long instant, out long? offset)
    {
        (instant, offset) = (0, null);
        if (text.Length < 19 || text[4] != '-' || text[7] != '-' || text[10] is not ((byte)'T' or (byte)' ')
            || text[13] != ':' || text[16] != ':')
        {
            return false;
        }

        (int hour, int minute, int second) = (Pair(text, 11), Pair(text, 14), Pair(text, 17));
        if (hour > 23 || minute > 59 || second > 59
            || WrittenTime.Midnight((100 * Pair(text, 0)) + Pair(text, 2), Pair(text, 5), Pair(text, 8))
                is not long day)
        {
            return false;
        }

        instant = day + (((((hour * 60) + minute) * 60) + second) * TimeSpan.TicksPerSecond);
        int at = 19;
        if (text[at..] is [(byte)'.', ..])
        {
            for (long unit = TimeSpan.TicksPerSecond / 10; ++at < text.Length && text[at] - 48u < 10; unit /= 10)
            {
                instant += (text[at] - '0') * unit;
            }
        }

        text = text[at..];
        if (text is [(byte)'+' or (byte)'-', _, _, (byte)':', _, _] && Pair(text, 1) <= 18 && Pair(text, 4) < 60)
        {
            offset = (text[0] == '+' ? 1 : -1) * ((Pair(text, 1) * 60) + Pair(text, 4)) * TimeSpan.TicksPerMinute;
            instant -= offset.Value;
            return true;
        }

        offset = text.IsEmpty ? null : 0;
        return text is [] or [(byte)'Z'];
    }

    /// <summary>
    /// Reads 24.03.2021 13:05, with or without seconds, as the time that it is with its day first and with its month
    /// first. Either is null if the calendar lacks it, and both are if the text has another shape.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (long? DayFirst, long? MonthFirst) ParseYearLast(ReadOnlySpan<byte> text)
    {
        if (text.Length is not (16 or 19) || text[2] is not ((byte)'/' or (byte)'.' or (byte)'-') || text[5] != text[2]
            || text[10] != ' ' || text[13] != ':' || (text.Length == 19 && text[16] != ':'))
        {
            return (null, null);
        }

        (int first, int second, int year) = (Pair(text, 0), Pair(text, 3), (100 * Pair(text, 6)) + Pair(text, 8));
        (int hour, int minute, int seconds) = (Pair(text, 11), Pair(text, 14), text.Length == 19 ? Pair(text, 17) : 0);
        long? clock = hour > 23 || minute > 59 || seconds > 59 ? null : new TimeSpan(hour, minute, seconds).Ticks;
        return (WrittenTime.Midnight(year, second, first) + clock, WrittenTime.Midnight(year, first, second) + clock);
    }

    // Two digits, or a number that is too large for any field.
    private static int Pair(ReadOnlySpan<byte> text, int at) =>
        text[at] - 48u < 10 && text[at + 1] - 48u < 10 ? ((text[at] - '0') * 10) + text[at + 1] - '0' : 10_000;
}
