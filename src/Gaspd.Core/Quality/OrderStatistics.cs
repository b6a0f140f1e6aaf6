using System.Runtime.CompilerServices;

namespace Gaspd.Core.Quality;

internal static class OrderStatistics
{
    /// <summary>The middle value, or the mean of the middle two, in linear time. It reorders the values.</summary>
    public static double Median(Span<long> values)
    {
        int middle = values.Length / 2;
        Select(values, middle);
        long below = values.Length % 2 == 0 ? long.MinValue : values[middle];
        foreach (long value in values[..middle])
        {
            below = Math.Max(below, value);
        }

        return ((double)below + values[middle]) / 2;
    }

    // Quickselect: puts the value of a rank in its sorted place, with none larger before it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Select(Span<long> values, int rank)
    {
        for (int round = 0; values.Length > 16 && round < 64; round++)
        {
            (long a, long b, long c) = (values[0], values[values.Length / 2], values[^1]);
            long pivot = Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));
            int less = MoveToFront(values, pivot);
            if (rank < less)
            {
                values = values[..less];
                continue;
            }

            // Waits are often equal, so those equal to the pivot are set aside too.
            int upTo = less + MoveToFront(values[less..], pivot + 1);
            if (rank < upTo)
            {
                return;
            }

            values = values[upTo..];
            rank -= upTo;
        }

        values.Sort();
    }

    // Without a branch, since a comparison with the pivot cannot be predicted.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int MoveToFront(Span<long> values, long bound)
    {
        int below = 0;
        for (int i = 0; i < values.Length; i++)
        {
            long value = values[i];
            (values[i], values[below]) = (values[below], value);
            below += value < bound ? 1 : 0;
        }

        return below;
    }
}
