using System.Diagnostics.CodeAnalysis;
using Gaspd.Core.Logs;
using Gaspd.Core.Overview;
using Gaspd.Core.Search;

namespace Gaspd.Pipeline.Orchestration;

/// <summary>One run's two searches on one worker, shared by all of that run's activities there.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A SemaphoreSlim that is only awaited holds nothing to dispose.")]
internal sealed class WorkerSearch(EventLog log, SearchSettings settings)
{
    private readonly SemaphoreSlim cores = new(Environment.ProcessorCount);
    private OverviewSearch? overview;

    public FrontSearch Front { get; } = new(log, settings);

    public OverviewSearch Overview => LazyInitializer.EnsureInitialized(ref overview, () => new(log, settings));

    /// <summary>The state of the open round, by its number.</summary>
    public BoundedCache<int, SearchState> States { get; } = new(1, _ => 1);

    /// <inheritdoc cref="States"/>
    public BoundedCache<int, OverviewState> OverviewStates { get; } = new(1, _ => 1);

    /// <summary>The events in the log's distinct traces.</summary>
    public long Events { get; } = log.DistinctEventCount;

    /// <summary>Frees the overview search's memory. A late activity makes it anew.</summary>
    public void ReleaseOverview() => overview = null;

    /// <summary>Runs a step. Each needs buffers of its own, so no more run at once than there are cores.</summary>
    public Task<T> ComputeAsync<T>(Func<T> step, CancellationToken cancellation) =>
        LongWork.RunAsync(step, cores, cancellation);
}
