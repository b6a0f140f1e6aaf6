using Azure.Data.Tables;
using Azure.Storage.Queues;
using Gaspd.Pipeline.Recovery;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gaspd.Pipeline.Tests;

public sealed class SweepTests(UnattendedStorage storage) : UnattendedTest(storage)
{
    [Fact]
    public async Task The_sweep_starts_a_log_whose_event_was_lost_and_a_run_that_was_never_started()
    {
        await Outside.DropAsync(TestLog.Tiny("unnoticed.csv"));
        Run recorded = await RecordAsync(TestLog.Tiny("half-admitted.csv"));
        await Store.Receipts.WriteAsync(recorded.Upload.Name, new Receipt(recorded.Upload.ETag), Token);

        await SweepAsync();

        Run unnoticed = await Store.Runs.ListOfLogAsync("unnoticed.csv", Token).SingleAsync(Token);
        Assert.Equal(OrchestrationPhase.Running, await Engine.FindAsync(unnoticed.Orchestration, Token));
        Assert.Equal(OrchestrationPhase.Running, await Engine.FindAsync(recorded.Orchestration, Token));
    }

    [Fact]
    public async Task The_sweep_completes_an_ending_that_was_cut_off()
    {
        Run run = await RecordAsync(TestLog.Tiny("half-cancelled.csv"));
        await Store.Runs.UpdateAsync(run.Key, now => now.WithOutcome(RunError.Cancelled, now.SubmittedAt), Token);

        await SweepAsync();

        Assert.Equal(
            "cancelled",
            await Outside.FieldAsync(await Outside.FolderAsync("half-cancelled.csv") + "error.json", "code"));
    }

    [Fact]
    public async Task A_poisoned_trigger_becomes_a_failed_run()
    {
        var poison = new QueueClient(
            Connection,
            StorageNames.PoisonQueue,
            new QueueClientOptions { MessageEncoding = QueueMessageEncoding.Base64 });
        await poison.SendMessageAsync(
            """
            {"Type":"BlobTrigger","FunctionId":"Host.Functions.LogDropped","BlobType":"BlockBlob",
             "ContainerName":"logs","BlobName":"poisoned.csv","ETag":"\"0x1\""}
            """,
            Token);

        await SweepAsync();

        Assert.Equal(
            RunState.Failed, (await Store.Runs.ListOfLogAsync("poisoned.csv", Token).SingleAsync(Token)).State);
        Assert.Equal(["error.json"], await Outside.ListAsync("results", await Outside.FolderAsync("poisoned.csv")));
        Assert.Equal(0, (await poison.GetPropertiesAsync(Token)).Value.ApproximateMessagesCount);
    }

    [Fact]
    public async Task An_orchestration_has_not_stalled_while_an_activity_is_queued()
    {
        Run run = await StartAsync("busy.csv");
        QueueClient queued = Store.Account.Queues.GetQueueClient("gaspdlocal-workitems");

        await queued.SendMessageAsync("an activity", Token);
        await StallAsync(run);
        Assert.Equal(OrchestrationPhase.Running, await Engine.FindAsync(run.Orchestration, Token));

        await queued.ClearMessagesAsync(Token);
        await StallAsync(run);
        Assert.Equal(OrchestrationPhase.Stalled, await Engine.FindAsync(run.Orchestration, Token));
    }

    [Fact]
    public async Task A_long_silence_that_a_host_has_only_just_noticed_is_no_stall()
    {
        Run run = await StartAsync("after-an-outage.csv");
        await Outside.Table("gaspdlocalInstances").UpsertEntityAsync(
            new TableEntity(run.Orchestration.ToString(), "") { ["LastUpdatedTime"] = DateTime.UtcNow.AddDays(-1) },
            cancellationToken: Token);

        Assert.Equal(OrchestrationPhase.Running, await Engine.FindAsync(run.Orchestration, Token));
    }

    [Fact]
    public async Task A_stalled_run_starts_anew_under_another_id_and_fails_if_it_keeps_stalling()
    {
        Run run = await StartAsync("stalled.csv");
        var repair = new RunRepair(Store, Engine, NullLogger.Instance, TimeSpan.Zero);
        var open = new OpenAttempt(run.Orchestration, run.Upload.Bytes);
        for (int restart = 1; restart <= RunRepair.MaxRestarts; restart++)
        {
            Run stalled = (await Store.Runs.UpdateAsync(
                run.Key, now => now with { State = RunState.Evolving, Rounds = 7 }, Token))!;

            await StallAsync(stalled);
            await repair.RepairAsync(open, Token);

            run = (await Store.Runs.FindAsync(run.Key, Token))!;
            Assert.Equal((RunState.Queued, 0, restart), (run.State, run.Rounds, run.Restarts));
            Assert.NotEqual(stalled.Orchestration, run.Orchestration);
            Assert.Equal(OrchestrationPhase.Running, await Engine.FindAsync(run.Orchestration, Token));
        }

        await StallAsync(run);
        await repair.RepairAsync(open, Token);

        Assert.Equal(
            "fault", await Outside.FieldAsync(await Outside.FolderAsync("stalled.csv") + "error.json", "code"));
    }

