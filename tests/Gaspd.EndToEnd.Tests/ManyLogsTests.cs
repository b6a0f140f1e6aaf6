using System.Text.Json;

namespace Gaspd.EndToEnd.Tests;

public sealed class ManyLogsTests
{
    [Fact]
    public async Task A_hundred_logs_at_once_give_ninety_results_ten_errors_and_nothing_else()
    {
        await using Rig rig = await Rig.WithStorageAsync();
        GaspdProcess host = await rig.HostAsync();
        TestLog[] good = [.. Enumerable.Range(0, 90)
            .Select(number => TestLog.Tiny($"good/{number}.csv", number).With("triplesperactivity", "2"))];
        TestLog[] broken = [.. Enumerable.Range(0, 10).Select(number => TestLog.Broken($"broken/{number}.xes"))];

        await Task.WhenAll(good.Concat(broken).Select(rig.Outside.DropAsync));

        List<string> expected = [];
        foreach (TestLog log in good)
        {
            string folder = await rig.Outside.FolderAsync(log.Name);
            SortedDictionary<string, string> files = log.ExpectedFiles();
            Assert.Equal(files["front.json"], await rig.Outside.ReadAsync(folder + "front.json"));
            expected.AddRange([$"{log.Name}/latest.json", .. files.Keys.Select(path => folder + path)]);
        }

        foreach (TestLog log in broken)
        {
            expected.Add(await rig.Outside.FolderAsync(log.Name) + "error.json");
        }

        Assert.Equal(expected.Order(), (await rig.Outside.ListAsync("results")).Order());
        Assert.Equal(100, (await rig.Outside.EventsAsync()).Length);
        Assert.Empty(await rig.Outside.ListAsync("scratch"));

        JsonElement[] lines =
            [.. host.Errors.Split('\n').Where(line => line.StartsWith('{')).Select(line => JsonElement.Parse(line))];
        Assert.Equal(
            100,
            lines.Select(line =>
                line.GetProperty("State").TryGetProperty("RunId", out JsonElement id) ? id.GetString() : null)
                .OfType<string>()
                .Distinct()
                .Count());
        Assert.DoesNotContain(TestLog.Secret, host.Errors);
        Assert.DoesNotContain("AccountKey", host.Errors);
    }
}
