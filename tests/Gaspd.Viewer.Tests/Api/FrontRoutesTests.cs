using System.Text.Json;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;
using Gaspd.Formats.Models;

namespace Gaspd.Viewer.Tests.Api;

public sealed class FrontRoutesTests(Site site)
{
    private static readonly Front Front = QuickRun.Sample.Front;
    private static readonly LogReplay Replay = new(QuickRun.Sample.Log);

    [Fact]
    public async Task Each_generation_gives_its_own_front_and_models()
    {
        JsonElement[] rounds = (await site.GetAsync($"{site.SampleUrl}/fronts")).Items("fronts");
        Assert.Equal((await site.GetAsync(site.SampleUrl)).Text("rounds"), $"{rounds.Length}");
        Assert.NotEqual(rounds[0].Text("points"), rounds[^1].Text("points"));
        foreach (JsonElement round in rounds)
        {
            string url = $"{site.SampleUrl}/fronts/{round.Text("generation")}";
            JsonElement[] models = (await site.GetAsync(url)).Items("models");
            Assert.Equal(
                round.Items("points").Select(point => point.Text("relevance")),
                models.Select(model => model.Text("relevance")));
            JsonElement sheet = await site.GetAsync($"{url}/models/{models[^1].Text("size")}/sheet");
            Assert.Equal(
                models[^1].GetProperty("relevance").GetDouble(), sheet.GetProperty("relevance").GetDouble(), 1e-9);
        }
    }

    [Fact]
    public async Task A_model_comes_in_every_format_that_is_listed()
    {
        JsonElement[] listed = (await site.GetAsync("/api/formats")).Items("formats");
        Assert.Equal(ModelFormats.All.Select(format => format.Name), listed.Select(format => format.Text("name")));
        foreach (ModelFormat format in ModelFormats.All)
        {
            HttpResponseMessage response = await site.Http.GetAsync(
                $"{site.SampleUrl}/fronts/latest/models/knee?view=dfg&format={format.Name}", Site.Cancellation);
            Assert.Equal(
                format.Write(Replay.Count(Front.Models[Front.Knee].ToSdag().ToDfg(), MapKind.Strict)),
                await response.Content.ReadAsByteArrayAsync(Site.Cancellation));
            Assert.EndsWith(
                $"-dfg{format.Extension}",
                response.Content.Headers.ContentDisposition!.FileNameStar,
                StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task The_dfvm_view_is_the_largest_baseline_map_within_the_size()
    {
        Sdag expected = Replay.Count(Front.Baseline[1].ToSdag(), MapKind.Strict);
        string url = $"{site.SampleUrl}/fronts/latest/models/{Front.Baseline[2].Size - 1}?view=dfvm";
        Assert.Equal(ModelJson.Write(expected), await site.Http.GetByteArrayAsync(url, Site.Cancellation));
    }
}
