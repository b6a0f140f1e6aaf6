using System.Net;
using System.Text.Json;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Measures;

namespace Gaspd.Viewer.Tests.Api;

public sealed class QuestionRoutesTests(Site site)
{
    private const string Clock = "start=Receive order&stop=Ship order&cancel=Cancel order&within=7d";
    private const string Deadlines =
        """[{"name":"S","start":"Receive order","stop":"Ship order","cancel":"Cancel order","within":"7d"}]""";

    private static readonly string OrdersPath = Path.Combine(Repository.Root, "samples", "orders.csv");
    private static Task<JsonElement>? orders;

    [Fact]
    public async Task A_measure_is_that_of_the_library_on_top_of_the_runs_own_filters()
    {
        var options = new LogOptions
        {
            Start = "Receive order",
            Stop = "Ship order",
            Where = "Region!=West,Amount>=1000",
            TimeZone = "Europe/Berlin",
            Hours = "Mon-Fri 08:00-17:00",
        };
        var question = new MeasureOptions { Cancel = "Cancel order", Within = "7d", By = "Region" };
        MeasureAnswer expected =
            LogMeasure.Answer(LogMeasure.Read(OrdersPath, question, options, Site.Cancellation), options, question);

        Assert.Equal(
            MeasureJson.Write(expected),
            await site.Http.GetByteArrayAsync(
                $"{await OrdersAsync()}/measure?{Clock}&by=Region&where=Amount>=1000"
                    + $"&time-zone=Europe/Berlin&hours={options.Hours}",
                Site.Cancellation));
    }

    [Theory]
    [InlineData("measure?by=Amount", "rows")]
    [InlineData("measure?every=quarter", "rows")]
    [InlineData("variants?take=3", "variants")]
    public async Task The_filter_of_a_row_keeps_its_cases(string route, string list)
    {
        string run = await OrdersAsync();
        JsonElement[] rows = (await site.GetAsync($"{run}/{route}")).Items(list);
        Assert.NotEmpty(rows);
        foreach (JsonElement row in rows)
        {
            JsonElement kept = await site.GetAsync($"{run}/measure?filter={Uri.EscapeDataString(row.Text("filter"))}");
            Assert.Equal(row.Text("cases"), kept.Text("cases"));
        }
    }

    [Fact]
    public async Task A_map_is_recounted_for_the_cases_of_one_of_its_arcs_and_a_rerun_takes_the_same()
    {
        string run = await OrdersAsync();
        string file =
            (await site.GetAsync($"{run}/files/front.json")).GetProperty("overview").Items("models")[^1].Text("file");
        JsonElement[] arcs = (await site.GetAsync($"{run}/files/{file}")).Items("arcs");
        (int index, JsonElement rare) = arcs.Index().MinBy(arc => arc.Item.GetProperty("count").GetInt32());
        string filter = "filter=" + Uri.EscapeDataString($"through={file}@{rare.Text("from")}-{rare.Text("to")}");

        JsonElement recounted = await site.GetAsync($"{run}/files/{file}?{filter}");
        string cases = (await site.GetAsync($"{run}/cases?{filter}")).Text("total");
        JsonElement rerun = await site.FinishAsync(await site.PostAsync($"{run}/rerun?{filter}"));

        Assert.Equal(rare.Text("count"), recounted.Items("arcs")[index].Text("count"));
        Assert.InRange(int.Parse(cases, null), 1, rare.GetProperty("count").GetInt32());
        Assert.Equal(cases, recounted.Items("nodes")[0].Text("count"));
        Assert.Equal(cases, (await site.GetAsync($"{rerun.Text("statusUrl")}/log")).Text("cases"));
    }

    [Fact]
    public async Task Without_the_cases_option_only_the_open_cases_of_a_deadline_are_named()
    {
        string run = await OrdersAsync();
        foreach (string route in (string[])[
            "cases", "attributes", "measure?by=Case ID", "handovers?by=case id", "measure?where=Case ID~SO",
            "measure?activity=Case ID", "compare?where=Region=North", "files/deadlines.json"])
        {
            using HttpResponseMessage answer = await site.Http.GetAsync($"{run}/{route}", Site.Cancellation);
            Assert.Equal(route.Contains("ID", StringComparison.OrdinalIgnoreCase), !answer.IsSuccessStatusCode);
            Assert.DoesNotContain(
                "SO-0", await answer.Content.ReadAsStringAsync(Site.Cancellation), StringComparison.Ordinal);
        }

        string listed = await site.Http.GetStringAsync($"{run}/files/deadlines.csv", Site.Cancellation);
        Assert.Equal(
            listed.Split('\n')[1..^1].Select(row => row.Split(',')[1]),
            (await site.GetAsync($"{run}/cases?deadline=S")).Items("cases").Select(one => one.Text("id")));
    }

    [Theory]
    [InlineData("measure?withn=1d", "Unknown option 'withn'")]
    [InlineData("measure?within=1d&within=2d", "given twice")]
    [InlineData("variants?stop=Ship order", "only say what")]
    [InlineData("files/front.json?with=Ship order", "only its maps")]
    [InlineData("compare", "no rest")]
    public async Task No_parameter_is_ignored(string route, string words)
    {
        using HttpResponseMessage answer =
            await site.Http.GetAsync($"{await OrdersAsync()}/{route}", Site.Cancellation);
        Assert.Equal(HttpStatusCode.BadRequest, answer.StatusCode);
        Assert.Contains(words, (await answer.JsonAsync()).Text("detail"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_run_whose_log_was_overwritten_answers_for_its_own_times_but_not_for_attributes()
    {
        static string Log(int hour) =>
            $"case,activity,timestamp,Region\n1,a,2025-01-01 00:00,EU\n1,b,2025-01-01 0{hour}:00,EU";
        string old = (await site.RunAsync($"name=daily.csv&{Site.Quick}", Log(1))).Text("statusUrl");
        await site.RunAsync($"name=daily.csv&{Site.Quick}", Log(2));

        using HttpResponseMessage refusal = await site.Http.GetAsync($"{old}/measure?by=Region", Site.Cancellation);

        Assert.Equal("3600", (await site.GetAsync($"{old}/measure?stop=b")).GetProperty("seconds").Text("median"));
        Assert.Equal(HttpStatusCode.Conflict, refusal.StatusCode);
        Assert.Contains("deleted or changed", (await refusal.JsonAsync()).Text("detail"), StringComparison.Ordinal);
    }

    private async Task<string> OrdersAsync() => (await (orders ??= site.RunAsync(
        $"name=questions/orders.csv&where=Region!=West&deadlines={Uri.EscapeDataString(Deadlines)}&{Site.Quick}",
        await File.ReadAllTextAsync(OrdersPath, Site.Cancellation)))).Text("statusUrl");
}
