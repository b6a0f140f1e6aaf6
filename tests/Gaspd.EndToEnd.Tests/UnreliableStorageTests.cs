namespace Gaspd.EndToEnd.Tests;

public sealed class UnreliableStorageTests
{
    [Fact]
    public async Task A_run_survives_when_one_request_in_ten_fails_or_is_late()
    {
        await using Rig rig = await Rig.WithStorageAsync();
        StorageProxy proxy = await rig.ProxyAsync();
        Fate[] faults = [Fate.Refuse, Fate.Delay, Fate.LoseAnswer];
        int requests = 0;
        proxy.Decide = request =>
            Task.FromResult(Interlocked.Increment(ref requests) is int number && number % 10 != 0 ? Fate.Pass

                // A lost answer from a queue hides a message until its lease runs out. The soak has time for those.
                : faults[number / 10 % (request.Service == "queue" ? 2 : 3)]);
        await rig.HostAsync(proxy.ConnectionString);

        await rig.Outside.DropAsync(TestLog.Sample());

        await Rig.AssertUndisturbedAsync(rig.Outside, TestLog.Sample());
        Assert.True(requests > 300);
    }

    [Fact]
    public async Task A_run_is_the_same_when_each_activity_is_delivered_twice()
    {
        await using Rig rig = await Rig.WithStorageAsync();
        StorageProxy proxy = await rig.ProxyAsync();
        int repeated = 0;
        proxy.Decide = request => Task.FromResult(
            request.SchedulesActivity && Interlocked.Increment(ref repeated) > 0 ? Fate.Repeat : Fate.Pass);
        await rig.HostAsync(proxy.ConnectionString);

        await rig.Outside.DropAsync(TestLog.Sample());

        await Rig.AssertUndisturbedAsync(rig.Outside, TestLog.Sample());
        await Eventually.TrueAsync("no scratch data", async () => (await rig.Outside.ListAsync("scratch")).Count == 0);
        Assert.True(repeated > 10);
    }
}
