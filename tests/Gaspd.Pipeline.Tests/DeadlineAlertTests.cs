using System.Text.Json;
using Azure.Storage.Blobs.Specialized;
using Gaspd.Pipeline.Orchestration;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gaspd.Pipeline.Tests;

public sealed class DeadlineAlertTests(UnattendedStorage storage) : UnattendedTest(storage)
{
    private const string Alert = "gaspd.deadline.alert";
    private const string Header = "case,activity,timestamp\n";
    private const string Shipping =
        """{ "name": "Shipping", "start": ["Order"], "stop": ["Ship"], "cancel": ["Cancel"], "within": "3d" }""";

    // ORD-1 is overdue by the first export. By the second it has been shipped late, and ORD-2 and ORD-3 are overdue.
    private const string First = Header
        + "ORD-0,Order,2025-01-01\nORD-0,Ship,2025-01-02\nORD-1,Order,2025-01-01\n"
        + "ORD-2,Order,2025-01-06\nORD-3,Order,2025-01-06\n";
    private const string Second = First + "ORD-1,Ship,2025-01-08\nORD-4,Order,2025-01-11\n";

    [Fact]
    public async Task A_missed_case_is_announced_once_with_the_place_of_the_files_and_no_id()
    {
        TestLog log = Orders("once.csv", First);
        Run run = await FinishAsync(log);
        await FinishAsync(Orders("once.csv", First + "ORD-9,Order,2025-01-07\n"));
        await FinishAsync(Orders("once.csv", Second));

        Assert.Equal([(1, 0), (2, 0)], await AlertsAsync("once.csv"));
        Assert.Equal(log.ExpectedFiles(), await Outside.FilesAsync(ResultBlobs.FolderOf(run)));
        JsonElement[] events = await Outside.EventsAsync("once.csv", type: "");
        JsonElement data = events[0].GetProperty("data");
        Assert.Equal([Alert, "gaspd.run.finished"], events[..2].Select(one => one.GetProperty("type").GetString()));
        Assert.Equal("Shipping", data.GetProperty("name").GetString());
        Assert.Contains("\"overdue\": 1", await Outside.ReadAsync(data.GetProperty("blob").GetString()!));
        Assert.Contains("ORD-1,overdue", await Outside.ReadAsync(data.GetProperty("casesBlob").GetString()!));
        Assert.All(events, one => Assert.DoesNotContain("ORD-", one.GetRawText()));
        Assert.DoesNotContain("case-ids.bin", await Outside.ListAsync("snapshots", $"{run.Id}/"));
    }

    [Fact]
    public async Task A_case_is_announced_when_it_is_at_risk_and_again_when_it_has_missed()
    {
        // Every order that went on hold was late.
        string history = Header + string.Concat(Enumerable.Range(0, 400).Select(id => id % 2 == 0
            ? $"{id},Order,2025-01-01\n{id},Ship,2025-01-03\n"
            : $"{id},Order,2025-01-01\n{id},Hold,2025-01-02\n{id},Ship,2025-01-09\n"));
        string held = history + "X,Order,2025-02-01\nX,Hold,2025-02-02\n";

        foreach (string text in (string[])[history, held, held + "Y,Order,2025-02-03\n", held + "X,Ship,2025-02-09\n"])
        {
            await FinishAsync(Orders("risk.csv", text));
        }

        Assert.Equal([(200, 0), (0, 1), (1, 0)], await AlertsAsync("risk.csv"));
    }

    [Fact]
    public async Task Neither_a_rerun_nor_the_same_upload_raises_it_or_changes_what_is_known()
    {
        Run run = await FinishAsync(Orders("again.csv", Second));

        // With this filter, the overdue cases are gone.
        Run rerun = await FinishAsync(
            (await Service.RerunAsync(run, run.Options.Override([KeyValuePair.Create("with", "Ship")]), Token))!);
        await Outside.DropAsync(Orders("again.csv", Second));
        await Intake.AdmitAsync("again.csv", Token);
        await Service.DeleteAsync(run, Token);
        Run anew = await FinishAsync(Orders("again.csv", Second));

        Assert.Equal((RunState.Finished, RunState.Finished), (rerun.State, anew.State));
        Assert.Equal([(3, 0)], await AlertsAsync("again.csv"));
    }

    [Fact]
    public async Task A_run_that_fails_neither_forgets_nor_uses_up_an_alert()
    {
        await FinishAsync(Orders("failing.csv", First));
        Assert.Equal(RunState.Failed, (await FinishAsync(Orders("failing.csv", "nonsense"))).State);
        Run cancelled = await SearchedAsync(Orders("failing.csv", Second + "ORD-5,Order,2025-01-11\n"));
        await Service.CancelAsync(cancelled, Token);

        await FinishAsync(Orders("failing.csv", Second));

        Assert.Equal([(1, 0), (2, 0)], await AlertsAsync("failing.csv"));
    }

