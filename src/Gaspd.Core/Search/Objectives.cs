using Gaspd.Core.Candidates;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;

namespace Gaspd.Core.Search;

/// <summary>
/// What the genetic search needs to judge a learned automaton. Implementations are safe to share between threads.
/// </summary>
internal interface IObjectives
{
    /// <summary>The model with its size and score, or null if it is above the size limit.</summary>
    Candidate? Measure(Sdfa learned, Origin origin, int sizeLimit);
}

/// <summary>The paper's objectives: the automaton as it was learned.</summary>
internal sealed class AsLearned(Replay replay, SizeMeasure measure) : IObjectives
{
    public Candidate? Measure(Sdfa learned, Origin origin, int sizeLimit)
    {
        int size = measure.Of(learned, NodeRule.PerTransition);
        return size > sizeLimit
            ? null
            : new Candidate(learned, NodeRule.PerTransition, size, replay.Score(learned), origin);
    }
}

/// <summary>The automaton with its needless nodes merged, and its probabilities taken from the whole log.</summary>
internal sealed class ReducedAndRefitted(Replay replay, SizeMeasure measure) : IObjectives
{
    public Candidate? Measure(Sdfa learned, Origin origin, int sizeLimit)
    {
        // Refitting can drop arcs, but never those of the cases learned from: a model much too large stays so.
        if (measure.Of(learned, NodeRule.Reduced) > 2L * sizeLimit)
        {
            return null;
        }

        (Sdfa automaton, Score score) =
            replay.Refit(measure == SizeMeasure.Sdag ? learned.WithStatePerNode() : learned);
        int size = measure.Of(automaton, NodeRule.Reduced);
        return size > sizeLimit
            ? null
            : new Candidate(automaton, NodeRule.Reduced, size, score, origin with { Refined = true });
    }
}
