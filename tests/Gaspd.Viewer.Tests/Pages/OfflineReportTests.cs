using Gaspd.Core.Changes;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Overview;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Models;
using Gaspd.Reports.Files;
using Gaspd.Reports.Pages;
using Gaspd.Reports.Results;

namespace Gaspd.Viewer.Tests.Pages;

public sealed class OfflineReportTests(Site site) : IDisposable
{
    private const string Warning = "Skipped 3 rows of <b>old</b> text.";

    private static readonly RunResult Untimed = QuickRun.Of(new LogFile("untimed.csv", Skipping(100), new LogReading
    {
        Warnings = [new LogWarning(Warning, 3)],
        Filter = new FilterSummary(2, 5, 4, 9, "Kept 2 of 5 cases."),
        NoTimes = "No column holds times.",
    }));

    private readonly TemporaryFolder folder = new();

    [Fact]
    public async Task The_report_alone_shows_every_model_with_no_network()
    {
        Front front = QuickRun.Sample.Front;
        await using Tab tab = await site.OpenAsync(Write(QuickRun.Sample), new() { Offline = true });
        await tab.ShowsAsync("size", QuickRun.Sample.Overview!.Grouped!.Recommended.Size);
        await tab.ShowsAsync("view", "grouped");
        await Expect(tab["#period"]).ToContainTextAsync("400\u00a0cases");
        await Expect(tab["#summary h2"]).ToContainTextAsync(
            ["How long they take", "How they end", "The costliest waits", "Cases started each"]);
        await tab.Switch("Groups").UncheckAsync();
        await tab.ShowsAsync("size", QuickRun.Sample.Overview.Recommended.Size);
        await tab.OpenMethodAsync();
        await tab.ChooseAsync("Sliders");
        await tab.ShowsAsync("view", "sliders");
        await tab.Switch("Strict").CheckAsync();
        await tab.ShowsAsync("view", "model");
        await tab.ShowsAsync("size", front.Models[front.Knee].Size);
        await Expect(tab["#plot .front .point"]).ToHaveCountAsync(front.Models.Count);

        foreach (FrontModel model in front.Models)
        {
            await tab.Slider("Size").PressAsync(model == front.Models[0] ? "Home" : "ArrowRight");
            await Expect(tab["#map .node, #map .arc"]).ToHaveCountAsync(model.Size);
        }

        Assert.Equal(
            ModelFormats.Svg.Write(new LogReplay(QuickRun.Sample.Log).Count(front.Models[^1].ToSdag(), MapKind.Strict)),
            (await tab.DownloadAsync("SVG")).Content);
        await tab.ChooseAsync("DFvM");
        await tab.ShowsAsync("view", "dfvm");
        await tab.ChooseAsync("Its DFG");
        await Expect(tab["#map .node, #map .arc"]).ToHaveCountAsync(front.Models[^1].ToSdag().ToDfg().Size);
    }

    [Fact]
    public async Task Without_scripts_it_shows_the_warnings_and_the_recommended_map()
    {
        await using Tab tab = await site.OpenAsync(Write(Untimed), new() { JavaScriptEnabled = false });
        await Expect(tab["main .node, main .arc"]).ToHaveCountAsync(Untimed.Overview!.Grouped!.Recommended.Size);
        await Expect(tab["main .warning"]).ToHaveTextAsync($"Warning: {Warning}");
    }

    [Fact]
    public async Task Warnings_and_filters_stand_above_the_map_and_a_log_without_times_says_why()
    {
        await using Tab tab = await site.OpenAsync(Write(Untimed));
        await Expect(tab["#notices > *"]).ToHaveTextAsync([$"Warning: {Warning}", "Kept 2 of 5 cases."]);
        await Expect(tab["#no-times"]).ToHaveTextAsync("No column holds times.");
        await Expect(tab.Radio("Times")).ToBeDisabledAsync();
    }

    [Fact]
    public async Task A_run_without_overview_maps_opens_at_the_strict_knee()
    {
        await using Tab tab = await site.OpenAsync(Write(Untimed with { Overview = null }));
        await tab.ShowsAsync("view", "model");
        await tab.ShowsAsync("size", Untimed.Front.Models[Untimed.Front.Knee].Size);
        await Expect(tab["#kinds"]).ToBeHiddenAsync();
    }

