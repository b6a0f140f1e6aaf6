using System.Text.Json;
using System.Text.RegularExpressions;
using Gaspd.Core.Logs;
using Gaspd.Formats.Pictures;
using Microsoft.Playwright;

namespace Gaspd.Viewer.Tests.Pages;

public sealed partial class UploadTests(Site site)
{
    [Fact]
    public async Task A_log_is_dropped_corrected_and_started_and_its_front_grows_until_it_is_cancelled()
    {
        EventLog sample = QuickRun.Sample.Log;
        string log = (await File.ReadAllTextAsync(Repository.SampleLog, Site.Cancellation)).Replace(
            "Case ID,Activity", "Foo,Bar", StringComparison.Ordinal);
        await using Tab tab = await site.OpenAsync("/");
        List<string> bodies = [];
        tab.Page.Request += (_, request) => bodies.AddRange(
            request.Method == "POST" && !request.Url.Contains("upload=", StringComparison.Ordinal)
                ? [new Uri(request.Url).AbsolutePath]
                : []);
        IJSHandle files = await tab.Page.EvaluateHandleAsync(
            "log => { const files = new DataTransfer(); files.items.add(new File([log], "
            + "'renamed.csv')); return files; }",
            log);
        await tab["#drop"].DispatchEventAsync("drop", new { dataTransfer = files });

        await Expect(tab["#understood"]).ToContainTextAsync("Case column");
        await tab["[name=case]"].SelectOptionAsync("Foo");
        await tab["[name=activity]"].SelectOptionAsync("Bar");
        await Expect(tab["#understood .notice"]).ToHaveCountAsync(0);
        await Expect(tab["#understood dd"])
            .ToHaveTextAsync(new[]
            {
                sample.CaseCount, sample.EventCount, sample.Activities.Count, sample.VariantCount,
            }.Select(Caption.Whole));
        await Expect(tab["#top-variants li"].First).ToContainTextAsync(sample.Names(0)[0]);

        // So many generations that the run is still going whenever the test looks.
        await tab.Page.GetByText("Search options").ClickAsync();
        await tab.Page.GetByLabel("Generations").FillAsync("10000");
        await tab.Button("Start discovery").ClickAsync();
        await tab.ShowsAsync("view", "grouped");
        Assert.Equal(["/api/uploads"], bodies);
        await tab.Switch("Strict").CheckAsync();
        await tab.ShowsAsync("view", "model");
        await tab.OpenMethodAsync();
        await Expect(tab["#map"]).ToHaveAttributeAsync("data-generation", AnyNumber());
        await Expect(tab["#map"]).Not.ToHaveAttributeAsync(
            "data-generation", (await tab["#map"].GetAttributeAsync("data-generation"))!);

        await tab.Slider("Generation").PressAsync("Home");
        await tab.ShowsAsync("generation", 0);
        await Expect(tab.Slider("Generation")).Not.ToHaveAttributeAsync(
            "max", (await tab.Slider("Generation").GetAttributeAsync("max"))!);
        await Expect(tab.Slider("Generation")).ToHaveValueAsync("0");

        await tab.Button("Cancel").ClickAsync();
        await Expect(tab["#actions"]).ToContainTextAsync("Cancelled");
        await Expect(tab["#map .activity"].First).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_log_with_starts_and_completions_is_read_in_pairs_unless_the_user_declines()
    {
        await using Tab tab = await site.OpenAsync("/");
        await tab.PickFileAsync("work.csv", """
            case,activity,lifecycle,timestamp
            1,Cut,start,2025-03-03T08:00
            1,Cut,complete,2025-03-03T10:00
            1,Weld,start,2025-03-03T10:30
            1,Weld,complete,2025-03-03T15:00
            """);
        ILocator events = tab["#understood dd"].Nth(1);

        await Expect(events).ToHaveTextAsync("2");
        await tab["#pairs"].UncheckAsync();
        await Expect(events).ToHaveTextAsync("4");
    }

    [Fact]
    public async Task A_file_above_the_hosts_limit_is_not_sent_and_the_page_says_what_to_do()
    {
        // The local host has no limit, so this gives the answer of one that has.
        await using Tab tab = await site.OpenAsync("/");
        await tab.Page.RouteAsync(
            "**/api/limits", route => route.FulfillAsync(new() { Json = new { maxUploadBytes = 1 << 20 } }));
        int posts = 0;
        tab.Page.Request += (_, request) => posts += request.Method == "POST" ? 1 : 0;

        await tab.PickFileAsync("large.csv", new string('x', 3 << 19));

        await Expect(tab["#understood"]).ToContainTextAsync("This file has 1.5 MB, and this host takes at most 1 MB");
        await Expect(tab["#understood"]).ToContainTextAsync("gaspd submit");
        await Expect(tab.Button("Start discovery")).ToBeDisabledAsync();
        Assert.Equal(0, posts);
    }

    [Fact]
    public async Task A_failed_run_says_why_in_the_list_and_on_its_page_and_can_be_deleted()
    {
        JsonElement run = await site.RunAsync("name=broken.xes", "<html></html>");
        string message = run.GetProperty("error").Text("message");
        await using Tab tab = await site.OpenAsync($"/#/runs/{run.Text("id")}");
        await Expect(tab["main"]).ToContainTextAsync(message);

        await tab.Page.GetByText("Back to all runs").ClickAsync();
        ILocator row = tab[$"[data-id='{run.Text("id")}']"];
        await Expect(row).ToContainTextAsync(message);
        tab.Page.Dialog += async (_, question) => await question.AcceptAsync();
        await row.GetByRole(AriaRole.Button).ClickAsync();
        await Expect(row).ToHaveCountAsync(0);

        await tab.Page.GoBackAsync();
        await Expect(tab["h1"]).ToHaveTextAsync("No such run");
    }

    [Fact]
    public async Task Names_show_as_typed_from_the_preview_to_the_map()
    {
        const string Name = "<i>\"N\" =1+1 &amp; 审批 #1?%20.csv";
        await using Tab tab = await site.OpenAsync("/");
        await tab.PickFileAsync(Name, AwkwardNames.Csv);
        await Expect(tab["#preview-name"]).ToHaveTextAsync(Name);
        await Expect(tab["#top-variants li:first-child .step"]).ToHaveTextAsync(AwkwardNames.All);

        await tab.Page.GetByText("Search options").ClickAsync();
        await tab.Page.GetByLabel("Generations").FillAsync("0");
        await tab.Page.GetByLabel("Method").SelectOptionAsync("paper");
        await tab.Button("Start discovery").ClickAsync();
        await Expect(tab["#actions"]).ToContainTextAsync("Finished");
        await tab.Switch("Strict").CheckAsync();
        await tab.ShowsAsync("view", "model");
        await tab.Slider("Size").PressAsync("Home");
        await Expect(tab["h1"]).ToHaveTextAsync(Name);
        await Expect(tab["#map .activity > text:first-of-type"]).ToContainTextAsync(AwkwardNames.All);

        IDownload report = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Button("Save report").ClickAsync());
        Assert.StartsWith(
            "<!doctype html>",
            await File.ReadAllTextAsync(await report.PathAsync(), Site.Cancellation),
            StringComparison.Ordinal);
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "All runs" }).ClickAsync();
        await Expect(tab["#runs a"].First).ToHaveTextAsync(Name);
    }

    [Fact]
    public async Task Where_the_api_wants_a_key_the_page_asks_for_it_and_sends_it_only_as_a_header()
    {
        // This stands in for the check that the Functions host makes before it calls the app.
        await using Tab tab = await site.OpenAsync("/");
        await tab.Page.RouteAsync("**/api/**", route =>
            route.Request.Headers.GetValueOrDefault("x-functions-key") == "open-sesame"
                ? route.ContinueAsync()
                : route.FulfillAsync(new() { Status = 401 }));
        await tab.Page.GotoAsync($"{site.Http.BaseAddress}#/runs/{site.SampleId}");

        await tab.Page.GetByLabel("Function key").FillAsync("wrong");
        await tab.Button("Continue").ClickAsync();
        await Expect(tab["#key-title"]).ToHaveTextAsync("That key was refused");
        await tab.Page.GetByLabel("Function key").FillAsync("open-sesame ");
        await tab.Button("Continue").ClickAsync();

        await tab.ShowsAsync("view", "grouped");
        Assert.NotEmpty((await tab.DownloadAsync("SVG")).Content);
        Assert.DoesNotContain("sesame", tab.Page.Url + await tab.Page.ContentAsync(), StringComparison.Ordinal);
    }

    [GeneratedRegex(@"^\d+$")]
    private static partial Regex AnyNumber();
}
