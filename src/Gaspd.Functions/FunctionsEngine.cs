using Gaspd.Pipeline.Orchestration;
using Gaspd.Pipeline.Recovery;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;

namespace Gaspd.Functions;

/// <summary>The Durable Task client that the Functions host provides.</summary>
internal sealed class FunctionsEngine(DurableTaskClient client, RunStore store, int maxConcurrentRuns) : IRunEngine
{
    // Longer than the ten minutes for which Durable Task may delay a message that it could not process.
    private static readonly TimeSpan StallTimeout = TimeSpan.FromMinutes(15);

    private static readonly OrchestrationRuntimeStatus[] Terminal =
    [
        OrchestrationRuntimeStatus.Completed,
        OrchestrationRuntimeStatus.Failed,
        OrchestrationRuntimeStatus.Terminated,
    ];

    // The host names its client after the task hub.
    public string HubName => client.Name;

    public int MaxConcurrentRuns => maxConcurrentRuns;

    // The host would start a finished instance again, so check first. Two concurrent starts do no harm, because every
    // activity may run twice.
    public async Task StartAsync(OrchestrationId id, CancellationToken cancellation)
    {
        if (await FindAsync(id, cancellation) != OrchestrationPhase.Missing)
        {
            return;
        }

        try
        {
            await client.ScheduleNewOrchestrationInstanceAsync(
                Steps.Orchestrator,
                new RunPosition(id.Run),
                new StartOrchestrationOptions(id.ToString()),
                cancellation);
        }
        catch (Exception)
        {
            // Which exception says "already started" depends on the host's version.
            if (await FindAsync(id, cancellation) == OrchestrationPhase.Missing)
            {
                throw;
            }
        }
    }

    public async Task<OrchestrationPhase> FindAsync(OrchestrationId id, CancellationToken cancellation) =>
        await client.GetInstanceAsync(id.ToString(), cancellation) is not OrchestrationMetadata instance
            ? OrchestrationPhase.Missing
        : Terminal.Contains(instance.RuntimeStatus) ? OrchestrationPhase.Ended
        : await new TaskHub(store, HubName).IsStalledAsync(instance.LastUpdatedAt, StallTimeout, cancellation)
            ? OrchestrationPhase.Stalled
        : OrchestrationPhase.Running;

    public Task PurgeAsync(OrchestrationId id, CancellationToken cancellation) =>
        client.PurgeInstanceAsync(id.ToString(), cancellation);

    public Task PurgeOlderAsync(DateTimeOffset before, CancellationToken cancellation) =>
        client.PurgeAllInstancesAsync(
            new PurgeInstancesFilter(DateTimeOffset.UnixEpoch, before, Terminal), cancellation);
}
