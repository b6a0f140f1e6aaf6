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

    public string Name =>
        order switch { DateOrder.DayFirst => "day-first", DateOrder.MonthFirst => "month-first", _ => "year-first" };

    /// <summary>The ticks from its first time to its last.</summary>
    public long Extent => latest - earliest;

    public void Add(long key)
    {
        keys.Add(key);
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
    /// really start at one, so it counts as missing only if it is over a year from all ordinary times.
    /// </summary>
    /// <returns>How many there were.</returns>
    public int ClearPlaceholders()
    {
        int cleared = 0;
        for (int i = 0; hasSuspects && earliest <= latest && i < keys.Count; i++)
        {
            if (keys[i] != Missing && (keys[i] < earliest - Year || keys[i] > latest + Year))
            {
                keys[i] = Missing;
                cleared++;
            }
        }

        return cleared;
    }

    private static bool IsSuspect(long key) => key < FarPast || key > FarFuture || Math.Abs(key - UnixEpoch) < Margin;
}
