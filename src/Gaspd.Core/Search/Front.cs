using Gaspd.Core.Quality;

namespace Gaspd.Core.Search;

/// <summary>The models that no other beats on both size and relevance, beside the DFvM curve.</summary>
public sealed class Front : IFront
{
    internal Front(
        IReadOnlyList<FrontModel> models,
        IReadOnlyList<FrontModel> baseline,
        double emptyRelevance,
        double? emptyHoldoutRelevance)
    {
        Models = models;
        Baseline = baseline;
        EmptyRelevance = emptyRelevance;
        EmptyHoldoutRelevance = emptyHoldoutRelevance;
    }

    /// <summary>The front, by growing size and falling relevance. A finished search has at least one model.</summary>
    public IReadOnlyList<FrontModel> Models { get; }

    /// <summary>The DFvM graphs within the size limit, by growing size.</summary>
    public IReadOnlyList<FrontModel> Baseline { get; }

    /// <summary>The bits per case needed with no model at all.</summary>
    public double EmptyRelevance { get; }

    /// <summary>The same for the held-out cases, if there are any.</summary>
    internal double? EmptyHoldoutRelevance { get; }

    /// <summary>The index in <see cref="Models"/> of the model after which more size buys the least.</summary>
    internal int Knee => FrontShape.Knee(Models);

    IReadOnlyList<IScored> IFront.Models => Models;

    IReadOnlyList<IScored> IFront.Baseline => Baseline;

    (double Learned, double? HeldOut) IFront.Empty => (EmptyRelevance, EmptyHoldoutRelevance);
}
