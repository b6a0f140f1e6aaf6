using Gaspd.Core;
using Gaspd.Core.Times;

namespace Gaspd.Formats.Logs.Times;

/// <summary>A column's times as they are under one way of reading them.</summary>
internal sealed class TimeReading(DateOrder? order, Column<long> keys)
{
    /// <summary>The key of an event without a time.</summary>
    public const long Missing = EventTimes.None;

    private const long Margin = 2 * TimeSpan.TicksPerDay;
    private const long Year = 365 * TimeSpan.TicksPerDay;

    private static readonly long FarPast = new DateTime(1900, 1, 1).Ticks + Margin;
    private static readonly long FarFuture = new DateTime(2900, 1, 1).Ticks;
    private static readonly long UnixEpoch = DateTime.UnixEpoch.Ticks;

    private long earliest = long.MaxValue;
    private long latest = long.MinValue;
    private bool hasSuspects;

    /// <summary>Null as long as no time has depended on it.</summary>
    public DateOrder? Order => order;

    public Column<long> Keys => keys;

    public string Name => NameOf(order ?? DateOrder.YearFirst);

    public static string NameOf(DateOrder order) =>
        order switch { DateOrder.DayFirst => "day-first", DateOrder.MonthFirst => "month-first", _ => "year-first" };

    /// <summary>Whether it is missing, or is a date that systems write for "no time".</summary>
    public static bool IsSuspect(long key) => IsAtAnEnd(key) || IsRound(key);

    public void Add(long key)
    {
        keys.Add(key);

        // Near an ordinary time nothing is a placeholder, which spares most rows the calendar.
        if (earliest <= latest && key >= earliest - Margin && key <= latest + Margin)
        {
            return;
        }

        if (IsSuspect(key))
        {
            hasSuspects |= key != Missing;
        }
        else
        {
            (earliest, latest) = (Math.Min(earliest, key), Math.Max(latest, key));
        }
    }

    public TimeReading Fork(DateOrder other) =>
        new(other, keys.Fork()) { earliest = earliest, latest = latest, hasSuspects = hasSuspects };

    /// <summary>
    /// Systems write the first or last date that they know (0001, 1753, 1900, 1970, 9999) for "no time". Simulated logs
    /// really start at one, so it counts as missing only if it is over a year from all ordinary times. People
    /// write the turn of some far year (2099-12-31, 2100-01-01), which must be over five years from them.
    /// </summary>
    /// <returns>How many there were.</returns>
    public int ClearPlaceholders()
    {
        int cleared = 0;
        for (int i = 0; hasSuspects && earliest <= latest && i < keys.Count; i++)
        {
            long distance = IsAtAnEnd(keys[i]) ? Year : 5 * Year;
            if (keys[i] != Missing && (keys[i] < earliest - distance || keys[i] > latest + distance))
            {
                keys[i] = Missing;
                cleared++;
            }
        }

        return cleared;
    }

    private static bool IsAtAnEnd(long key) => key < FarPast || key > FarFuture || Math.Abs(key - UnixEpoch) < Margin;

    // The turn of a year in any zone, the last day of SQL's smalldatetime or of 32-bit Unix time, or a far midnight.
    private static bool IsRound(long key) =>
        new DateTime(key + (14 * TimeSpan.TicksPerHour)) is var day
        && (day is { Month: 12, Day: 31 } or { Month: 1, Day: 1 } or { Month: 1, Day: 2, Hour: < 3 }
            || (day.Year, day.Month, day.Day) is (2079, 6, 6 or 7) or (2038, 1, 19)
            || (day.Year >= 2100 && key % TimeSpan.TicksPerDay == 0));
}
