using System.Diagnostics;
using System.Globalization;
using Azure.Data.Tables;
using Gaspd.Pipeline.Orchestration;

namespace Gaspd.EndToEnd.Tests;

/// <summary>The long tests, which run only when asked for. docs/operating.md has the command.</summary>
public sealed class Soak(ITestOutputHelper output)
{
    private const int Kills = 20;
    private const int Outages = 6;

    private readonly int seed = int.TryParse(
        Environment.GetEnvironmentVariable("GASPD_SEED"),
        CultureInfo.InvariantCulture,
        out int given) ? given : Random.Shared.Next();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact(Explicit = true)]
    public async Task Runs_survive_twenty_kills_at_random_moments()
    {
        output.WriteLine($"GASPD_SEED={seed}");
        var random = new Random(seed);
        await using Rig rig = await Rig.WithStorageAsync();
        List<TestLog> logs = [];
        GaspdProcess host = await rig.HostAsync();
        for (int kill = 1; kill <= Kills; kill++)
        {
            // A new log each time keeps runs at every stage in the line of fire.
            logs.Add(Numbered(kill));
            await rig.Outside.DropAsync(logs[^1]);
            await Task.Delay(TimeSpan.FromSeconds(6 * random.NextDouble()), Token);
            await host.KillAsync();

            Task recovery = ReportRecoveryAsync($"Kill {kill}", rig.Outside);
            host = await rig.HostAsync();
            await recovery;
        }

        foreach (TestLog log in logs)
        {
            await Rig.AssertUndisturbedAsync(rig.Outside, log);
        }
    }

    [Fact(Explicit = true)]
    public async Task Runs_on_two_hosts_survive_every_kind_of_storage_fault()
    {
        output.WriteLine($"GASPD_SEED={seed}");
        var random = new Random(seed);
        await using Rig rig = await Rig.WithStorageAsync();
        StorageProxy proxy = await rig.ProxyAsync();
        Fate[] faults = [Fate.Refuse, Fate.Delay, Fate.LoseAnswer];
        proxy.Decide = _ =>
        {
            lock (random)
            {
                return Task.FromResult(random.Next(10) == 0 ? faults[random.Next(faults.Length)] : Fate.Pass);
            }
        };
        await rig.HostAsync(proxy.ConnectionString);
        await rig.HostAsync(proxy.ConnectionString);
        TestLog[] logs = [.. Enumerable.Range(1, 5)
            .Select(number => TestLog.Sample($"faults-{number}.csv").With("seed", $"{number}"))];

        await Task.WhenAll(logs.Select(rig.Outside.DropAsync));

        foreach (TestLog log in logs)
        {
            await Rig.AssertUndisturbedAsync(rig.Outside, log);
        }
    }

    [Fact(Explicit = true)]
    public async Task Runs_survive_outages_of_storage_of_up_to_a_minute()
    {
        output.WriteLine($"GASPD_SEED={seed}");
        var random = new Random(seed);
        await using Rig rig = await Rig.WithStorageAsync(onDisk: true);
        List<TestLog> logs = [];
        await rig.HostAsync();
        for (int outage = 1; outage <= Outages; outage++)
        {
            logs.Add(Numbered(outage));
            await rig.Outside.DropAsync(logs[^1]);
            await Task.Delay(TimeSpan.FromSeconds(6 * random.NextDouble()), Token);
            int seconds = random.Next(5, 61);
            await rig.StopStorageForAsync(TimeSpan.FromSeconds(seconds));
            await ReportRecoveryAsync($"Outage of {seconds} s", rig.Outside);
        }

        foreach (TestLog log in logs)
        {
            await Rig.AssertUndisturbedAsync(rig.Outside, log);
        }
    }

    [Fact(Explicit = true)]
    public async Task A_log_that_kills_every_host_in_the_same_step_ends_with_error_json()
    {
        await using Rig rig = await Rig.WithStorageAsync();
        StorageProxy proxy = await rig.ProxyAsync();
        await rig.Outside.DropAsync(TestLog.Sample());
        for (int kill = 0; kill <= ActivityGuard.MaxWorkers; kill++)
        {
            using var tripwire = new Tripwire(proxy, "PUT", "/state-00002");
            GaspdProcess host = await rig.HostAsync(proxy.ConnectionString);
            await tripwire.Reached;
            await host.KillAsync();
        }

        await rig.HostAsync();

        Assert.Contains(
            "CloseRound",
            await rig.Outside.FieldAsync(
                await rig.Outside.FolderAsync(TestLog.Sample().Name) + "error.json", "message"));
    }

    private static TestLog Numbered(int number) =>
        TestLog.Sample($"soak-{number}.csv").With("seed", $"{number}").With("generations", "6").With("effort", "0.2");

    private static ValueTask<Dictionary<string, string>> UnderWayAsync(OutsideSystem outside) =>
        outside.Table("runs").QueryAsync<TableEntity>()
            .Where(row => row.GetString("State") is not (null or "Finished" or "Failed"))
            .ToDictionaryAsync(row => row.RowKey, row => $"{row["State"]} {row["Rounds"]}");

    private async Task ReportRecoveryAsync(string fault, OutsideSystem outside)
    {
        long start = Stopwatch.GetTimestamp();
        Dictionary<string, string> stopped = await UnderWayAsync(outside);
        await Eventually.TrueAsync(
            "every run to move on",
            async () => !(await UnderWayAsync(outside)).Intersect(stopped).Any(),
            outside.ReportAsync);
        output.WriteLine(
            $"{fault}: [{string.Join(", ", stopped.Values)}] moved on after "
            + $"{Stopwatch.GetElapsedTime(start).TotalSeconds:F0} s");
    }
}
