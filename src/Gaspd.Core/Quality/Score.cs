namespace Gaspd.Core.Quality;

/// <summary>How well a model explains a log.</summary>
/// <param name="Relevance">
/// Entropic relevance: the bits per case needed to encode the log with the model's help. Less is better.
/// </param>
/// <param name="Coverage">The share of cases to which the model gives a probability above 0.</param>
public readonly record struct Score(double Relevance, double Coverage);
