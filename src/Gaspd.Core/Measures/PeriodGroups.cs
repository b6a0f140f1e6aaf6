using System.Globalization;
using Gaspd.Core.Times;

namespace Gaspd.Core.Measures;

internal enum Period
{
    Day,
    Week,
    Month,
    Quarter,
    Year,
}

/// <summary>Divides cases by the calendar period of an instant. Weeks are ISO weeks, which begin on Monday.</summary>
internal static class PeriodGroups
{
    // Empty periods are shown so that a trend has no hidden gaps, unless a stray date would make very many.
    private const int MaxPeriods = 4000;

    /// <param name="instants">Each case's instant as UTC ticks, or <see cref="EventTimes.None"/>.</param>
    /// <param name="period">The length of a group.</param>
    /// <param name="zone">Where days begin.</param>
    public static CaseGroups Of(long[] instants, Period period, Zone zone)
    {
        int[] numbers = Array.ConvertAll(instants, instant => instant == EventTimes.None
            ? CaseGroups.None
            : NumberOf(DateOnly.FromDayNumber((int)(zone.ToLocal(instant) / TimeSpan.TicksPerDay)), period));
        int[] used = [.. numbers.Distinct().Where(number => number != CaseGroups.None).Order()];
        int[] shown = used is [int first, .., int last] && last - first < MaxPeriods
            ? [.. Enumerable.Range(first, last - first + 1)]
            : used;
        return CaseGroups.Of(
            [.. shown.Select(number => Describe(number, period))],
            Array.ConvertAll(
                numbers, number => number == CaseGroups.None ? number : Array.BinarySearch(shown, number)));
    }

    /// <summary>The shortest period that divides a span of ticks into no more than about 60.</summary>
    public static Period Fitting(long ticks) => (ticks / TimeSpan.TicksPerDay) switch
    {
        <= 45 => Period.Day,
        <= 420 => Period.Week,
        <= 1830 => Period.Month,
        <= 5500 => Period.Quarter,
        _ => Period.Year,
    };

    private static int Months(Period period) => period switch { Period.Month => 1, Period.Quarter => 3, _ => 12 };

    // Day 0 is a Monday.
    private static int NumberOf(DateOnly day, Period period) => period switch
    {
        Period.Day => day.DayNumber,
        Period.Week => day.DayNumber / 7,
        _ => ((12 * day.Year) + day.Month - 1) / Months(period),
    };

    private static DateOnly FirstDay(int number, Period period) => period <= Period.Week
        ? DateOnly.FromDayNumber(Math.Min(number * (period == Period.Week ? 7 : 1), DateOnly.MaxValue.DayNumber))
        : number * Months(period) is int month and < 12 * 10_000 ? new(month / 12, (month % 12) + 1, 1)
        : DateOnly.MaxValue;

    private static CaseGroup Describe(int number, Period period)
    {
        DateOnly first = FirstDay(number, period);
        FormattableString name = period switch
        {
            Period.Day => $"{first:yyyy-MM-dd}",
            Period.Week => $"{ISOWeek.GetYear(first):0000}-W{ISOWeek.GetWeekOfYear(first):00}",
            Period.Month => $"{first:yyyy-MM}",
            Period.Quarter => $"{first:yyyy}-Q{(first.Month + 2) / 3}",
            _ => (FormattableString)$"{first:yyyy}",
        };
        return new(FormattableString.Invariant(name)) { Days = (first, FirstDay(number + 1, period)) };
    }
}
