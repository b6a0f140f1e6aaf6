using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gaspd.Core.Times;

/// <summary>
/// Finds how far a log really reaches. A mistyped year or a planned date puts a few events long after all others, and
/// whatever is judged "as of now" would then be judged as of that.
/// </summary>
internal sealed class NewestTimeFinder
{
    // A gap sets events apart if it is this many times the longest before it, and if few enough events lie behind it.
    // The shorter the gap, the fewer may, so that the sparse end of a small log stays in it.
    private const int GapFactor = 10;
    private static readonly (int Days, double Share)[] Gaps = [(30, 0.005), (300, 0.02), (5 * 365, 0.25)];

    private readonly Dictionary<int, (long Events, long Newest)> days = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<long> times)
    {
        foreach (long time in times)
        {
            if (time != EventTimes.None)
            {
                ref (long Events, long Newest) day =
                    ref CollectionsMarshal.GetValueRefOrAddDefault(days, (int)(time / TimeSpan.TicksPerDay), out _);
                day = (day.Events + 1, Math.Max(day.Newest, time));
            }
        }
    }

    /// <summary>The newest plausible time, or <see cref="EventTimes.None"/>, and the events after it.</summary>
    public (long Time, long Strays) Find()
    {
        int[] sorted = [.. days.Keys];
        Array.Sort(sorted);
        long all = 0;
        foreach (int day in sorted)
        {
            all += days[day].Events;
        }

        (long later, int longest) = (all, 1);
        for (int i = 0; i < sorted.Length; i++)
        {
            later -= days[sorted[i]].Events;
            int gap = i + 1 < sorted.Length ? sorted[i + 1] - sorted[i] : 0;
            if (later == 0 || (gap > GapFactor * longest && SetsApart(gap, (double)later / all)))
            {
                return (days[sorted[i]].Newest, later);
            }

            // Gaps early in the log may come from strays in the past.
            longest = 2 * later < all ? Math.Max(longest, gap) : longest;
        }

        return (EventTimes.None, 0);
    }

    private static bool SetsApart(int gap, double share) =>
        Array.Exists(Gaps, limit => gap > limit.Days && share <= limit.Share);
}
