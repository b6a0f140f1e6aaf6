using Gaspd.Formats.Logs.Bytes;

namespace Gaspd.Formats.Logs.Times;

/// <summary>A column's times as they are under one way of reading them.</summary>
internal sealed class TimeReading(DateOrder? order, Column<long> keys)
{
    /// <summary>The key of an event without a time.</summary>
    public const long Missing = long.MinValue;

    private long earliest = long.MaxValue;
    private long latest = long.MinValue;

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
        (earliest, latest) = (Math.Min(earliest, key), Math.Max(latest, key));
    }

    public TimeReading Fork(DateOrder other) => new(other, keys.Fork());
}
