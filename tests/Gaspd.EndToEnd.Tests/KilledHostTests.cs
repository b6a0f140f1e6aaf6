namespace Gaspd.EndToEnd.Tests;

public sealed class KilledHostTests
{
    [Fact]
    public async Task A_run_survives_a_kill_while_reading_in_the_overview_in_refinement_and_while_publishing()
    {
        await using Rig rig = await Rig.WithStorageAsync();
        StorageProxy proxy = await rig.ProxyAsync();
        TestLog log = TestLog.Sample();

        // While no host runs.
        await rig.Outside.DropAsync(log);
        foreach ((string method, string target) in new[]
        {
            ("GET", "/logs/claims.csv"), ("PUT", "/overview-archive-"), ("PUT", "/archive-"), ("PUT", "/front.csv"),
        })
        {
            using var tripwire = new Tripwire(proxy, method, target);
            GaspdProcess host = await rig.HostAsync(proxy.ConnectionString);
            await tripwire.Reached;
            await host.KillAsync();
            Assert.DoesNotContain(
                await rig.Outside.ListAsync("results"), name => name.EndsWith("front.json", StringComparison.Ordinal));
        }

        await rig.HostAsync(proxy.ConnectionString);
        await Rig.AssertUndisturbedAsync(rig.Outside, log);
    }
}
