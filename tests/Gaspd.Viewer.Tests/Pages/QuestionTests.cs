using System.Text.Json;
using Microsoft.Playwright;

namespace Gaspd.Viewer.Tests.Pages;

public sealed class QuestionTests(Site site)
{
    private const string Shipping = "tab=timing&start=Order&stop=Ship&within=4d";

    [Fact]
    public async Task Two_clicks_on_the_map_give_the_time_between_which_a_table_breaks_down()
    {
        await using Tab tab = await Orders.OpenAsync(site);
        await tab.Boxes("Order").ClickAsync();
        await tab.Button("Time from here").ClickAsync();
        await tab.Boxes("Ship").ClickAsync();
        await tab.Button("Time from Order to here").ClickAsync();
        await tab.Page.GetByRole(AriaRole.Spinbutton, new() { Name = "Limit" }).FillAsync("4");
        await tab.Page.Keyboard.PressAsync("Tab");

        await Expect(tab[".tiles b"]).ToHaveTextAsync(["118", "24 hours", "2.3 days", "5 days", "67.8%", "32.2%"]);
        await Expect(tab["#untimed"]).ToContainTextAsync("2 not yet at Ship");
        await tab["#by"].SelectOptionAsync("by=Region");
        await tab.Button("Later than").ClickAsync();
        await Expect(tab["#breakdown tbody tr"].First.Locator("td"))
            .ToHaveTextAsync([Orders.Regions[0], "40", "38", "5 days", "5 days", "100%"]);

        await tab.Button(Orders.Regions[1]).ClickAsync();
        await Expect(tab[".tiles b"].First).ToHaveTextAsync("40");
        await Expect(tab[".chip > span"]).ToHaveTextAsync($"Region is {Orders.Regions[1]}");
    }

    [Fact]
    public async Task One_click_says_what_sets_the_late_cases_apart()
    {
        await using Tab tab = await Orders.OpenAsync(site, Shipping);
        await tab.Button("What sets the late cases apart").ClickAsync();

        await Expect(tab[".chip > span"]).ToHaveTextAsync("Order to Ship: over 4 d");
        await Expect(tab[".sides span"])
            .ToHaveTextAsync(["The chosen: 38\u00a0cases", "The rest: 82\u00a0cases"]);
        await Expect(tab["#who li"].First).ToContainTextAsync(Orders.Regions[0]);
    }

    [Fact]
    public async Task A_question_is_copied_as_a_deadlines_settings()
    {
        await using Tab tab = await Orders.OpenAsync(site, Shipping);
        await tab.Button("Copy as a deadline").ClickAsync();

        Assert.Equal(
            """{"name":"Ship within 4 d","start":["Order"],"stop":["Ship"],"within":"4d"}""",
            JsonElement.Parse(await tab[".settings"].InnerTextAsync()).Items("deadlines").Single().GetRawText());

        await tab.Button("Try it in a new run").ClickAsync();
        await Expect(tab["#tabs [aria-current]"]).ToHaveTextAsync("Process");
        await tab.GoToAsync("Deadlines");
        await Expect(tab[".deadline h2"]).ToHaveTextAsync("Ship within 4 d");
    }

    [Fact]
    public async Task A_variant_leads_to_its_cases_and_a_case_to_its_events()
    {
        await using Tab tab = await Orders.OpenAsync(site, "tab=variants");
        await Expect(tab["#variants h2"]).ToHaveTextAsync("8\u00a0variants among 120\u00a0cases");
        await tab.Button("Only these").Last.ClickAsync();
        await Expect(tab["#variants h2"]).ToHaveTextAsync("1\u00a0variant among 1\u00a0case");

        await tab.GoToAsync("Cases");
        await Expect(tab[".case-name"]).ToContainTextAsync("<u>11");
        await tab[".case-name"].ClickAsync();
        await Expect(tab[".events tbody td:nth-child(3)"])
            .ToHaveTextAsync(["", "60 minutes", "60 minutes", "60 minutes"]);
    }

    [Fact]
    public async Task Cases_are_listed_a_page_at_a_time_and_without_ids_unless_the_run_keeps_them()
    {
        await using Tab tab = await site.OpenAsync($"/#/runs/{site.SampleId}?tab=cases");
        await tab.Button("Show more (350 left)").ClickAsync();
        await Expect(tab[".case-name"]).ToHaveTextAsync(Enumerable.Range(1, 100).Select(number => $"No. {number}"));
    }

    [Fact]
    public async Task Handovers_are_a_map_and_a_table_of_people_as_their_names_were_typed()
    {
        await using Tab tab = await Orders.OpenAsync(site, "tab=handovers");
        await Expect(tab[".picture .activity > title"]).ToHaveTextAsync([Orders.Seller, Orders.Checker, Orders.Packer]);
        await Expect(tab["#handovers tbody tr"].First.Locator("td"))
            .ToHaveTextAsync([$"{Orders.Seller} → {Orders.Checker}", "120", "60 minutes"]);
    }

    [Fact]
    public async Task A_deadline_lists_its_open_cases_most_urgent_first_and_shows_where_they_stand()
    {
        await using Tab tab = await Orders.OpenAsync(site, "tab=deadlines");
        await Expect(tab[".deadline h2"]).ToHaveTextAsync("<i>Shipping");
        await Expect(tab[".tiles b"]).ToHaveTextAsync(["67.2%", "1", "1", "1"]);
        await Expect(tab[".case-name"]).ToHaveTextAsync(["<u>114", "<u>117"]);
        await Expect(tab[".state"]).ToHaveTextAsync(["Overdue", "At risk"]);

        await tab.Button("Show the open cases on the map").ClickAsync();
        await Expect(tab["#map .badge.overdue, #map .badge.atRisk"]).ToHaveTextAsync(["1", "1"]);
    }

    [Fact]
    public async Task The_report_shows_the_deadline_and_holds_no_case_id_and_no_attributes_value()
    {
        await using Tab tab = await Orders.OpenAsync(site);
        IDownload report = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Button("Save report").ClickAsync());
        using var folder = new TemporaryFolder();
        await report.SaveAsAsync(folder.PathOf("report.html"));
        await tab.Page.GotoAsync(new Uri(folder.PathOf("report.html")).AbsoluteUri);

        await Expect(tab[".deadline .tiles b"]).ToHaveTextAsync(["67.2%", "1", "1", "1"]);
        await Expect(tab["#map .group"]).ToBeVisibleAsync();
        string data = await tab.Page.EvaluateAsync<string>(
            "JSON.stringify({ ...JSON.parse(document.getElementById('data').textContent), sheets: 0, variants: 0 })");
        Assert.All(
            (string[])["<u>", "North", "onerror"], text => Assert.DoesNotContain(text, data, StringComparison.Ordinal));
    }
}
