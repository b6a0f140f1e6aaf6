namespace Gaspd.Core.Candidates;

/// <summary>
/// What a walk minimises, in units of size: bits divided by the front's local slope, plus size. Where the front is
/// concave that sum has no minimum, so a third term holds the walk near its target.
/// </summary>
internal readonly record struct Energy(double Slope, int Target, double Slack)
{
    /// <summary>The highest energy that a move may lead to. Drawing it first lets a move be refused early.</summary>
    public static double Allowed(double energy, double temperature, SeededRandom random) =>
        energy - (temperature * Math.Log(1 - random.NextDouble()));

    public double Of(double bits, int size) => Of(bits, size, size);

    public double Of(double bits, int size, int pulledSize) =>
        (bits / Slope) + size + ((double)(pulledSize - Target) * (pulledSize - Target) / (2 * (3 + (Slack * Target))));
}
