using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;

namespace Gaspd.Core.Candidates;

/// <summary>A model with its two objectives and its origin.</summary>
internal sealed record Candidate(Sdfa Automaton, NodeRule Nodes, int Size, Score Score, Origin Origin) : IScored
{
    public double Relevance => Score.Relevance;

    /// <summary>Measures an automaton whose weights are the counts of all the log's cases that fit it.</summary>
    public static Candidate Refitted(Sdfa automaton, EventLog log, SizeMeasure measure, Origin origin) =>
        new(
            automaton,
            NodeRule.Reduced,
            measure.Of(automaton, NodeRule.Reduced),
            Replay.ScoreOfRefitted(automaton, log),
            origin);
}
