using Gaspd.Core.Logs;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Orchestration;

/// <summary>The searches that a worker keeps in memory: 128 small logs at most, or two huge ones, or a mix.</summary>
internal sealed class SearchCache(RunStore store)
{
    // In events of distinct traces, which is what a search's memory follows.
    private const long Capacity = 4_000_000;

    private readonly BoundedCache<RunKey, WorkerSearch> searches =
        new(Capacity, search => Math.Clamp(search.Events, Capacity / 128, Capacity / 2));

    /// <summary>Reads the run's snapshot if the search is not in memory and no log is given.</summary>
    /// <exception cref="Core.BadInputException">The log does not suit the settings.</exception>
    public Task<WorkerSearch> GetAsync(Run run, EventLog? log = null) => searches.GetAsync(run.Key, async () =>
    {
        EventLog snapshot =
            log?.WithRecords(null) ?? await store.Snapshots.ReadVariantsAsync(run.Id, CancellationToken.None);
        return await LongWork.RunAsync(() => new WorkerSearch(store, run, snapshot), CancellationToken.None);
    });

    public void Remove(RunKey run) => searches.Remove(run);
}
