using Gaspd.Core;
using Gaspd.Formats.Logs;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Runs;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gaspd.Pipeline.Tests;

public sealed class CombinedFolderTests(UnattendedStorage storage) : UnattendedTest(storage)
{
    private const string Header = "case,activity,timestamp\n";
    private const string Monday = Header + "1,a,2025-01-06\n2,a,2025-01-06\n";
    private const string Tuesday = Header + "2,a,2025-01-06\n1,b,2025-01-07\n";
    private const string Waiting = """{ "combine": true, "settle": 3600 }""";
    private const string Settled = """{ "combine": true, "settle": 0 }""";

    [Fact]
    public async Task A_burst_of_files_gives_one_run_when_success_arrives_and_counts_overlaps_once()
    {
        await AdmitAsync("burst/gaspd.json", Waiting);
        await AdmitAsync("burst/monday.csv", Monday);
        await SweepAsync();
        await AdmitAsync("burst/later/tuesday.csv", Tuesday);
        await AdmitAsync("burst/wednesday.csv.partial", "half");
        await AdmitAsync("burst/apart/gaspd.json", """{ "combine": false }""");
        await AdmitAsync("burst/apart/other.csv", Header + "9,z,2025-01-06\n");
        await SweepAsync();
        Assert.Empty(await RunsOfAsync("burst"));

        await AdmitAsync("burst/later/_SUCCESS", "");
        await SweepAsync();

        Assert.Equal(
            ["burst", "burst/apart/other.csv"],
            await Store.Runs.ListBelowAsync("burst", Token).Select(run => run.Upload.Name).Order().ToListAsync(Token));
        LogSummary log = await Store.Snapshots.ReadSummaryAsync((await ReadLastAsync("burst")).Id, Token);
        Assert.Equal(("burst", 2, 3), (log.Name, log.Cases, log.Events));
    }

    [Fact]
    public async Task The_sweep_alone_notices_each_added_replaced_and_deleted_file()
    {
        await Outside.WriteAsync("changes/gaspd.json", Settled);
        Func<Task>[] changes =
        [
            () => Outside.WriteAsync("changes/1.csv", Monday),
            () => Outside.WriteAsync("changes/2.csv", Tuesday),
            () => Outside.WriteAsync("changes/2.csv", Tuesday + "3,a,2025-01-07\n"),
            () => Outside.Container("logs").DeleteBlobAsync("changes/1.csv", cancellationToken: Token),

            // The same content again is no change.
            () => Outside.WriteAsync("changes/2.csv", Tuesday + "3,a,2025-01-07\n"),
        ];
        List<long> events = [];
        foreach (Func<Task> change in changes)
        {
            await change();
            await SweepAsync();
            events.Add((await Store.Snapshots.ReadSummaryAsync((await ReadLastAsync("changes")).Id, Token)).Events);
        }

        Assert.Equal([2, 3, 4, 3, 3], events);
        Assert.Equal(4, (await RunsOfAsync("changes")).Count);
    }

    [Fact]
    public async Task A_folder_runs_once_it_has_stayed_the_same_for_its_settle_time()
    {
        await Outside.WriteAsync("settling/gaspd.json", Waiting);
        await Outside.WriteAsync("settling/1.csv", Monday);
        await SweepAsync();
        Clock.Advance(TimeSpan.FromMinutes(59));
        await Outside.WriteAsync("settling/2.csv", Tuesday);
        await SweepAsync();
        Clock.Advance(TimeSpan.FromMinutes(50));
        await SweepAsync();
        Assert.Empty(await RunsOfAsync("settling"));

        Clock.Advance(TimeSpan.FromMinutes(10));
        await SweepAsync();

        Run run = Assert.Single(await RunsOfAsync("settling"));
        await Service.DeleteAsync(run, Token);
        await SweepAsync();
        Assert.Equal(Monday.Length + Tuesday.Length, run.Upload.Bytes);
        Assert.Empty(await RunsOfAsync("settling"));
    }

    [Fact]
    public async Task A_sweep_whose_listing_is_stale_does_not_bring_an_older_upload_back()
    {
        await Outside.WriteAsync("stale/gaspd.json", Settled);
        await Outside.WriteAsync("stale/1.csv", Monday);
        await SweepAsync();
        CombinedFolder listed = await CombinedFolder.ListAsync(Store, "stale/", Token);
        await Outside.WriteAsync("stale/2.csv", Tuesday);
        await AdmitAsync("stale/_SUCCESS", "");

        await Intake.Folders.AdmitIfSettledAsync(listed, Token);
        Assert.All(await RunsOfAsync("stale"), run => Assert.Null(run.Reupload));

        // A host that is held up between its last listing and its record.
        await new RunRegistry(Store, NullLogger.Instance)
            .RecordAsync(await listed.CreateAttemptAsync(Store, "", Token), Token);
        Run last = (await RunsOfAsync("stale")).MaxBy(run => run.LastUpload)!;
        Assert.Equal(Monday.Length + Tuesday.Length, last.Upload.Bytes);
    }

    [Fact]
    public async Task A_file_that_cannot_be_read_fails_the_run_by_name()
    {
        await Outside.WriteAsync("mixed/gaspd.json", Settled);
        await Outside.WriteAsync("mixed/1.csv", Monday);
        await Outside.WriteAsync("mixed/sub/other.csv", "foo,bar\n1,a\n");

        await SweepAsync();

        Assert.Contains("sub/other.csv", (await ReadLastAsync("mixed")).Error!.Message);
    }

    [Fact]
    public async Task A_submitted_file_gives_the_folders_run_and_a_rerun_reads_the_files_that_it_had()
    {
        await AdmitAsync("sent/gaspd.json", Waiting);
        await Assert.ThrowsAsync<BadInputException>(() =>
            RecordAsync(TestLog.FromText("sent/1.csv", Monday).With("seed", "2")));
        Run run = await RecordAsync(TestLog.FromText("sent/1.csv", Monday));
        await Intake.AdmitAsync("sent/_SUCCESS", Token);
        Assert.Equal(OrchestrationPhase.Running, await Engine.FindAsync(run.Orchestration, Token));
        await AdmitAsync("sent/2.csv", Tuesday);

        Run rerun = (await Service.RerunAsync(run, run.Options with { Cases = true }, Token))!;

        Assert.Equal(rerun.Id, (await ReadLastAsync("sent")).Id);
        Assert.Equal(2, (await Store.Snapshots.ReadSummaryAsync(rerun.Id, Token)).Events);
    }
}
