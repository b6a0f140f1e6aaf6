using System.Collections.Concurrent;
using Gaspd.Core.Logs;
using Gaspd.Core.Overview;

namespace Gaspd.Core.Search;

/// <summary>How far a search has come.</summary>
/// <param name="Rounds">The rounds finished: generations first, then refinement rounds.</param>
/// <param name="TotalRounds">The rounds planned. Refinement may settle in fewer.</param>
/// <param name="Refining">Whether the generations are over.</param>
public readonly record struct SearchProgress(int Rounds, int TotalRounds, bool Refining);

/// <summary>Finds the best process map of every size, in this process, on all cores.</summary>
public static class Discovery
{
    /// <summary>The same log and settings always give the same front.</summary>
    /// <exception cref="BadInputException">A setting is out of range, or the log has too few cases.</exception>
    public static Front Run(
        EventLog log,
        SearchSettings? settings = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(log);
        var search = new FrontSearch(log, settings ?? new SearchSettings());
        SearchState state = search.Start();
        while (state.Phase != SearchPhase.Done)
        {
            state = RunRound(search, state, cancellation);
            progress?.Report(new SearchProgress(
                state.Round, state.TotalRounds, state.Round > 0 && state.Phase != SearchPhase.Evolving));
        }

        return search.FrontOf(state);
    }

    /// <summary>
    /// Finds the overview maps, up to size 200. The same log and settings always give the same front.
    /// </summary>
    /// <exception cref="BadInputException">A setting is out of range, or the log has too few cases.</exception>
    public static OverviewFront RunOverview(
        EventLog log,
        SearchSettings? settings = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(log);
        var search = new OverviewSearch(log, settings ?? new SearchSettings());
        OverviewState state = search.Start();
        while (!state.IsDone)
        {
            state =
                search.Absorb(state, FanOut(state.Tasks, task => search.Run(state, task, cancellation), cancellation));
            progress?.Report(new SearchProgress(state.Round, state.TotalRounds, Refining: true));
        }

        return search.FrontOf(state);
    }

    internal static SearchState RunRound(FrontSearch search, SearchState state, CancellationToken cancellation) =>
        state.Phase == SearchPhase.Evolving
            ? search.Absorb(state, FanOut(state.Triples.Count, i => search.Evaluate(state.Triples[i]), cancellation))
            : search.Absorb(
                state, FanOut(state.RefinementTasks, task => search.Refine(state, task, cancellation), cancellation));

    private static T[] FanOut<T>(int count, Func<int, T> work, CancellationToken cancellation)
    {
        var results = new T[count];
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };

        // Items differ widely in cost, so each core takes one at a time.
        Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering),
            options,
            item => results[item] = work(item));
        return results;
    }
}
