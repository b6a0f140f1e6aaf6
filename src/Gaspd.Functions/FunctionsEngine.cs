using Azure.Storage.Queues;
using Gaspd.Pipeline.Orchestration;
using Gaspd.Pipeline.Recovery;
using Gaspd.Pipeline.Runs;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;

namespace Gaspd.Functions;

/// <summary>Durable Task, through the Functions host.</summary>
internal sealed class FunctionsEngine(DurableTaskClient client, QueueServiceClient queues) : IRunEngine
{
    // Longer than the ten minutes for which Durable Task may put off a message that it could not use.
    private static readonly TimeSpan Silence = TimeSpan.FromMinutes(15);

    private static readonly OrchestrationRuntimeStatus[] Over =
        [
            OrchestrationRuntimeStatus.Completed,
            OrchestrationRuntimeStatus.Failed,
            OrchestrationRuntimeStatus.Terminated,
        ];

    // The host names its client after the task hub.
    private readonly StallWatch stalls = new(queues, client.Name, Silence);

    /// <summary>Enough runs, each with its own fan-out, to keep a hundred instances busy.</summary>
    public int MaxConcurrentRuns => 32;

    // The host would start a finished instance again, so look first. Two starts that cross do no harm: every activity
    // may run twice.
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
        : Over.Contains(instance.RuntimeStatus) ? OrchestrationPhase.Ended
        : await stalls.IsStalledAsync(instance.LastUpdatedAt, cancellation) ? OrchestrationPhase.Stalled
        : OrchestrationPhase.Running;

    public Task PurgeAsync(OrchestrationId id, CancellationToken cancellation) =>
        client.PurgeInstanceAsync(id.ToString(), cancellation);

    public Task PurgeOlderAsync(DateTimeOffset before, CancellationToken cancellation) =>
        client.PurgeAllInstancesAsync(new PurgeInstancesFilter(DateTimeOffset.UnixEpoch, before, Over), cancellation);
}