    [Theory]
    [InlineData("/snapshots/alerts")]
    [InlineData("/run-events/")]
    [InlineData("open%3A")]
    public async Task A_host_that_dies_while_it_announces_loses_no_alert_and_raises_none_anew(string diesAt)
    {
        string name = $"killed-{diesAt.Length}.csv";
        Run run = await SearchedAsync(Orders(name, First));
        await using StorageProxy proxy = await StorageProxy.StartAsync(Ports);

        // From that request on, storage hears nothing more of the host.
        bool dead = false;
        proxy.Decide = request => Task.FromResult(
            (dead |= request.Method != "GET" && request.Target.Contains(diesAt)) ? Fate.Conflict : Fate.Pass);
        await Assert.ThrowsAsync<InvalidOperationException>(() =>
            new RunActivities(StoreBehind(proxy), NullLogger<RunActivities>.Instance).EndRunAsync(new(run.Key, null)));

        // The next upload's run finishes before any host takes the first up again.
        await FinishAsync(Orders(name, Second));
        await NewWorker().EndRunAsync(new(run.Key, null));

        Assert.False(await Store.Runs.IsOpenAsync(run.Key, Token));
        Assert.Equal(3, (await AlertsAsync(name)).Sum(alert => alert.Missed));
    }

    [Fact]
    public async Task A_lease_on_the_record_of_alerts_is_named_in_the_runs_event()
    {
        await FinishAsync(Orders("held.csv", First));
        await Outside.Container("snapshots").GetBlobClient($"alerts/{"held.csv".Digest(32)}.json").GetBlobLeaseClient()
            .AcquireAsync(BlobLeaseClient.InfiniteLeaseDuration, cancellationToken: Token);

        await FinishAsync(Orders("held.csv", Second));

        JsonElement end = (await Outside.EventsAsync("held.csv"))[1].GetProperty("data");
        Assert.Contains("alerts be written (LeaseIdMissing)", end.GetProperty("warning").GetString());
    }

    [Fact]
    public async Task An_older_upload_that_finishes_last_raises_nothing_and_is_not_remembered()
    {
        Run older = await SearchedAsync(Orders("overtaken.csv", First));
        await FinishAsync(Orders("overtaken.csv", Second));

        await NewWorker().EndRunAsync(new(older.Key, null));
        await FinishAsync(Orders("overtaken.csv", Second + "ORD-5,Order,2025-01-11\n"));

        Assert.Equal([(3, 0)], await AlertsAsync("overtaken.csv"));
    }

    [Fact]
    public async Task A_combined_folder_gets_an_alert_for_each_deadline_of_its_settings()
    {
        await AdmitAsync("daily/gaspd.json", $$"""
            { "combine": true, "method": "paper", "population": 2, "generations": 0, "triples-per-activity": 64,
              "deadlines": [{{Shipping}}, {{Shipping.Replace("Shipping", "Express").Replace("3d", "12h")}}] }
            """);
        foreach ((int day, string text) in new[] { First, Second }.Index())
        {
            await Outside.WriteAsync($"daily/{day}.csv", text);
            await AdmitAsync("daily/_SUCCESS", "");
            await FinishAsync((await RunsOfAsync("daily"))[^1]);
        }

        Assert.Equal([(1, 0), (2, 0), (2, 0), (2, 0)], await AlertsAsync("daily"));
    }

    [Fact]
    public async Task A_faulty_deadline_is_refused_by_its_name()
    {
        await AdmitAsync("faulty/gaspd.json", $$"""{ "deadlines": [{{Shipping.Replace("3d", "soon")}}] }""");
        await AdmitAsync("faulty/orders.csv", First);

        Assert.Contains("'Shipping'", Assert.Single(await RunsOfAsync("faulty/orders.csv")).Error!.Message);
    }

    private static TestLog Orders(string name, string text) => TestLog.FromText(name, text)
        .With("method", "paper").With("population", "2").With("generations", "0").With("triplesperactivity", "64")
        .With("deadlines", $"[{Shipping}]");

    private async Task<Run> SearchedAsync(TestLog log)
    {
        Run run = await RecordAsync(log);
        await SearchAsync(run, (await Activities.OpenOverviewAsync(run.Key))!);
        return run;
    }

    private async Task<(int Missed, int AtRisk)[]> AlertsAsync(string log) =>
        [.. (await Outside.EventsAsync(log, Alert))
            .Select(alert => alert.GetProperty("data"))
            .Select(data => (data.GetProperty("newlyMissed").GetInt32(), data.GetProperty("newlyAtRisk").GetInt32()))];
}