    [Fact]
    public async Task A_stalled_history_is_purged_an_hour_on_but_not_while_its_run_is_open()
    {
        (Run ended, Run open) = (await StartAsync("stalled-ended.csv"), await StartAsync("stalled-open.csv"));
        await Outside.Table("gaspdlocalHistory").AddEntityAsync(new TableEntity($"{ended.Key}", "0"), Token);
        await Service.CancelAsync(ended, Token);
        await SweepAsync();
        Assert.Equal(OrchestrationPhase.Running, await Engine.FindAsync(ended.Orchestration, Token));

        Clock.Advance(TimeSpan.FromMinutes(61));
        await SweepAsync();

        Assert.Equal(OrchestrationPhase.Missing, await Engine.FindAsync(ended.Orchestration, Token));
        Assert.Null(await Outside.Table("gaspdlocalHistory").FindAsync($"{ended.Key}", "0", Token));
        Assert.NotEqual(OrchestrationPhase.Missing, await Engine.FindAsync(open.Orchestration, Token));
    }

    [Fact]
    public async Task A_deleted_run_keeps_its_history_until_its_orchestration_has_stopped()
    {
        Run run = await StartAsync("deleted.csv");
        QueueClient control = Store.Account.Queues.GetQueueClient("gaspdlocal-control-00");
        await control.ClearMessagesAsync(Token);

        await Service.DeleteAsync(run, Token);
        await SweepAsync();

        // A message to a purged orchestration can fail for ever.
        Assert.DoesNotContain((await control.PeekMessagesAsync(32, Token)).Value, message =>
            System.Text.Encoding.UTF8.GetString(Convert.FromBase64String(message.MessageText))
                .Contains(run.Id, StringComparison.Ordinal));
        Assert.Equal(OrchestrationPhase.Running, await Engine.FindAsync(run.Orchestration, Token));

        await Outside.Table("gaspdlocalInstances").UpsertEntityAsync(
            new TableEntity(run.Orchestration.ToString(), "") { ["RuntimeStatus"] = "Completed" },
            cancellationToken: Token);
        await SweepAsync();
        await SweepAsync();

        Assert.Equal(OrchestrationPhase.Missing, await Engine.FindAsync(run.Orchestration, Token));
        Assert.False(await Store.Runs.IsOpenAsync(run.Key, Token));
    }

    [Fact]
    public async Task A_run_deleted_before_any_host_took_it_in_stays_deleted()
    {
        Run run = await RecordAsync(TestLog.Tiny("withdrawn.csv"));

        await Service.DeleteAsync(run, Token);
        await SweepAsync();

        Assert.Null(await Store.Runs.FindAsync(run.Id, Token));
    }

    [Fact]
    public async Task A_stalled_run_can_be_deleted_and_leaves_no_open_row()
    {
        Run stalled = await StartAsync("stalled-first.csv");
        Run stallsLater = await StartAsync("stalled-later.csv");
        await StallAsync(stalled);
        await Assert.ThrowsAsync<InvalidOperationException>(() => Engine.PurgeAsync(stalled.Orchestration, Token));

        await Service.DeleteAsync(stalled, Token);
        await Service.DeleteAsync(stallsLater, Token);
        Assert.True(await Store.Runs.IsOpenAsync(stallsLater.Key, Token));
        await StallAsync(stallsLater);
        await SweepAsync();

        Assert.False(await Store.Runs.IsOpenAsync(stalled.Key, Token));
        Assert.False(await Store.Runs.IsOpenAsync(stallsLater.Key, Token));
    }

    [Fact]
    public async Task A_run_that_is_lost_with_its_table_starts_again()
    {
        await AdmitAsync("lost.csv", "case,activity\n1,a\n");
        Run lost = Assert.Single(await RunsOfAsync("lost.csv"));
        await Outside.Table("runs").DeleteAsync(Token);

        await SweepAsync();

        Run again = Assert.Single(await RunsOfAsync("lost.csv"));
        Assert.Equal(lost.Id, again.Id);
        Assert.NotEqual(lost.Orchestration, again.Orchestration);
        Assert.Equal(OrchestrationPhase.Running, await Engine.FindAsync(again.Orchestration, Token));
    }

    [Fact]
    public async Task A_staged_upload_starts_no_run_and_goes_when_it_is_old()
    {
        string id = await Store.Staged.AddAsync("staged.csv", new MemoryStream([1, 2]), Token);

        await SweepAsync();
        Assert.Equal([id], await Outside.ListAsync("scratch", "uploads/"));
        Assert.Empty(await RunsOfAsync("staged.csv"));

        Clock.Advance(TimeSpan.FromHours(25));
        await SweepAsync();
        Assert.Null(await Store.Staged.OpenAsync(id, Token));
    }

    // The host notices the silence, and it lasts.
    private async Task StallAsync(Run run)
    {
        Clock.Advance(TimeSpan.FromSeconds(21));
        await Engine.FindAsync(run.Orchestration, Token);
        Clock.Advance(TimeSpan.FromSeconds(21));
    }

    private async Task<Run> StartAsync(string name)
    {
        Run run = await RecordAsync(TestLog.Tiny(name));
        await Engine.StartAsync(run.Orchestration, Token);
        return run;
    }
}
