using Azure.Data.Tables;
using Azure.Storage.Queues;
using Gaspd.LocalHost.Engine;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Orchestration;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gaspd.Functions.Tests;

[Collection(nameof(FunctionsApp))]
public sealed class EntryPointTests(FunctionsApp app)
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_blob_event_leads_through_every_function_to_the_results()
    {
        TestLog log = TestLog.Sample("from azure/审批.csv");
        await app.Outside.DropAsync(log);

        await Task.WhenAll(Enumerable.Range(0, 2).Select(_ =>
            app.Create<IntakeFunctions>()
                .LogDropped(app.Outside.Container("logs").GetBlobClient(log.Name), app.Client, Token)));

        Assert.Equal(log.ExpectedFiles(), await app.Outside.FilesAsync(await app.Outside.FolderAsync(log.Name)));
    }

    [Fact]
    public async Task The_timer_rescues_a_poisoned_log()
    {
        await app.Outside.DropAsync(TestLog.Tiny("poisoned.csv"));
        QueueClient poison = app.Create<RunStore>().Account.Queues.GetQueueClient(StorageNames.PoisonQueue);
        await poison.SendMessageAsync("""{"ContainerName":"logs","BlobName":"poisoned.csv"}""", Token);

        await app.Create<IntakeFunctions>().Sweep(new TimerInfo(), app.Client, Token);

        Assert.Contains(
            "front.json", await app.Outside.ListAsync("results", await app.Outside.FolderAsync("poisoned.csv")));
    }

    [Fact]
    public async Task Delete_ends_and_purges_the_orchestration()
    {
        RunService runs = app.Create<FunctionsPipeline>().Runs(app.Client);
        TestLog log = TestLog.Sample("deleted.csv").With("effort", "100");
        Run run = await runs.SubmitAsync(log.Name, new MemoryStream(log.Content), log.Metadata, Token);
        await Eventually.TrueAsync("a round", async () => (await runs.FindAsync(run.Id, Token))!.Rounds > 0);
        Assert.NotNull(await app.Client.GetInstanceAsync(run.Key.ToString(), Token));

        await runs.DeleteAsync(run, Token);

        await Eventually.TrueAsync("the purge", async () =>
        {
            await app.Create<IntakeFunctions>().Sweep(new TimerInfo(), app.Client, Token);
            return await app.Client.GetInstanceAsync(run.Key.ToString(), Token) is null;
        });
    }

    [Fact]
    public async Task The_timer_finishes_a_run_whose_orchestration_has_lost_its_message()
    {
        TestLog log = TestLog.Tiny("stalled.csv");
        RunStore store = app.Create<RunStore>();
        Run run = await RecordStalledRunAsync(log);

        await Eventually.TrueAsync("the restart", async () =>
        {
            await app.Create<IntakeFunctions>().Sweep(new TimerInfo(), app.Client, Token);
            return (await store.Runs.FindAsync(run.Key, Token))!.Restarts == 1;
        });

        Assert.Equal(log.ExpectedFiles(), await app.Outside.FilesAsync(await app.Outside.FolderAsync(log.Name)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_stalled_run_can_be_deleted_although_the_host_refuses_to_purge_it(bool stalledFirst)
    {
        RunStore store = app.Create<RunStore>();
        var engine = new FunctionsEngine(app.Client, store, 1);
        Run run = await RecordStalledRunAsync(TestLog.Tiny($"stalled-{stalledFirst}.csv"));
        await Eventually.TrueAsync(
            "the stall", async () => await engine.FindAsync(run.Orchestration, Token) == OrchestrationPhase.Stalled);
        await Assert.ThrowsAsync<InvalidOperationException>(() => engine.PurgeAsync(run.Orchestration, Token));

        // A run that is deleted while it works keeps its open row, and its orchestration may stall only afterwards.
        await (stalledFirst
            ? app.Create<FunctionsPipeline>().Runs(app.Client).DeleteAsync(run, Token)
            : store.Runs.DeleteAsync(run, leaveOpen: true, Token));
        await app.Create<IntakeFunctions>().Sweep(new TimerInfo(), app.Client, Token);

        Assert.Null(await store.Runs.FindAsync(run.Key, Token));
        Assert.False(await store.Runs.IsOpenAsync(run.Key, Token));
    }

    [Fact]
    public async Task The_app_starts_without_contacting_storage()
    {
        await using StorageProxy storage = await StorageProxy.StartAsync(app.Ports);
        int requests = 0;
        storage.Decide = _ =>
        {
            Interlocked.Increment(ref requests);
            return Task.FromResult(Fate.Pass);
        };
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(new());
        builder.Configuration[AppSettings.Storage] = storage.ConnectionString;
        PipelineServices.AddPipeline(builder.Services, builder.Configuration);
        using IHost host = builder.Build();

        await host.StartAsync(Token);
        RunService runs = host.Services.GetRequiredService<FunctionsPipeline>().Runs(app.Client);

        Assert.Equal(0, requests);
        Assert.Empty(await runs.CheckHealthAsync(Token));
        Assert.NotEqual(0, requests);
    }

    [Fact]
    public async Task Health_fails_if_the_engine_cannot_open_its_task_hub()
    {
        await using StorageProxy proxy = await StorageProxy.StartAsync(app.Ports);
        proxy.Decide = _ => Task.FromResult(Fate.Conflict);
        using var engine = new LocalEngine(proxy.ConnectionString, app.Create<RunStore>(), NullLoggerFactory.Instance);

        RunService runs = app.Create<FunctionsPipeline>().Runs(new EngineClient(engine));

        Assert.Equal(["Durable Task"], await runs.CheckHealthAsync(Token));
    }

    /// <summary>A run whose orchestration began an hour ago, and has no message left.</summary>
    private async Task<Run> RecordStalledRunAsync(TestLog log)
    {
        RunStore store = app.Create<RunStore>();
        Run run = await new LogSubmitter(store, NullLogger.Instance)
            .SubmitAsync(log.Name, new MemoryStream(log.Content), log.Metadata, Token);
        DateTime started = DateTime.UtcNow.AddHours(-1);
        await app.Outside.Table("gaspdlocalInstances").AddEntityAsync(
            new TableEntity(run.Key.ToString(), "")
            {
                ["Name"] = Steps.Orchestrator,
                ["RuntimeStatus"] = "Running",
                ["CreatedTime"] = started,
                ["LastUpdatedTime"] = started,
            },
            Token);

        return run;
    }
}
