using Gaspd.Core.Quality;

namespace Gaspd.Core.Overview;

/// <summary>
/// Stepwise relevance, in bits for the whole log, where each arc's probability is its share of the counts.
/// </summary>
internal static class StepwiseCost
{
    public static double OfNode(IEnumerable<int> steps, int escapes, double bitsPerSymbol) =>
        Entropy.NLogN(steps.Sum() + escapes) - steps.Sum(Entropy.NLogN) - Entropy.NLogN(escapes)
            + (escapes * bitsPerSymbol);

    /// <summary>
    /// The bits saved by drawing an arc that turns <paramref name="count"/> of a node's escapes into steps.
    /// </summary>
    public static double Saving(int count, int escapes, double bitsPerSymbol) =>
        Entropy.NLogN(count) + Entropy.NLogN(escapes - count) - Entropy.NLogN(escapes) + (count * bitsPerSymbol);
}
