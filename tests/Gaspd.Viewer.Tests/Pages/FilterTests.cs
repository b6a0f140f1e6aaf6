using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Gaspd.Viewer.Tests.Pages;

public sealed partial class FilterTests(Site site)
{
    [Fact]
    public async Task A_run_opens_on_its_grouped_map_and_a_group_opens_to_what_is_inside()
    {
        await using Tab tab = await Orders.OpenAsync(site);
        await Expect(tab["#period"]).ToHaveTextAsync("120\u00a0cases1 Jan 2025 to 1 May 2025");
        await Expect(tab["#endings li"].First).ToHaveTextAsync("Ship98.3%");
        await Expect(tab["#waits li"].Nth(1)).ToContainTextAsync(TenDaysInside());

        await tab["#map"].FocusAsync();
        foreach (string key in (string[])["Tab", "Tab", "Tab", "Enter"])
        {
            await tab.Page.Keyboard.PressAsync(key);
        }

        await Expect(tab["#selection h2"]).ToHaveTextAsync("3 activities in any order");
        await Expect(tab["#selection > p"]).ToContainTextAsync("Time spent here: median 2 hours");
        await Expect(tab["#members b"]).ToHaveTextAsync(["100%", "100%", "100%"]);
        await Expect(tab["#orders li"]).ToHaveCountAsync(5);

        await tab.Switch("Groups").UncheckAsync();
        await tab.ShowsAsync("view", "overview");
        await Expect(tab["#map .group"]).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Filters_recount_the_same_map_in_the_same_view_and_are_removed_one_by_one()
    {
        await using Tab tab = await Orders.OpenAsync(site, "show=times");
        await tab.ShowsAsync("show", "times");
        await tab["#map"].PressAsync("+");
        string view = (await tab["#map > svg"].GetAttributeAsync("viewBox"))!;
        int posts = 0;
        tab.Page.Request += (_, request) => posts += request.Method == "POST" ? 1 : 0;

        await AddFilterAsync(tab, "Region", () => tab.Page.GetByLabel(Orders.Regions[1]).CheckAsync(), 40);
        await AddFilterAsync(tab, "Amount", () => tab.Page.GetByLabel("At least").FillAsync("600"), 20);
        await Expect(tab["#map .node"].First).ToContainTextAsync("20 cases");
        await Expect(tab["#map > svg"]).ToHaveAttributeAsync("viewBox", view);
        await tab.ShowsAsync("show", "times");

        await tab.Page.ReloadAsync();
        await Expect(tab[".chip > span"]).ToHaveTextAsync([$"Region is {Orders.Regions[1]}", "Amount ≥ 600"]);
        await tab[".chip button"].First.ClickAsync();
        await Expect(tab["#counts"]).ToContainTextAsync("60 of 120");
        await Expect(tab["#period b"]).ToHaveTextAsync("60\u00a0cases");
        await tab.Page.GoBackAsync();
        await Expect(tab["#counts"]).ToContainTextAsync("20 of 120");
        Assert.Equal(0, posts);
    }

    [Fact]
    public async Task An_arc_keeps_the_cases_that_it_counts_and_one_button_finds_a_map_for_them()
    {
        await using Tab tab = await Orders.OpenAsync(site);
        await tab["#waits button"].First.ClickAsync();
        await tab.Button("Only cases on this arc").ClickAsync();
        await Expect(tab["#counts"]).ToContainTextAsync("118 of 120");

        await tab["#find"].SelectOptionAsync("Ship");
        await tab.Button("Without this").ClickAsync();
        await Expect(tab["#map-message"]).ToContainTextAsync("case");
        await tab[".chip button"].Last.ClickAsync();

        await tab.Button("Find a new map").ClickAsync();
        await Expect(tab["#counts"]).ToContainTextAsync("118\u00a0cases · 590\u00a0events");
        await Expect(tab[".chip"]).ToHaveCountAsync(0);

        await Expect(tab["#actions"]).ToContainTextAsync("Finished");
        await tab.Button("Remove the filters").ClickAsync();
        await Expect(tab["#counts"]).ToContainTextAsync("120\u00a0cases");
    }

    [Fact]
    public async Task Every_tab_fits_a_phone()
    {
        await using Tab tab = await Orders.OpenAsync(
            site, "start=Order&stop=Ship&within=4d&filter=where%3DAmount%253E%253D600", width: 390);
        (string Name, string Content)[] tabs =
        [
            ("Process", "#waits"), ("Timing", "#breakdown td"), ("Variants", ".trace"), ("Cases", ".timeline"),
            ("Handovers", ".picture"), ("Compare", "#verdict"), ("Deadlines", ".state"),
        ];
        foreach ((string name, string content) in tabs)
        {
            await tab.GoToAsync(name);
            await Expect(tab[content].First).ToBeVisibleAsync();
            Assert.Equal(390, await tab.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        }
    }

    private static async Task AddFilterAsync(Tab tab, string attribute, Func<Task> fill, int kept)
    {
        await tab.Button("+ Filter").ClickAsync();
        await tab.Page.GetByRole(AriaRole.Combobox, new() { Name = "Cases by their" }).SelectOptionAsync(attribute);
        await fill();
        await Expect(tab["#filter-preview"]).ToHaveTextAsync($"Keeps {kept}\u00a0cases");
        await tab.Button("Apply").ClickAsync();
        await Expect(tab["#counts"]).ToContainTextAsync($"{kept} of 120");
    }

    [GeneratedRegex(@"^Inside \[Check .*\]10 days")]
    private static partial Regex TenDaysInside();
}
