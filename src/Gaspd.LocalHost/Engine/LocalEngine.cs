using System.Text.Json;
using Azure.Core;
using DurableTask.AzureStorage;
using DurableTask.Core;
using DurableTask.Core.Exceptions;
using DurableTask.Core.Serializing;
using Gaspd.Pipeline;
using Gaspd.Pipeline.Orchestration;
using Gaspd.Pipeline.Recovery;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Gaspd.LocalHost.Engine;

/// <summary>
/// Durable Task on its Azure Storage backend, as the Functions host runs it, tuned for low latency and quick recovery.
/// </summary>
internal sealed class LocalEngine : IRunEngine, IDisposable
{
    // How long a dead host keeps its messages and partition. A running host renews them every few seconds.
    private static readonly TimeSpan Lease = TimeSpan.FromSeconds(15);

    // An orchestration has stalled once it has been idle this long, and is still idle this long after the host noticed.
    // It must be longer than a lease.
    private static readonly TimeSpan StallTimeout = TimeSpan.FromSeconds(20);

    private static readonly OrchestrationStatus[] EndedStatuses =
        [OrchestrationStatus.Completed, OrchestrationStatus.Failed, OrchestrationStatus.Terminated];

    private readonly BoundedCache<(OrchestrationId, DateTime), DateTimeOffset> firstSeenIdle = new(4096, _ => 1);
    private readonly RunStore store;

    public LocalEngine(string connection, RunStore store, ILoggerFactory loggers)
    {
        this.store = store;
        StorageAccount account = store.Account;
        var options = StorageClientOptions.CreatingMissing(account.Blobs, account.Queues, account.Tables);
        options.Queues.AddPolicy(new LapsedMessagePolicy(), HttpPipelinePosition.PerCall);
        options.Queues.AddPolicy(new ResultBatchingPolicy(), HttpPipelinePosition.PerCall);
        Service = new AzureStorageOrchestrationService(new AzureStorageOrchestrationServiceSettings
        {
            TaskHubName = HubName,
            StorageAccountClientProvider = new StorageAccountClientProvider(
                StorageServiceClientProvider.ForBlob(connection, options.Blobs),
                StorageServiceClientProvider.ForQueue(connection, options.Queues),
                StorageServiceClientProvider.ForTable(connection, options.Tables)),
            LoggerFactory = loggers,
            WorkerId = $"{Environment.MachineName}-{Guid.NewGuid():N}",
            UseAppLease = false,

            // One host runs the orchestrators, which do little; all hosts share the activities.
            PartitionCount = 1,
            MaxConcurrentTaskActivityWorkItems = FanOutWindow.SlotsPerWorker,
            MaxConcurrentTaskOrchestrationWorkItems = 256,
            ControlQueueBufferThreshold = 4096,
            MaxQueuePollingInterval = TimeSpan.FromMilliseconds(100),
            ExtendedSessionsEnabled = true,
            ExtendedSessionIdleTimeout = TimeSpan.FromSeconds(3),
            ControlQueueVisibilityTimeout = Lease,
            WorkItemQueueVisibilityTimeout = Lease,
            LeaseInterval = Lease,
            LeaseAcquireInterval = TimeSpan.FromSeconds(2),
            ThrowExceptionOnInvalidDedupeStatus = true,
        });
        Client = new TaskHubClient(Service, new PlainJson());
    }

    public string HubName => "gaspdlocal";

    /// <summary>Enough to keep the cores busy while some runs wait for storage. Each run fans out further.</summary>
    public int MaxConcurrentRuns => 4;

    public AzureStorageOrchestrationService Service { get; }

    public TaskHubClient Client { get; }

    public async Task StartAsync(OrchestrationId id, CancellationToken cancellation)
    {
        try
        {
            await Client.CreateOrchestrationInstanceAsync(
                Steps.Orchestrator,
                "",
                id.ToString(),
                new RunPosition(id.Run),
                null,
                Enum.GetValues<OrchestrationStatus>()).WaitAsync(cancellation);
        }
        catch (OrchestrationAlreadyExistsException)
        {
            // Another event, or another host, came first.
        }
    }

    public async Task<OrchestrationPhase> FindAsync(OrchestrationId id, CancellationToken cancellation) =>
        await Client.GetOrchestrationStateAsync(id.ToString()).WaitAsync(cancellation) is not OrchestrationState state
            ? OrchestrationPhase.Missing
        : EndedStatuses.Contains(state.OrchestrationStatus) ? OrchestrationPhase.Ended
        : await IsStalledAsync(id, state.LastUpdatedTime, cancellation) ? OrchestrationPhase.Stalled
        : OrchestrationPhase.Running;

    // The engine would purge any instance. The Functions host refuses, so this does too, to behave the same.
    public async Task PurgeAsync(OrchestrationId id, CancellationToken cancellation)
    {
        if (await FindAsync(id, cancellation) is OrchestrationPhase.Running or OrchestrationPhase.Stalled)
        {
            throw new InvalidOperationException("An orchestration that has not ended cannot be purged.");
        }

        await Service.PurgeInstanceHistoryAsync(id.ToString()).WaitAsync(cancellation);
    }

    public Task PurgeOlderAsync(DateTimeOffset before, CancellationToken cancellation) =>
        Service.PurgeInstanceHistoryAsync(DateTime.UnixEpoch, before.UtcDateTime, EndedStatuses)
            .WaitAsync(cancellation);

    public void Dispose() => Service.Dispose();

    // One check is not enough: after a restart of the host or of storage, every orchestration has been idle for long.
    private async Task<bool> IsStalledAsync(OrchestrationId id, DateTime updated, CancellationToken cancellation) =>
        await new TaskHub(store, HubName).IsStalledAsync(updated, StallTimeout, cancellation)
        && store.Time.Since(await firstSeenIdle.GetAsync((id, updated), () => Task.FromResult(store.Time.GetUtcNow())))
            >= StallTimeout;

    // The client's own converter writes .NET type names into the input, which the worker's does not expect.
    private sealed class PlainJson : DataConverter
    {
        public override string Serialize(object value) => JsonSerializer.Serialize(value);

        public override string Serialize(object value, bool formatted) => Serialize(value);

        public override object? Deserialize(string data, Type objectType) =>
            JsonSerializer.Deserialize(data, objectType);
    }
}
