using System.Diagnostics.CodeAnalysis;
using Gaspd.Core.Logs;
using Gaspd.Core.Search;

namespace Gaspd.Pipeline.Orchestration;

/// <summary>One run's search on one worker, shared by all of that run's activities there.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A SemaphoreSlim that is only awaited holds nothing to dispose.")]
internal sealed class WorkerSearch(EventLog log, SearchSettings settings)
{
    private readonly FrontSearch steps = new(log, settings);
    private readonly SemaphoreSlim cores = new(Environment.ProcessorCount);
    private readonly BoundedCache<int, SearchState> states = new(1, _ => 1);

    /// <summary>The events in the log's distinct traces.</summary>
    public long Events { get; } = log.DistinctEventCount;

    public Task<SearchState> StateAsync(int round, Func<Task<SearchState>> load) => states.GetAsync(round, load);

    /// <summary>
    /// Runs a step. Each that runs needs buffers of its own, so no more run at once than there are cores.
    /// </summary>
    public async Task<T> ComputeAsync<T>(Func<FrontSearch, T> step, CancellationToken cancellation)
    {
        await cores.WaitAsync(cancellation);
        try
        {
            return await LongWork.RunAsync(() => step(steps), cancellation);
        }
        finally
        {
            cores.Release();
        }
    }
}
