using System.Runtime.CompilerServices;

namespace Gaspd.Core.Quality;

internal static class Entropy
{
    private static readonly double[] Small =
        [.. Enumerable.Range(0, 1 << 14).Select(n => n == 0 ? 0 : n * Math.Log2(n))];

    /// <summary>n log2 n, the term from which entropies of counts are summed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double NLogN(int n) => (uint)n < (uint)Small.Length ? Small[n] : n * Math.Log2(n);

    /// <summary>The bits to say which of two outcomes occurred each time, given how often each did.</summary>
    public static double OfSplit(int one, int other) => NLogN(one + other) - NLogN(one) - NLogN(other);
}
