using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Gaspd.Core.Changes;

/// <summary>Two-sided p-values for the hypothesis that two samples come from one population.</summary>
internal static class TwoSampleTests
{
    /// <summary>Fisher's exact test on two shares, as twice the smaller tail.</summary>
    public static double Fisher(int hits1, int size1, int hits2, int size2)
    {
        if ((long)hits1 * size2 > (long)hits2 * size1)
        {
            return Fisher(hits2, size2, hits1, size1);
        }

        // In logarithms, since the hypergeometric terms of a large log overflow. They fall quickly towards the tail.
        (int hits, double tail, double term) = (hits1 + hits2, 0, 1);
        for (int k = hits1; k >= Math.Max(0, hits - size2) && term > 1e-12 * tail; k--)
        {
            term = Math.Exp(
                SpecialFunctions.BinomialLn(size1, k) + SpecialFunctions.BinomialLn(
                    size2, hits - k) - SpecialFunctions.BinomialLn(size1 + size2, hits));
            tail += term;
        }

        return Math.Min(1, 2 * tail);
    }

    /// <summary>
    /// Two tests on ranks, by their large-sample approximations: Mann-Whitney with a correction for ties, which is best
    /// at a smooth shift, and Kolmogorov-Smirnov, which sees one peak of several move. It sorts the samples. The sign
    /// is positive if the second tends to be larger.
    /// </summary>
    public static (double MannWhitney, double KolmogorovSmirnov, int Sign) Ranks(List<long> first, List<long> second)
    {
        first.Sort();
        second.Sort();
        (double wins, double ties, double gap) = (0, 0, 0);
        for (int i = 0, j = 0; i < first.Count || j < second.Count;)
        {
            long value = j == second.Count || (i < first.Count && first[i] < second[j]) ? first[i] : second[j];
            (int below, int start) = (i, j);
            (i, j) = (Past(first, i, value), Past(second, j, value));
            double equal = i - below + j - start;
            wins += (j - start) * ((below + i) / 2.0);
            ties += (equal * equal * equal) - equal;
            gap = Math.Max(gap, Math.Abs(((double)i / first.Count) - ((double)j / second.Count)));
        }

        (double pairs, double n) = ((double)first.Count * second.Count, first.Count + second.Count);
        double variance = pairs / 12 * (n + 1 - (ties / (n * (n - 1))));
        double excess = wins - (pairs / 2);
        return (
            excess == 0 ? 1 : 2 * Normal.CDF(0, 1, -Math.Abs(excess) / Math.Sqrt(variance)),
            Math.Min(1, 2 * Math.Exp(-2 * gap * gap * pairs / n)),
            Math.Sign(excess));
    }

    private static int Past(List<long> sorted, int index, long value)
    {
        while (index < sorted.Count && sorted[index] == value)
        {
            index++;
        }

        return index;
    }
}
