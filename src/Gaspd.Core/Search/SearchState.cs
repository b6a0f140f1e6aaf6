using Gaspd.Core.Candidates;
using Gaspd.Core.Learning;

namespace Gaspd.Core.Search;

internal enum SearchPhase
{
    Evolving,
    Refining,
    Done,
}

/// <summary>A search between two rounds: what it has found, and the work of the round now open.</summary>
/// <param name="Phase">The kind of work that is open.</param>
/// <param name="Round">The open round, from 0. Refinement rounds are numbered on from the generations.</param>
/// <param name="TotalRounds">The rounds planned. It falls to <paramref name="Round"/> if refinement ends early.</param>
/// <param name="Triples">The triples to evaluate while evolving. There may be none.</param>
/// <param name="RefinementTasks">The number of tasks to run while refining.</param>
/// <param name="Tried">The fingerprints of all triples proposed so far.</param>
/// <param name="Archive">The best model of each size.</param>
internal sealed record SearchState(
    SearchPhase Phase,
    int Round,
    int TotalRounds,
    IReadOnlyList<Triple> Triples,
    int RefinementTasks,
    IReadOnlyList<ulong> Tried,
    Archive<Candidate> Archive);
