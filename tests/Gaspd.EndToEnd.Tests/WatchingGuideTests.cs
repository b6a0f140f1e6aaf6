using System.Diagnostics;
using System.Text.Json;

namespace Gaspd.EndToEnd.Tests;

/// <summary>The steps of docs/watching.md.</summary>
public sealed class WatchingGuideTests
{
    [Fact]
    public async Task The_map_grows_with_each_export_and_the_event_comes_in_the_week_of_the_change()
    {
        await using Rig rig = await Rig.WithStorageAsync();
        string connection = await (await rig.HostAsync()).ServingAsync();
        OutsideSystem outside = rig.Outside;
        (int cases, int missed) = (0, 0);

        for (int week = 1; week <= 4; week++)
        {
            string output = await DropAsync(connection, week);

            string path = $"orders/{await outside.FieldAsync("orders/latest.json", "front")}";
            string front = await outside.ReadAsync(path);
            int before = cases;
            cases = JsonElement.Parse(front).GetProperty("log").GetProperty("cases").GetInt32();
            Assert.True(cases > before);
            Assert.Contains($"gaspd.run.finished: {path}", output);
            JsonElement changes =
                JsonElement.Parse(await outside.ReadAsync(path.Replace("front.json", "changes.json")));
            Assert.True(changes.GetProperty("enoughCases").GetBoolean());
            Assert.Equal(week == 4, changes.GetProperty("changed").GetBoolean());
            Assert.Equal(week == 4, output.Contains("gaspd.process.changed"));
            Assert.Equal(week == 4, output.Contains("Request deposit"));

            // Each late order is announced once, in the week in which it passes its limit.
            JsonElement shipping = JsonElement.Parse(await outside.ReadAsync(path.Replace("front.", "deadlines.")))
                .GetProperty("deadlines")[0];
            int announced = missed;
            missed = shipping.GetProperty("late").GetInt32() + shipping.GetProperty("overdue").GetInt32();
            Assert.Contains($"gaspd.deadline.alert: Shipping: {missed - announced} more case", output);
        }

        Assert.Equal(
            4,
            (await outside.ListAsync("results")).Count(name => name.EndsWith("/front.json", StringComparison.Ordinal)));
    }

    private static async Task<string> DropAsync(string connection, int week)
    {
        string program = Path.Combine(AppContext.BaseDirectory, "WeeklyExports.dll");
        using Process sample = Process.Start(
            new ProcessStartInfo("dotnet", [program, connection, $"{week}"]) { RedirectStandardOutput = true })!;
        try
        {
            return await sample.StandardOutput.ReadToEndAsync().WaitAsync(Eventually.Timeout);
        }
        finally
        {
            sample.Kill();
        }
    }
}
