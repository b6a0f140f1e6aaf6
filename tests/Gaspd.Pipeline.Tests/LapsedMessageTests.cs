using Azure.Storage.Queues;
using DurableTask.Core;
using DurableTask.Core.History;
using Gaspd.LocalHost.Engine;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gaspd.Pipeline.Tests;

/// <summary>
/// The engine with no worker on it, while every message that it hands back meets a fault, as after an outage.
/// </summary>
public sealed class LapsedMessageTests : IAsyncLifetime
{
    private readonly UnattendedStorage storage = new();
    private StorageProxy proxy = null!;
    private LocalEngine engine = null!;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync()
    {
        await storage.InitializeAsync();
        proxy = await StorageProxy.StartAsync(storage.Azurite.Ports);
        engine = new LocalEngine(
            proxy.ConnectionString,
            new(Storage.StorageAccount.Connect(proxy.ConnectionString)),
            NullLoggerFactory.Instance);
        await engine.Service.CreateIfNotExistsAsync();

        // The first copy of the request uses up the receipt.
        proxy.Decide =
            request => Task.FromResult(request is { Service: "queue", Method: "PUT" } ? Fate.Repeat : Fate.Pass);
    }

    [Fact]
    public async Task An_orchestration_goes_on_after_a_result_that_came_before_its_history()
    {
        await engine.Service.StartAsync();
        await engine.Service.SendTaskOrchestrationMessageAsync(new TaskMessage
        {
            OrchestrationInstance = new() { InstanceId = "early", ExecutionId = "unwritten" },
            Event = new TaskCompletedEvent(-1, 0, "null"),
        });
        Assert.Null(await NextOrchestrationAsync());

        await engine.Client.CreateOrchestrationInstanceAsync("any", "", "early", null);

        Assert.IsType<ExecutionStartedEvent>(
            Assert.Single((await Eventually.GetAsync("its start", NextOrchestrationAsync)).NewMessages).Event);
    }

    [Fact]
    public async Task An_activity_that_was_handed_back_is_taken_again()
    {
        // An activity's message is the same in either queue, and the engine has no other way to send one by hand.
        await engine.Service.SendTaskOrchestrationMessageAsync(new TaskMessage
        {
            OrchestrationInstance = new() { InstanceId = "any", ExecutionId = "any" },
            Event = new TaskScheduledEvent(0, "any"),
        });
        var queues = new QueueServiceClient(storage.Azurite.ConnectionString);
        string message =
            (await queues.GetQueueClient("gaspdlocal-control-00").PeekMessageAsync(Token)).Value.MessageText;
        await queues.GetQueueClient("gaspdlocal-workitems").SendMessageAsync(message, Token);
        await engine.Service.StartAsync();
        TaskActivityWorkItem first = await NextActivityAsync();

        await engine.Service.AbandonTaskActivityWorkItemAsync(first);

        Assert.Equal(first.Id, (await NextActivityAsync())?.Id);
    }

    [Fact]
    public async Task A_worker_does_not_pause_for_so_long_that_its_leases_lapse()
    {
        IOrchestrationService seen = BriefPauses.Wrap(engine.Service);
        await seen.StartAsync();

        Assert.InRange(seen.GetDelayInSecondsAfterOnProcessException(new IOException()), 0, 1);
        Assert.InRange(seen.GetDelayInSecondsAfterOnFetchException(new IOException()), 0, 1);
        Assert.Equal(engine.Service.MaxConcurrentTaskActivityWorkItems, seen.MaxConcurrentTaskActivityWorkItems);
    }

    public async ValueTask DisposeAsync()
    {
        await engine.Service.StopAsync(isForced: true);
        engine.Dispose();
        await proxy.DisposeAsync();
        await storage.DisposeAsync();
    }

    private Task<TaskOrchestrationWorkItem?> NextOrchestrationAsync() =>
        engine.Service.LockNextTaskOrchestrationWorkItemAsync(Eventually.Timeout, Token)
            .WaitAsync(Eventually.Timeout, Token);

    private Task<TaskActivityWorkItem> NextActivityAsync() =>
        engine.Service.LockNextTaskActivityWorkItem(Eventually.Timeout, Token).WaitAsync(Eventually.Timeout, Token);
}
