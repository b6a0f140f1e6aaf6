using Gaspd.Core.Logs;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Models;
using Gaspd.Reports.Files;
using Gaspd.Reports.Results;

namespace Gaspd.Viewer.Tests.Pages;

public sealed class OfflineReportTests(Site site) : IDisposable
{
    private readonly TemporaryFolder folder = new();

    [Fact]
    public async Task The_report_alone_shows_every_model_with_no_network()
    {
        Front front = QuickRun.Sample.Front;
        await using Tab tab = await site.OpenAsync(Write(QuickRun.Sample), new() { Offline = true });
        await tab.ShowsAsync("size", front.Models[front.Knee].Size);
        await Expect(tab["#plot .front .point"]).ToHaveCountAsync(front.Models.Count);

        foreach (FrontModel model in front.Models)
        {
            await tab.Slider("Size").PressAsync(model == front.Models[0] ? "Home" : "ArrowRight");
            await Expect(tab["#map .node, #map .arc"]).ToHaveCountAsync(model.Size);
        }

        Assert.Equal(ModelFormats.Svg.Write(front.Models[^1].ToSdag()), (await tab.DownloadAsync("SVG")).Content);
        await tab.ChooseAsync("DFvM");
        await tab.ShowsAsync("view", "dfvm");
        await tab.ChooseAsync("Its DFG");
        await Expect(tab["#map .node, #map .arc"]).ToHaveCountAsync(front.Models[^1].ToSdag().ToDfg().Size);
    }

    [Fact]
    public async Task Without_scripts_it_shows_the_knee()
    {
        Front front = QuickRun.Sample.Front;
        await using Tab tab = await site.OpenAsync(Write(QuickRun.Sample), new() { JavaScriptEnabled = false });
        await Expect(tab["main .node, main .arc"]).ToHaveCountAsync(front.Models[front.Knee].Size);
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

    private string Write(RunResult run)
    {
        string path = folder.PathOf(ResultPaths.Report);
        File.WriteAllBytes(path, ResultFiles.Of(run).Single(file => file.Path == ResultPaths.Report).Render());
        return new Uri(path).AbsoluteUri;
    }
}
