using Azure.Data.Tables;
using Gaspd.Core;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Tests;

public sealed class RunServiceTests(LocalPipeline pipeline) : PipelineTest(pipeline)
{
    [Fact]
    public async Task Cancel_stops_the_work_and_a_new_upload_starts_it_again()
    {
        TestLog log = Endless("cancelled.csv");
        Run run = await WhenAsync(await SubmitAsync(log), now => now.State == RunState.Evolving);

        Run cancelled = (await Runs.CancelAsync(run, Token))!;

        await Eventually.TrueAsync(
            "the orchestration's end",
            async () => await Engine.FindAsync(run.Orchestration, Token) == OrchestrationPhase.Ended);
        await Intake.AdmitAsync(log.Name, Token);
        Assert.Equal(RunState.Cancelled, cancelled.State);
        Assert.Equal(cancelled, await Runs.FindAsync(run.Id, Token));
        Assert.Equal(["error.json"], await Outside.ListAsync("results", ResultBlobs.FolderOf(run)));
        Assert.Equal(
            "gaspd.run.cancelled", Assert.Single(await Outside.EventsAsync(log.Name)).GetProperty("type").GetString());

        Run again = await WhenAsync(await SubmitAsync(log), now => now.State == RunState.Evolving);
        Assert.Empty(await Outside.ListAsync("results", ResultBlobs.FolderOf(again)));
        await Runs.CancelAsync(again, Token);
    }

    [Fact]
    public async Task Cancel_leaves_a_finished_run_as_it_is()
    {
        Run run = await EndOfAsync(await SubmitAsync(TestLog.Tiny("too-late.csv")));

        Assert.Equal(run, await Runs.CancelAsync(run, Token));
        Assert.Equal(TestLog.Tiny("too-late.csv").ExpectedFiles(), await Outside.FilesAsync(ResultBlobs.FolderOf(run)));
    }

    [Fact]
    public async Task Delete_removes_rows_blobs_and_history_of_a_run_at_work()
    {
        Run run = await WhenAsync(await SubmitAsync(Endless("deleted.csv")), now => now.State == RunState.Evolving);

        await Runs.DeleteAsync(run, Token);

        // The queue is first come, first served, so the deleted run's activities have had their turn after this one's.
        await EndOfAsync(await SubmitAsync(TestLog.Tiny("after-deleted.csv")));
        await Intake.AdmitAsync("deleted.csv", Token);
        await Eventually.TrueAsync("no trace of the run", async () => (await TracesOfAsync(run)).Count == 0);
    }

    [Fact]
    public async Task Deleting_the_latest_run_makes_the_one_before_it_the_latest()
    {
        Run older = await EndOfAsync(await SubmitAsync(TestLog.Tiny("versions.csv")));
        Run newer = await EndOfAsync(await SubmitAsync(TestLog.Tiny("versions.csv", 1)));
        Assert.Contains(await TracesOfAsync(newer), trace => trace.Contains("History", StringComparison.Ordinal));

        await Eventually.TrueAsync(
            "the orchestration's end",
            async () => await Engine.FindAsync(newer.Orchestration, Token) == OrchestrationPhase.Ended);
        await Runs.DeleteAsync(newer, Token);
        Assert.Empty(await TracesOfAsync(newer));
        Assert.Equal(older.Id, await Outside.FieldAsync("versions.csv/latest.json", "runId"));

        await Runs.DeleteAsync(older, Token);
        Assert.Empty(await Outside.ListAsync("results", "versions.csv/"));
        Assert.Equal(RunState.Finished, (await EndOfAsync(await SubmitAsync(TestLog.Tiny("versions.csv")))).State);
    }

    [Fact]
    public async Task Pages_hold_every_run_once_and_the_newest_first()
    {
        List<string> submitted = [];
        for (int number = 0; number < 3; number++)
        {
            submitted.Insert(0, (await SubmitAsync(TestLog.Tiny($"page-{number}.csv"))).Id);
        }

        List<string> listed = [];
        for (RunPage? page = null; page is null || page.Next is not null;)
        {
            page = await Runs.ListAsync(2, page?.Next, Token);
            listed.AddRange(page.Runs.Select(run => run.Id));
        }

        Assert.Equal(submitted, listed.Take(3));
        Assert.Equal((await Runs.ListAsync(RunService.MaxPageSize, null, Token)).Runs.Select(run => run.Id), listed);
        await Assert.ThrowsAsync<BadInputException>(() => Runs.ListAsync(2, "' or true", Token));
    }

    [Theory]
    [InlineData("")]
    [InlineData("../latest.json")]
    [InlineData("a'b/#?")]
    public async Task Text_that_names_nothing_finds_nothing(string text)
    {
        Run run = await EndOfAsync(await SubmitAsync(TestLog.Tiny("lookups.csv")));

        Assert.Null(await Runs.FindAsync(text, Token));
        Assert.Null(await Runs.OpenResultAsync(run, text, Token));
    }

    [Fact]
    public async Task Storage_that_answers_is_healthy() => Assert.Empty(await Runs.CheckHealthAsync(Token));

    private async Task<List<string>> TracesOfAsync(Run run)
    {
        List<string> all = [];
        foreach (string container in StorageNames.Containers)
        {
            all.AddRange((await Outside.ListAsync(container)).Select(name => $"{container}/{name}"));
        }

        await foreach (Azure.Data.Tables.Models.TableItem table in Store.Account.Tables.QueryAsync(
            cancellationToken: Token))
        {
            all.AddRange(await Outside.Table(table.Name).QueryAsync<TableEntity>(cancellationToken: Token)
                .Select(row => $"{table.Name}/{row.PartitionKey}/{row.RowKey}").ToListAsync(Token));
        }

        return all.FindAll(name => name.Contains(run.Id, StringComparison.Ordinal));
    }
}
