using Gaspd.Core.Candidates;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;

namespace Gaspd.Core.Search;

/// <summary>One model of a <see cref="Front"/>.</summary>
public sealed class FrontModel : IScored
{
    internal FrontModel(Candidate candidate, Score? holdout, IReadOnlyList<string> activities, int cases)
    {
        Candidate = candidate;
        Holdout = holdout;
        Activities = activities;
        Cases = cases;
    }

    /// <summary>Its size, by the search's <see cref="SizeMeasure"/>.</summary>
    public int Size => Candidate.Size;

    /// <summary>Its score on the cases it was learned from: the whole log, unless some were held out.</summary>
    public Score Score => Candidate.Score;

    /// <summary>Its score on the held-out cases, if there are any.</summary>
    public Score? Holdout { get; }

    internal Origin Origin => Candidate.Origin;

    internal Candidate Candidate { get; }

    internal IReadOnlyList<string> Activities { get; }

    internal int Cases { get; }

    double IScored.Relevance => Score.Relevance;

    double? IScored.HoldoutRelevance => Holdout?.Relevance;

    /// <summary>Builds the map, with frequencies scaled to the cases it was learned from.</summary>
    public Sdag ToSdag() => Candidate.Automaton.ToSdag(Candidate.Nodes, Activities, Cases);
}