    [Theory]
    [InlineData(0.9, 0)]
    [InlineData(1.0, 1)]
    public async Task It_says_where_the_gain_over_the_sliders_is_gone_on_held_out_cases(double heldOut, int notices)
    {
        OverviewModel map = Untimed.Overview!.Recommended;
        var front = new OverviewFront([Scored(0.9, heldOut)], [Scored(1, 1)], 2, 2);
        await using Tab tab = await site.OpenAsync(Write(Untimed with { Overview = front }));

        await Expect(tab["#held-out"]).ToContainTextAsync(FormattableString.Invariant($"{heldOut:F2} bits"));
        await Expect(tab["#gain-gone"]).ToHaveCountAsync(notices);

        OverviewModel Scored(double learned, double rest) => new(
            map.Graph with { Score = new StepwiseScore(learned, 1) },
            new StepwiseScore(rest, 1),
            map.Activities,
            map.Cases);
    }

    [Fact]
    public async Task A_watched_run_lists_its_changes_above_the_map()
    {
        Comparison changes = LogComparison.Of(Skipping(0), Skipping(150));
        await using Tab tab = await site.OpenAsync(Write(Untimed with { Changes = changes }));
        await Expect(tab["#changes summary"]).ToHaveTextAsync(changes.Summary);
        await Expect(tab["#changes li"]).ToHaveTextAsync(changes.Changes.Select(change => change.Text));
    }

    [Fact]
    public async Task A_comparison_colours_a_change_even_where_the_map_has_no_arc_for_it()
    {
        Change[] changes =
        [
            new(ChangeKind.Flow, "<a>", "c", (0, 0.3), 0, "<a> goes straight to c."),
            new(ChangeKind.Time, "b", "c", (60, 10_800), 0, "Slower."),
            new(ChangeKind.Activity, null, "b", (1, 0.7), 0, "Less of b."),
            new(ChangeKind.Activity, null, "x", (0, 0.1), 0, "More of x."),
        ];
        Sdag map = new LogReplay(Skipping(150)).Count(DrawnModels.Chain(["<a>", "b", "c"]), MapKind.Overview);
        await using Tab tab = await site.OpenAsync(Write(ComparisonReport.Write(
            "<i>old", "new", new Comparison(500, 500, true, changes, "It has changed."), map, [Warning])));

        await Expect(tab["h1"]).ToHaveTextAsync("<i>old → new");
        await Expect(tab["#notices"]).ToContainTextAsync(Warning);
        await Expect(tab["#changes p"])
            .ToHaveTextAsync(["<a> goes straight to c.", "Slower.", "Less of b.", "More of x. (Not on the map.)"]);
        await Expect(tab[".label[data-from='1'][data-to='3']"]).ToHaveTextAsync("(1) 0% → 30%");
        await Expect(tab[".arc[data-from='1'][data-to='3'] [stroke]"])
            .ToHaveAttributeAsync("stroke", ChangeMap.ColourOf(changes[0]));
        await Expect(tab[".label[data-from='2'][data-to='3']"]).ToHaveTextAsync("(2) 60 s → 3 h");
        await Expect(tab.Boxes("b")).ToContainTextAsync("(3) 100% → 70%");
    }

    [Fact]
    public async Task Names_show_as_typed()
    {
        const string Name = "</script>\"\\N\"=1+1审批.csv";
        await using Tab tab = await site.OpenAsync(
            Write(QuickRun.Of(new LogFile(Name, EventLog.FromTraces([AwkwardNames.All]), new LogReading()))));

        await tab.Slider("Size").PressAsync("End");
        await Expect(tab["h1"]).ToHaveTextAsync(Name);
        await Expect(tab["#map .activity > text:first-of-type"]).ToHaveTextAsync(AwkwardNames.All);
    }

    public void Dispose() => folder.Dispose();

    // 500 cases, of which some skip the middle step.
    private static EventLog Skipping(int cases) => EventLog.FromTraces(
        Enumerable.Range(0, 500).Select(index => index < cases ? ["<a>", "c"] : (string[])["<a>", "b", "c"]));

    private string Write(RunResult run) =>
        Write(ResultFiles.Of(run).Single(file => file.Path == ResultPaths.Report).Render());

    private string Write(byte[] page)
    {
        string path = folder.PathOf(ResultPaths.Report);
        File.WriteAllBytes(path, page);
        return new Uri(path).AbsoluteUri;
    }
}
