namespace Gaspd.EndToEnd.Tests;

public sealed class StorageOutageTests
{
    [Fact]
    public async Task A_run_and_its_host_survive_twenty_seconds_without_storage()
    {
        await using Rig rig = await Rig.WithStorageAsync(onDisk: true);
        TestLog log = TestLog.Sample().With("generations", "12");
        GaspdProcess host = await rig.HostAsync();
        await rig.Outside.DropAsync(log);
        await Eventually.TrueAsync(
            "a generation",
            async () => (await rig.Outside.ListAsync("snapshots")).Exists(name =>
                name.Contains("front-", StringComparison.Ordinal)));
        Assert.Empty(await rig.Outside.EventsAsync());

        await rig.StopStorageForAsync(TimeSpan.FromSeconds(20));
        await rig.Outside.DropAsync(TestLog.Tiny("afterwards.csv"));

        await Rig.AssertUndisturbedAsync(rig.Outside, log);
        await Rig.AssertUndisturbedAsync(rig.Outside, TestLog.Tiny("afterwards.csv"));
        Assert.False(host.Process.HasExited);
    }
}
