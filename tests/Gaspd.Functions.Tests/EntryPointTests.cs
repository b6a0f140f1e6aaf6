using Azure.Data.Tables;
using Azure.Storage.Queues;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Orchestration;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gaspd.Functions.Tests;

public sealed class EntryPointTests(FunctionsApp app) : IClassFixture<FunctionsApp>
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

        await Eventually.TrueAsync("the restart", async () =>
        {
            await app.Create<IntakeFunctions>().Sweep(new TimerInfo(), app.Client, Token);
            return (await store.Runs.FindAsync(run.Key, Token))!.Restarts == 1;
        });

        Assert.Equal(log.ExpectedFiles(), await app.Outside.FilesAsync(await app.Outside.FolderAsync(log.Name)));
    }
}
