using Gaspd.Core.Logs;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Orchestration;

/// <summary>One run's two searches on one worker, shared by all of that run's activities there.</summary>
internal sealed class WorkerSearch(RunStore store, Run run, EventLog log)
{
    private OverviewRounds? overview;

    public FrontRounds Front { get; } = new(store, run, new(log, run.Options.Search));

    public OverviewRounds Overview =>
        LazyInitializer.EnsureInitialized(ref overview, () => new(store, run, new(log, run.Options.Search)));

    /// <summary>The events in the log's distinct traces.</summary>
    public long Events { get; } = log.DistinctEventCount;

    /// <summary>Frees the overview search's memory. A late activity makes it anew.</summary>
    public void ReleaseOverview() => overview = null;
}
