using Gaspd.Core.Quality;

namespace Gaspd.Core.Overview;

/// <summary>
/// Stepwise relevance, in bits for the whole log, where each arc's probability is its share of the counts.
/// </summary>
internal static class StepwiseCost
{
    /// <summary>
    /// What a group's cost differs by from that of a single activity, since its stays and steps are not told apart.
    /// </summary>
    public static double OfStays((int Stays, int Leaving) group, int escapes) => group.Stays == 0
        ? 0
        : Entropy.NLogN(group.Leaving - escapes) - Entropy.NLogN(group.Stays + group.Leaving - escapes);

    /// <summary>
    /// The bits saved by drawing an arc that turns <paramref name="count"/> of a node's escapes into steps.
    /// </summary>
    public static double Saving(int count, int escapes, double bitsPerSymbol) =>
        Entropy.NLogN(count) + Entropy.NLogN(escapes - count) - Entropy.NLogN(escapes) + (count * bitsPerSymbol);
}
