using System.Globalization;
using System.Text.Json;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;
using Gaspd.Formats.Models;
using Microsoft.Playwright;

namespace Gaspd.Viewer.Tests.Pages;

public sealed class ExplorerTests(Site site)
{
    private static readonly Front Front = QuickRun.Sample.Front;

    [Fact]
    public async Task The_strict_maps_start_at_the_knee_with_the_facts_beside_the_map()
    {
        FrontModel knee = Front.Models[Front.Knee];
        await using Tab tab = await OpenAsync();

        await tab.ShowsAsync("size", knee.Size);
        await Expect(tab["#map .node"].First).ToContainTextAsync($"of {QuickRun.Sample.Log.CaseCount:N0} cases");
        await Expect(tab["#map .node, #map .arc"]).ToHaveCountAsync(knee.Size);
        await Expect(tab["#meaning"])
            .ToContainTextAsync(knee.Score.Relevance.ToString("F2", CultureInfo.InvariantCulture));
        await Expect(tab["#held-out"])
            .ToContainTextAsync(knee.Holdout!.Value.Relevance.ToString("F2", CultureInfo.InvariantCulture));
        await Expect(tab["#uncovered li:first-child .leaves"]).ToBeVisibleAsync();
        await Expect(tab["#plot .point"]).ToHaveCountAsync(Front.Models.Count + Front.Baseline.Count);
        await Expect(tab["#plot .holdout"]).ToHaveCountAsync(2);
    }

    [Fact]
    public async Task Both_sliders_move_by_keyboard_and_the_url_keeps_the_model()
    {
        await using Tab tab = await OpenAsync();
        await tab.Slider("Size").PressAsync("ArrowLeft");
        await tab.ShowsAsync("size", Front.Models[Front.Knee - 1].Size);

        JsonElement largest = (await site.GetAsync($"{site.SampleUrl}/fronts/0")).Items("models")[^1];
        await tab.Slider("Generation").PressAsync("Home");
        await tab.ShowsAsync("generation", 0);
        await tab.Slider("Size").PressAsync("Home");
        await tab.Slider("Size").PressAsync("End");
        await tab.ShowsAsync("size", largest.Text("size"));
        Assert.EndsWith(
            $"#/runs/{site.SampleId}?generation=0&size={largest.Text("size")}", tab.Page.Url, StringComparison.Ordinal);

        await tab.Page.ReloadAsync();
        await tab.ShowsAsync("generation", 0);
        await Expect(tab["#meaning"])
            .ToContainTextAsync(
                largest.GetProperty("relevance").GetDouble().ToString("F2", CultureInfo.InvariantCulture));
    }

    [Fact]
    public async Task A_point_of_the_plot_opens_its_model_which_downloads_in_any_format()
    {
        FrontModel model = Front.Models[0];
        await using Tab tab = await OpenAsync();
        await tab[$"#plot .front [data-size='{model.Size}']"].ClickAsync();
        await tab.ShowsAsync("size", model.Size);

        await Expect(tab["#formats button"]).ToHaveCountAsync(ModelFormats.All.Count);
        (string name, byte[] content) = await tab.DownloadAsync(ModelFormats.Dot.Title);
        Assert.Equal($"claims-size-{model.Size}.dot", name);
        Assert.Equal(
            DotWriter.Write(new LogReplay(QuickRun.Sample.Log).Count(model.ToSdag(), MapKind.Strict)), content);
    }

    [Fact]
    public async Task The_map_toggles_to_its_dfg_and_to_dfvm_and_back()
    {
        FrontModel model = Front.Models.Last(model => model.ToSdag().ToDfg().Size < model.Size);
        await using Tab tab = await OpenAsync($"?size={model.Size}");

        await tab.DownloadAsync("pm4py DFG");
        await Expect(tab["#pointed"])
            .ToHaveTextAsync(string.Join(' ', ModelFormats.Named("dfg").Losses(model.ToSdag())));

        await tab.ChooseAsync("Its DFG");
        await Expect(tab["#map .node, #map .arc"]).ToHaveCountAsync(model.ToSdag().ToDfg().Size);
        await tab.ChooseAsync("DFvM");
        await tab.ShowsAsync("view", "dfvm");
        await tab.ShowsAsync("size", Front.Baseline.Last(rival => rival.Size <= model.Size).Size);
        await tab.ChooseAsync("Model");
        await tab.ShowsAsync("view", "model");
        await tab.ShowsAsync("size", model.Size);
    }

    [Fact]
    public async Task Pointing_lights_the_nodes_of_one_activity_and_adds_up_their_counts()
    {
        FrontModel model = Front.Models.Last(model => model.ToSdag().ToDfg().Size < model.Size);
        SdagNode[] twins = [.. model.ToSdag().Nodes.Where(node => node.Label is not null)
            .GroupBy(node => node.Label)
            .First(nodes => nodes.Count() > 1)];
        await using Tab tab = await OpenAsync($"?size={model.Size}");
        await tab.Button("Fit").ClickAsync();

        await tab[$"#map [data-id='{twins[0].Id}']"].HoverAsync();
        await Expect(tab["#map .node.lit > title"]).ToHaveTextAsync(twins.Select(node => node.Label!));
        await Expect(tab["#pointed"]).ToContainTextAsync($"in its {twins.Length} places");
    }

    [Fact]
    public async Task The_map_pans_zooms_and_fits()
    {
        await using Tab tab = await OpenAsync();
        await tab.Button("Fit").ClickAsync();
        LocatorBoundingBoxResult fitted = await PaperAsync();

        await tab.Page.Mouse.MoveAsync(200, 400);
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(260, 400);
        await tab.Page.Mouse.UpAsync();
        Assert.Equal(fitted.X + 60, (await PaperAsync()).X, 1.0);

        await tab["#map"].PressAsync("+");
        Assert.Equal(1.4 * fitted.Width, (await PaperAsync()).Width, 1.0);
        await Expect(tab["#overview"]).ToBeVisibleAsync();

        await tab["#map"].PressAsync("0");
        await Expect(tab["#overview"]).ToBeHiddenAsync();
        Assert.Equal((fitted.X, fitted.Width), ((await PaperAsync()).X, (await PaperAsync()).Width));

        async Task<LocatorBoundingBoxResult> PaperAsync() => (await tab["#map .paper"].BoundingBoxAsync())!;
    }

    [Fact]
    public async Task Nothing_is_wider_than_a_phone()
    {
        await using Tab tab = await site.OpenAsync("/", new() { ViewportSize = new() { Width = 360, Height = 740 } });
        foreach (string part in new[] { $"[data-id='{site.SampleId}'] a", "#method > summary", "#meaning" })
        {
            await tab[part].WaitForAsync();
            Assert.Equal(360, await tab.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            await tab[part].ClickAsync();
        }
    }

    private async Task<Tab> OpenAsync(string query = "?view=model")
    {
        Tab tab = await site.OpenAsync($"/#/runs/{site.SampleId}{query}");
        await tab.ShowsAsync("view", "model");
        await tab.OpenMethodAsync();
        return tab;
    }
}
