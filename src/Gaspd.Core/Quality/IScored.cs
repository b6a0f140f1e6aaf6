namespace Gaspd.Core.Quality;

/// <summary>A model with the two objectives of a front. Less is better for both.</summary>
internal interface IScored
{
    int Size { get; }

    double Relevance { get; }

    /// <summary>Its relevance on the held-out cases, if there are any.</summary>
    double? HoldoutRelevance => null;
}

/// <summary>What the fronts of all kinds of map have in common.</summary>
internal interface IFront
{
    IReadOnlyList<IScored> Models { get; }

    IReadOnlyList<IScored> Baseline { get; }

    /// <summary>The bits per case with no model, on the cases learned from and on any that were held out.</summary>
    (double Learned, double? HeldOut) Empty { get; }

    /// <summary>The largest size that it can have, whatever the search's limit.</summary>
    int MaxSize => int.MaxValue;
}
