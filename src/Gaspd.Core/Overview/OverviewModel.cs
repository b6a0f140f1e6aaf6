using Gaspd.Core.Models;
using Gaspd.Core.Quality;

namespace Gaspd.Core.Overview;

/// <summary>One map of an <see cref="OverviewFront"/>.</summary>
public sealed class OverviewModel : IScored
{
    internal OverviewModel(OverviewGraph graph, StepwiseScore? holdout, IReadOnlyList<string> activities, int cases) =>
        (Graph, Holdout, Activities, Cases) = (graph, holdout, activities, cases);

    /// <summary>Its nodes plus its arcs, input and output included, plus the members of its groups.</summary>
    public int Size => Graph.Size;

    /// <summary>Its score on the cases it was learned from: the whole log, unless some were held out.</summary>
    public StepwiseScore Score => Graph.Score;

    /// <summary>Its score on the held-out cases, if there are any.</summary>
    public StepwiseScore? Holdout { get; }

    internal OverviewGraph Graph { get; }

    internal IReadOnlyList<string> Activities { get; }

    internal int Cases { get; }

    double IScored.Relevance => Score.Relevance;

    double? IScored.HoldoutRelevance => Holdout?.Relevance;

    /// <summary>Builds the map. <see cref="LogReplay.Count"/> adds a log's counts and times to it.</summary>
    public Sdag ToSdag() => Graph.ToSdag(Activities, Cases);
}
