using Gaspd.Core.Models;
using Gaspd.Core.Overview;
using Gaspd.Core.Quality;
using Gaspd.Formats.Pictures;
using Microsoft.Playwright;

namespace Gaspd.Viewer.Tests.Pages;

public sealed class OverviewTests(Site site)
{
    private static readonly OverviewModel Recommended = QuickRun.Sample.Overview!.Recommended;
    private static readonly Sdag Map = new LogReplay(QuickRun.Sample.Log).Count(Recommended.ToSdag(), MapKind.Overview);

    [Fact]
    public async Task The_recommended_map_opens_whole_and_readable_on_a_laptop()
    {
        await using Tab tab = await OpenAsync(site.SampleId);

        await tab.ShowsAsync("size", Recommended.Size);
        await Expect(tab["#map .label"]).ToHaveTextAsync(Map.Arcs.Select(arc => Caption.Whole(arc.Count!.Value)));
        await Expect(tab["#overview"]).ToBeHiddenAsync();
        Assert.InRange(
            await tab["#map > svg"].EvaluateAsync<double>(
                "map => map.getScreenCTM().a * map.getAttribute('font-size')"),
            12,
            20);
        await Expect(tab["#meaning"]).ToContainTextAsync("our own measure");
        await Expect(tab["#held-out"])
            .ToContainTextAsync(FormattableString.Invariant($"{Recommended.Holdout!.Value.Relevance:F2} bits"));

        await Expect(tab["#meaning"]).ToBeHiddenAsync();
        await tab.Switch("Strict").PressAsync("Space");
        await tab.ShowsAsync("view", "model");
        await Expect(tab["#difference"]).ToBeVisibleAsync();
    }

    [Fact]
    public async Task The_time_view_ranks_the_waits_and_is_kept_in_the_url_and_in_downloads()
    {
        SdagArc[] costliest = [.. Map.Arcs.OrderByDescending(arc => arc.Time?.Total).Take(2)];
        await using Tab tab = await OpenAsync(site.SampleId);

        await tab.Radio("Counts").PressAsync("ArrowRight");
        await tab.ShowsAsync("show", "times");
        await tab.Page.ReloadAsync();
        await tab.ShowsAsync("show", "times");
        await Expect(tab["#waits button"]).ToContainTextAsync(costliest.Select(NameOf));
        await Expect(tab["#waits li"].First).ToContainTextAsync(Durations.Describe(costliest[0].Time!.Value.Total));
        await Expect(tab["#durations .bar"].First).ToBeAttachedAsync();
        Assert.Equal(SvgWriter.Write(Map, MapMeasure.Times), (await tab.DownloadAsync("SVG")).Content);

        await tab["#waits button"].First.PressAsync("Enter");
        await Expect(tab["#selection h2"]).ToHaveTextAsync(NameOf(costliest[0]));
    }

    [Fact]
    public async Task The_keyboard_reaches_the_variants_through_a_box_and_through_its_arcs()
    {
        int first = new MapFlow(Map).Order[1];
        SdagArc busiest = Map.Arcs.Where(arc => arc.From == first).MaxBy(arc => arc.Count);
        await using Tab tab = await OpenAsync(site.SampleId);

        await tab["#map"].FocusAsync();
        await PressAsync(tab, "Tab", "Tab", "Enter");
        await Expect(tab["#selection h2"]).ToHaveTextAsync(Map.Nodes[first].Label!);
        await Expect(tab["#selection .variants b"].First).ToHaveTextAsync(Caption.Whole(QuickRun.Sample.Log.Cases(0)));

        // Past Close and the four questions.
        await PressAsync(tab, "Tab", "Tab", "Tab", "Tab", "Tab", "Tab", "Enter");
        await Expect(tab["#selection h2"]).ToHaveTextAsync(NameOf(busiest));
        await Expect(tab["#selection .variants .marked"].First).ToHaveTextAsync(Map.Nodes[first].Label!);

        await PressAsync(tab, "Escape");
        await Expect(tab["#selection"]).ToBeHiddenAsync();
        await Expect(tab["#map"]).ToBeFocusedAsync();

        await tab[$"#map .label[data-from='{first}'][data-to='{busiest.To}']"].ClickAsync();
        await Expect(tab["#selection h2"]).ToHaveTextAsync(NameOf(busiest));
    }

    [Fact]
    public async Task A_box_says_where_its_steps_without_an_arc_went()
    {
        Escape[] escapes = [.. Map.Escapes.Where(escape => escape.From == Map.Escapes.MaxBy(e => e.Count).From)];
        await using Tab tab = await OpenAsync(site.SampleId);

        await tab[$"#map [data-id='{escapes[0].From}']"].ClickAsync();
        await Expect(tab["#escapes li"]).ToContainTextAsync(escapes.Select(escape => $"→ {escape.Label ?? "end"}"));
        await Expect(tab["#escapes b"]).ToHaveTextAsync(escapes.Select(escape => Caption.Whole(escape.Count)));
    }

    private static string NameOf(SdagArc arc) => $"{Map.Nodes[arc.From].Label} → {Map.Nodes[arc.To].Label}";

    private static async Task PressAsync(Tab tab, params string[] keys)
    {
        foreach (string key in keys)
        {
            await tab.Page.Keyboard.PressAsync(key);
        }
    }

    private async Task<Tab> OpenAsync(string id)
    {
        Tab tab = await site.OpenAsync(
            $"/#/runs/{id}?view=overview",
            new() { ViewportSize = new ViewportSize { Width = 1366, Height = 768 } });
        await tab.ShowsAsync("view", "overview");
        return tab;
    }
}
