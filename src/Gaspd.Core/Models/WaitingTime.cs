namespace Gaspd.Core.Models;

/// <summary>
/// Durations in seconds, such as those from the event at an arc's source to that at its target, over the steps that
/// have both times.
/// </summary>
/// <param name="Median">The middle one, or the mean of the middle two.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="Total">Their sum.</param>
public readonly record struct WaitingTime(double Median, double Mean, double Total)
{
    /// <summary>How many durations were measured. Null if a model file does not say.</summary>
    public long? Count { get; internal init; }

    /// <summary>Compares the three figures that the constructor takes, and not <see cref="Count"/>.</summary>
    public bool Equals(WaitingTime other) => (Median, Mean, Total).Equals((other.Median, other.Mean, other.Total));

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Median, Mean, Total);
}
