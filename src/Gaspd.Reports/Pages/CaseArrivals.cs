using System.Globalization;
using System.Text.Json;

namespace Gaspd.Reports.Pages;

/// <summary>How many cases start in each period of a log's time, on the clock of its zone.</summary>
/// <param name="First">The first case's start.</param>
/// <param name="Last">The last event.</param>
/// <param name="Unit">The length of a period, in words.</param>
/// <param name="Edges">Where each period begins, and then where the last one ends.</param>
/// <param name="Bars">The cases that start in each.</param>
internal sealed record CaseArrivals(DateTime First, DateTime Last, string Unit, DateTime[] Edges, int[] Bars)
{
    private const int MaxBars = 60;

    private static readonly (string Name, int Days, int Months)[] Units =
    [
        ("day", 1, 0), ("week", 7, 0), ("month", 0, 1), ("quarter", 0, 3), ("year", 0, 12), ("decade", 0, 120),
        ("century", 0, 1_200),
    ];

    public static CaseArrivals Of(DateTime[] starts, DateTime last)
    {
        (DateTime first, DateTime latest) = (starts.Min(), starts.Max());
        (string name, int days, int months) = Units.FirstOrDefault(
            unit => (latest - first).TotalDays < MaxBars * (unit.Days + (30.4 * unit.Months)), Units[^1]);
        int offset = PeriodOf(first);
        var bars = new int[PeriodOf(latest) - offset + 1];
        Array.ForEach(starts, start => bars[PeriodOf(start) - offset]++);
        return new(first, last, name, [.. Enumerable.Range(offset, bars.Length + 1).Select(StartOf)], bars);

        // The calendar's first day is a Monday, so weeks begin on one.
        int PeriodOf(DateTime time) => days > 0
            ? DateOnly.FromDateTime(time).DayNumber / days
            : ((12 * time.Year) + time.Month - 1) / months;

        DateTime StartOf(int period) => days > 0
            ? new DateTime(Math.Min(period * days * TimeSpan.TicksPerDay, DateTime.MaxValue.Ticks))
            : DateTime.MinValue.AddMonths(Math.Clamp((period * months) - 12, 0, (12 * 9_999) - 1));
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject("arrivals");
        json.WriteString("first", Iso(First));
        json.WriteString("last", Iso(Last));
        json.WriteString("unit", Unit);
        json.WriteStrings("edges", Edges.Select(Iso));
        json.WriteNumbers("bars", Bars);
        json.WriteEndObject();
    }

    private static string Iso(DateTime time) => time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
}
