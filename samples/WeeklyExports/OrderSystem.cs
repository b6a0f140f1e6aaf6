using System.Globalization;

namespace WeeklyExports;

/// <summary>An invented order process. From week 4, a third of the customers must pay a deposit.</summary>
internal static class OrderSystem
{
    private const int OrdersPerWeek = 250;
    private const int WeeksOfHistory = 7;
    private const int WeekOfChange = 4;

    private static readonly DateTime FirstMonday = new(2026, 3, 2);

    /// <summary>
    /// A week's events as CSV. Like many real exports, it repeats the last day of the week before, and cuts through the
    /// orders that are still open. The first also has the weeks before it.
    /// </summary>
    public static string Export(int week)
    {
        DateTime from = week == 1 ? DateTime.MinValue : StartOf(week).AddDays(-1);
        IEnumerable<string> rows = Enumerable.Range(0, (WeeksOfHistory + week) * OrdersPerWeek)
            .SelectMany(order => EventsOf(order).Select(step => (Order: order, step.Activity, step.Time)))
            .Where(row => row.Time >= from && row.Time < StartOf(week + 1))
            .OrderBy(row => row.Time)
            .Select(row =>
                string.Create(CultureInfo.InvariantCulture, $"O-{row.Order:00000},{row.Activity},{row.Time:s}\n"));
        return string.Concat(rows.Prepend("Case ID,Activity,Timestamp\n"));
    }

    private static DateTime StartOf(int week) => FirstMonday.AddDays(7 * (week - 1));

    private static IEnumerable<(string Activity, DateTime Time)> EventsOf(int order)
    {
        // Seeded by a hash of the order, since neighbouring seeds give Random related sequences.
        var random = new Random(unchecked((int)(((ulong)order + 1) * 0x9E3779B97F4A7C15 >> 33)));
        DateTime placed = StartOf(1 - WeeksOfHistory).AddDays(7.0 * order / OrdersPerWeek);
        DateTime time = placed;

        yield return ("Place order", placed);
        yield return After(3, "Check stock");
        if (random.NextDouble() < 0.1)
        {
            yield return After(8, "Cancel order");
            yield break;
        }

        if (random.NextDouble() < 0.25)
        {
            yield return After(20, "Restock");
        }

        if (random.NextDouble() < 1 / 3.0 && placed >= StartOf(WeekOfChange))
        {
            yield return After(2, "Request deposit");
        }

        yield return After(10, "Ship goods");
        yield return After(4, "Send invoice");
        yield return After(24, "Receive payment");

        (string, DateTime) After(double hours, string activity) =>
            (activity, time = time.AddHours(hours * (0.25 + (1.5 * random.NextDouble()))));
    }
}
