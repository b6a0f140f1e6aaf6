using Gaspd.Core.Times;

namespace Gaspd.Core.Measures;

/// <summary>The distribution of durations, in bins of one round width. The last bin also holds the long tail.</summary>
internal static class Histogram
{
    private const int MaxBins = 20;
    private const long Second = TimeSpan.TicksPerSecond;

    /// <summary>Each bin's bounds in ticks, of which the upper is not in it, and its number of durations.</summary>
    public static (long From, long To, int Count)[] Of(long[] ticks, WorkingCalendar calendar)
    {
        if (ticks.Length == 0)
        {
            return [];
        }

        Array.Sort(ticks);
        long usual = ticks[(int)(ticks.Length * 0.95)];
        long width = Widths(calendar.DayLength).First(one => usual / one < MaxBins);
        int[] counts = new int[(usual / width) + (ticks[^1] / width > usual / width ? 2 : 1)];
        Array.ForEach(ticks, one => counts[Math.Min(one / width, counts.Length - 1)]++);
        return [.. counts.Select((count, bin) =>
            (bin * width, (bin == counts.Length - 1 ? (ticks[^1] / width) + 1 : bin + 1) * width, count))];
    }

    private static IEnumerable<long> Widths(long day)
    {
        int[] seconds = [1, 2, 5, 10, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14_400, 21_600, 43_200];
        int[] days = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 10_000, 1_000_000];
        return seconds.Select(one => one * Second).Where(one => one < day)
            .Concat(days.Select(one => one * day))
            .Append(long.MaxValue / 2);
    }
}
