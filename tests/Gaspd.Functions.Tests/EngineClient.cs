using DurableTask.Core;
using Gaspd.LocalHost.Engine;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using PurgeResult = Microsoft.DurableTask.Client.PurgeResult;

namespace Gaspd.Functions.Tests;

/// <summary>
/// Stands in for the client that the Functions host gives a function, on the same engine. It has only what the app
/// calls, and refuses what the host refuses.
/// </summary>
internal sealed class EngineClient(LocalEngine engine) : DurableTaskClient("GaspdLocal")
{
    public override async Task<string> ScheduleNewOrchestrationInstanceAsync(
        TaskName orchestratorName,
        object? input = null,
        StartOrchestrationOptions? options = null,
        CancellationToken cancellation = default) =>
        (await engine.Client.CreateOrchestrationInstanceAsync(
            orchestratorName, "", options!.InstanceId, input)).InstanceId;

    public override async Task<OrchestrationMetadata?> GetInstancesAsync(
        string instanceId, bool getInputsAndOutputs = false, CancellationToken cancellation = default) =>
        await engine.Client.GetOrchestrationStateAsync(instanceId) is OrchestrationState state
            ? new(state.Name, instanceId)
            {
                RuntimeStatus = Enum.Parse<OrchestrationRuntimeStatus>(state.OrchestrationStatus.ToString()),
                LastUpdatedAt = state.LastUpdatedTime,
            }
            : null;

    public override Task TerminateInstanceAsync(
        string instanceId, TerminateInstanceOptions? options = null, CancellationToken cancellation = default) =>
        throw new NotSupportedException();

    // The engine would purge any instance. The host's Durable extension checks first.
    public override async Task<PurgeResult> PurgeInstanceAsync(
        string instanceId, PurgeInstanceOptions? options = null, CancellationToken cancellation = default) =>
        await GetInstanceAsync(instanceId, cancellation) is { IsCompleted: false }
            ? throw new InvalidOperationException($"The orchestration {instanceId} is not in a terminal state.")
            : new((await engine.Service.PurgeInstanceHistoryAsync(instanceId)).InstancesDeleted);

    public override async Task<PurgeResult> PurgeAllInstancesAsync(
        PurgeInstancesFilter filter, PurgeInstanceOptions? options = null, CancellationToken cancellation = default) =>
        new((await engine.Service.PurgeInstanceHistoryAsync(
            filter.CreatedFrom!.Value.UtcDateTime,
            filter.CreatedTo!.Value.UtcDateTime,
            filter.Statuses!.Select(status => Enum.Parse<OrchestrationStatus>(status.ToString())))).InstancesDeleted);

    public override Task RaiseEventAsync(
        string instanceId, string eventName, object? eventPayload = null, CancellationToken cancellation = default) =>
        throw new NotSupportedException();

    public override Task<OrchestrationMetadata> WaitForInstanceStartAsync(
        string instanceId, bool getInputsAndOutputs = false, CancellationToken cancellation = default) =>
        throw new NotSupportedException();

    public override Task<OrchestrationMetadata> WaitForInstanceCompletionAsync(
        string instanceId, bool getInputsAndOutputs = false, CancellationToken cancellation = default) =>
        throw new NotSupportedException();

    public override Task SuspendInstanceAsync(
        string instanceId,
        string? reason = null,
        CancellationToken cancellation = default) => throw new NotSupportedException();

    public override Task ResumeInstanceAsync(
        string instanceId,
        string? reason = null,
        CancellationToken cancellation = default) => throw new NotSupportedException();

    public override AsyncPageable<OrchestrationMetadata> GetAllInstancesAsync(OrchestrationQuery? filter = null) =>
        throw new NotSupportedException();

    public override ValueTask DisposeAsync() => default;
}
