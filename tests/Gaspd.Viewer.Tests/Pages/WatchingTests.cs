using System.Text.Json;
using Microsoft.Playwright;

namespace Gaspd.Viewer.Tests.Pages;

public sealed class WatchingTests(Site site)
{
    private const string Header = "case,activity,timestamp\n";

    [Fact]
    public async Task A_growing_folder_is_one_log_in_the_list_and_its_newest_run_shows_what_has_changed()
    {
        await site.DropAsync("orders/gaspd.json", """
            { "combine": true, "settle": 1, "watch": 7, "ends-with": "Ship", "method": "paper", "generations": 0 }
            """);
        await using Tab tab = await site.OpenAsync("/");
        ILocator runs = tab["#runs > .folder li"];

        await site.DropAsync("orders/january.csv", Header + Orders(firstDay: 1, days: 28, "Order", "Check", "Ship"));
        await Expect(runs.Locator(".status")).ToHaveTextAsync(["Finished"]);
        string first = (await runs.GetAttributeAsync("data-id"))!;
        await site.DropAsync("orders/february.csv", Header + Orders(firstDay: 29, days: 7, "Order", "Ship"));
        await Expect(runs.Locator(".status")).ToHaveTextAsync(["Finished", "Finished"]);
        await Expect(tab["#runs > .folder"]).ToHaveCountAsync(1);
        await Expect(runs.Last).ToHaveAttributeAsync("data-id", first);

        JsonElement changes =
            await site.GetAsync($"/api/runs/{await runs.First.GetAttributeAsync("data-id")}/files/changes.json");
        await tab["#runs > .folder > div > a"].ClickAsync();
        await Expect(tab["#changes li"].First).ToHaveTextAsync(changes.Items("changes")[0].Text("text"));
        await Expect(tab["#changes"]).ToContainTextAsync("Check");
    }

    // Twenty cases a day, each done within that day.
    private static string Orders(int firstDay, int days, params string[] activities) => string.Concat(
        from number in Enumerable.Range(20 * firstDay, 20 * days)
        from step in activities.Index()
        select FormattableString.Invariant(
            $"{number},{step.Item},{new DateTime(2025, 1, 1).AddDays(number / 20).AddHours(step.Index):s}\n"));
}
