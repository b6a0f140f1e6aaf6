using Gaspd.Core.Learning;

namespace Gaspd.Core.Candidates;

/// <summary>The kind of model that a line of refinement started from.</summary>
internal enum Ancestor
{
    /// <summary>A model learned from a triple.</summary>
    Alergia,

    /// <summary>A graph of the DFvM baseline.</summary>
    Dfvm,

    /// <summary>The log's directly-follows graph, less its rarest variants.</summary>
    Dfg,

    /// <summary>The model that explains nothing.</summary>
    Empty,
}

/// <summary>Where a model came from.</summary>
/// <param name="Ancestor">What it, or the model it was refined from, is.</param>
/// <param name="Triple">The ancestor's parameters, if it was learned.</param>
/// <param name="Generation">
/// The round that found this model. Refinement rounds are numbered on from the generations.
/// </param>
/// <param name="Refined">Whether it differs from its ancestor.</param>
internal sealed record Origin(Ancestor Ancestor, Triple? Triple, int Generation, bool Refined);
