namespace Gaspd.Core.Quality;

/// <summary>How well a map explains a log, step by step.</summary>
/// <param name="Relevance">
/// Stepwise relevance: bits per case, with credit for every step on an arc. Less is better.
/// </param>
/// <param name="StepCoverage">The share of all events and case ends that follow an arc.</param>
public readonly record struct StepwiseScore(double Relevance, double StepCoverage);
