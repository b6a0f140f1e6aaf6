using System.Net;
using System.Text.Json;
using Gaspd.Core.Models;
using Gaspd.Core.Overview;
using Gaspd.Core.Quality;
using Gaspd.Formats.Models;
using Gaspd.Formats.Pictures;

namespace Gaspd.Viewer.Tests.Api;

public sealed class OverviewRoutesTests(Site site)
{
    private static readonly OverviewFront Front = QuickRun.Sample.Overview!;
    private static readonly LogReplay Replay = new(QuickRun.Sample.Log);

    [Fact]
    public async Task The_first_front_is_the_sliders_and_the_last_is_that_of_the_results()
    {
        JsonElement[] rounds = (await site.GetAsync($"{site.SampleUrl}/overviews")).Items("overviews");
        JsonElement first = await site.GetAsync($"{site.SampleUrl}/overviews/0");
        JsonElement last = await site.GetAsync($"{site.SampleUrl}/overviews/latest");

        Assert.Equal((await site.GetAsync(site.SampleUrl)).Text("overviewRounds"), $"{rounds.Length}");
        Assert.Equal(first.Text("baseline"), first.Text("models"));
        Assert.Equal(Front.Models.Select(model => model.Score.Relevance), Relevances(last.Items("models")));
        Assert.Equal(Relevances(last.Items("models")), Relevances(rounds[^1].Items("points")));

        static IEnumerable<double> Relevances(JsonElement[] models) =>
            models.Select(model => model.GetProperty("stepwiseRelevance").GetDouble());
    }

    [Fact]
    public async Task Maps_come_with_the_counts_and_times_of_the_log()
    {
        string url = $"{site.SampleUrl}/overviews/latest/models";
        Sdag recommended = Replay.Count(Front.Recommended.ToSdag(), MapKind.Overview);

        Assert.Equal(ModelJson.Write(recommended), await BytesAsync($"{url}/recommended"));
        Assert.Equal(
            SvgWriter.Write(recommended, MapMeasure.Times),
            await BytesAsync($"{url}/recommended?format=svg&show=times"));
        Assert.Equal(
            ModelJson.Write(Replay.Count(Front.Baseline[^1].ToSdag(), MapKind.Overview)),
            await BytesAsync($"{url}/9999?view=sliders"));
    }

    [Fact]
    public async Task Grouped_maps_are_served_as_overviews_are()
    {
        string[] orders = ["abc", "acb", "bac", "bca", "cab", "cba"];
        string csv = string.Concat(Enumerable.Range(0, 60)
            .SelectMany(id => $"s{orders[id % 6]}e".Select(activity => $"{id},{activity}\n")));
        JsonElement run =
            await site.RunAsync("name=any-order.csv&generations=0&effort=0.05&max-size=12", "case,activity\n" + csv);
        string url = $"{run.Text("statusUrl")}/grouped";

        JsonElement[] rounds = (await site.GetAsync(url)).Items("grouped");
        JsonElement last = await site.GetAsync($"{url}/latest");
        Sdag map = ModelReader.Read(new MemoryStream(await BytesAsync($"{url}/latest/models/recommended")));

        Assert.Equal(run.Text("overviewRounds"), $"{rounds.Length}");
        Assert.Equal(last.GetProperty("scores").Text("front"), rounds[^1].Text("score"));
        Assert.Equal(last.Text("recommended"), $"{map.Size}");
        Assert.Equal([60, 60, 60], map.Nodes.SelectMany(node => node.Members).Select(member => member.Count!.Value));
    }

    [Fact]
    public async Task A_log_without_times_has_no_time_view()
    {
        JsonElement run =
            await site.RunAsync("name=timeless.csv&method=paper&generations=0", "case,activity\n1,a\n1,b\n");

        HttpResponseMessage response = await site.Http.GetAsync(
            $"{run.Text("statusUrl")}/overviews/latest/models/recommended?format=svg&show=times", Site.Cancellation);

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains("no times", (await response.JsonAsync()).Text("detail"), StringComparison.Ordinal);
    }

    private Task<byte[]> BytesAsync(string url) => site.Http.GetByteArrayAsync(url, Site.Cancellation);
}
