namespace Gaspd.Core.Models;

/// <summary>
/// The seconds from the event at an arc's source to that at its target, over the steps that have both times.
/// </summary>
/// <param name="Median">The middle wait, or the mean of the middle two.</param>
/// <param name="Mean">The mean wait.</param>
/// <param name="Total">The sum of all waits.</param>
public readonly record struct WaitingTime(double Median, double Mean, double Total);
