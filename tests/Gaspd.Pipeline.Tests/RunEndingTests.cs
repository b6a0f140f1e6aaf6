using System.Text.Json;
using Azure;
using Azure.Storage.Blobs.Specialized;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Tests;

/// <summary>What other systems are told when a run ends.</summary>
public sealed class RunEndingTests(UnattendedStorage storage) : UnattendedTest(storage)
{
    private const string Id = "PATIENT4711";

    [Fact]
    public async Task A_lease_on_latest_json_ends_each_upload_with_that_cause_until_it_is_released()
    {
        Run first = await FinishAsync(TestLog.Tiny("leased.csv"));
        Run second = await FinishAsync(TestLog.Tiny("leased.csv", 1));
        BlobLeaseClient lease =
            Outside.Container("results").GetBlobClient("leased.csv/latest.json").GetBlobLeaseClient();
        await lease.AcquireAsync(BlobLeaseClient.InfiniteLeaseDuration, cancellationToken: Token);

        // New content, and content whose run has finished before.
        Run[] refused =
            [await FinishAsync(TestLog.Tiny("leased.csv", 2)), await FinishAsync(TestLog.Tiny("leased.csv"))];

        foreach (Run run in refused)
        {
            Assert.Contains("latest.json be written (LeaseIdMissing)", run.Error!.Message);
            Assert.Equal(["error.json"], await Outside.ListAsync("results", ResultBlobs.FolderOf(run)));
        }

        Assert.Equal(2, (await Outside.EventsAsync("leased.csv", "gaspd.run.failed")).Length);
        Assert.Equal(second.Id, await Outside.FieldAsync("leased.csv/latest.json", "runId"));
        await lease.ReleaseAsync(cancellationToken: Token);
        await Outside.DropAsync(TestLog.Tiny("leased.csv"));
        await Intake.AdmitAsync("leased.csv", Token);
        Assert.Equal(first.Id, await Outside.FieldAsync("leased.csv/latest.json", "runId"));
    }

    [Fact]
    public async Task A_write_that_loses_every_race_is_given_up()
    {
        RequestFailedException error = await Assert.ThrowsAsync<RequestFailedException>(
            () => StorageRequests.RepeatUntilAsync(() => Task.FromResult(false)));

        Assert.True(error.IsPermanent());
    }

    [Fact]
    public async Task A_change_is_announced_for_an_upload_and_not_again_for_its_rerun()
    {
        Run run = await FinishAsync(Watched("changed.csv", cases: 700));

        Run rerun = await FinishAsync(
            (await Service.RerunAsync(run, run.Options.Override([KeyValuePair.Create("max-size", "20")]), Token))!);

        Assert.Equal(RunState.Finished, rerun.State);
        JsonElement change = Assert.Single(await Outside.EventsAsync("changed.csv", "gaspd.process.changed"));
        Assert.Equal(run.Id, change.GetProperty("data").GetProperty("runId").GetString());
        Assert.Equal(
            ["changed", "changed"],
            (await Outside.EventsAsync("changed.csv"))
                .Select(end => $"{end.GetProperty("data").GetProperty("watch")}"));
    }

    [Fact]
    public async Task A_watch_that_cannot_judge_says_so_in_the_runs_event()
    {
        await FinishAsync(Watched("few.csv", cases: 5));

        JsonElement data = Assert.Single(await Outside.EventsAsync("few.csv", type: "")).GetProperty("data");

        Assert.Equal("cannotJudge", data.GetProperty("watch").GetString());
        Assert.Contains("cases", data.GetProperty("warning").GetString());
    }

    [Theory]
    [InlineData("quote.csv", $"case,activity\n1,a\n\"{Id},b\n", "seed", "1")]
    [InlineData("headless.csv", $"{Id},a,x\n{Id},b,x\n{Id},c,x\n", "case", "order")]
    [InlineData("time.csv", $"case,activity\n{Id},a\n{Id},b\n", "timestamp", "case")]
    [InlineData("long.csv", $"case,activity\n1,\"a\n{Id},b\n2,c\"\n", "maxnamelength", "10")]
    [InlineData("tag.xes", $"<log><trace><string value=\"{Id}\" key=concept:name<event/></trace></log>", "seed", "1")]
    [InlineData("where.csv", $"case,activity\n{Id},a\n", "where", "case=PATIENT4712")]
    public async Task Error_json_never_quotes_a_case_id(string name, string text, string option, string value)
    {
        Run run = await FinishAsync(TestLog.FromText(name, text).With(option, value));

        Assert.Equal(RunError.BadInputCode, run.Error?.Code);
        Assert.DoesNotContain(Id, await Outside.ReadAsync(ResultBlobs.FolderOf(run) + "error.json"));
    }

    // Twenty cases a day. Those of the last week have another step.
    private static TestLog Watched(string name, int cases) => TestLog
        .FromText(name, "case,activity,timestamp\n" + string.Concat(
            from id in Enumerable.Range(0, cases)
            from activity in (string[])["Order", id < cases - 140 ? "Ship" : "Wait", "Pay"]
            select $"{id},{activity},{new DateTime(2025, 1, 1).AddHours(1.2 * id):s}\n"))
        .With("method", "paper").With("population", "2").With("generations", "0")
        .With("watch", "7").With("endswith", "Pay");
}
