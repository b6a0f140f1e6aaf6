namespace Gaspd.Formats.Logs.Times;

/// <summary>A time as its text gives it, before it is known which of its numbers is the day.</summary>
internal struct WrittenTime
{
    private const int NamedMonth = 0;

    private (int Value, int Digits) first;
    private (int Value, int Digits) second;
    private (int Value, int Digits) third;

    public int DateParts { get; private set; }

    /// <summary>Ticks since midnight.</summary>
    public long? Clock { get; set; }

    /// <summary>Ticks ahead of UTC.</summary>
    public long? Offset { get; set; }

    /// <summary>A zone such as Europe/Berlin, whose offset depends on the date and the clock.</summary>
    public TimeZoneInfo? Region { get; set; }

    /// <summary>Whether the offset comes from an abbreviation that several zones use.</summary>
    public bool HasDoubtfulZone { get; set; }

    public readonly bool NamesZone => Offset is not null || Region is not null;

    public readonly bool HasMonthName =>
        DateParts > 0 && (first.Digits == NamedMonth || (DateParts > 1 && second.Digits == NamedMonth));

    /// <summary>Whether it is the same instant in every <see cref="DateOrder"/>.</summary>
    public readonly bool IsUnambiguous =>
        DateParts == 0 || first.Digits is 4 or NamedMonth || (second.Digits == NamedMonth && third.Digits == 4);

    /// <summary>Whether the calendar has it, in some order.</summary>
    public readonly bool Exists =>
        (Instant(DateOrder.DayFirst) ?? Instant(DateOrder.MonthFirst) ?? Instant(DateOrder.YearFirst)) is not null;

    public bool AddMonth(int month) => DateParts < 2 && !HasMonthName && AddDatePart(month, NamedMonth);

    public bool AddDatePart(int value, int digits)
    {
        switch (DateParts++)
        {
            case 0:
                first = (value, digits);
                break;
            case 1:
                second = (value, digits);
                break;
            default:
                third = (value, digits);
                break;
        }

        return DateParts <= 3 && digits is NamedMonth or 1 or 2 or 4;
    }

    /// <summary>Ticks in UTC, or null if there is no such date in that order.</summary>
    public readonly long? Instant(DateOrder order)
    {
        long time = Clock.GetValueOrDefault() - Offset.GetValueOrDefault();
        if (DateParts == 0)
        {
            return time;
        }

        order = first.Digits == 4 ? DateOrder.YearFirst
            : first.Digits == NamedMonth ? DateOrder.MonthFirst
            : second.Digits == NamedMonth && (third.Digits == 4 || order == DateOrder.MonthFirst) ? DateOrder.DayFirst
            : order;
        ((int Value, int Digits) year, int month, int day) = order switch
        {
            DateOrder.DayFirst => (third, second.Value, first.Value),
            DateOrder.MonthFirst => (third, first.Value, second.Value),
            _ => (first, second.Value, third.Value),
        };
        long? instant = year.Digits == 1
            ? null
            : Midnight(year.Digits == 4 ? year.Value : year.Value + (year.Value < 69 ? 2000 : 1900), month, day) + time;
        return Region is not null && instant <= DateTime.MaxValue.Ticks
            ? instant - Region.GetUtcOffset(new DateTime(instant.Value)).Ticks
            : instant;
    }

    public static long? Midnight(int year, int month, int day) =>
        year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day).Ticks
            : null;
}
