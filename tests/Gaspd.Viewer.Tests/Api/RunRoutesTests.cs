using System.Net;
using System.Text.Json;
using Gaspd.Reports.Files;

namespace Gaspd.Viewer.Tests.Api;

public sealed class RunRoutesTests(Site site)
{
    private const string Log = "case,activity\n1,a\n1,b\n2,a\n";

    [Fact]
    public async Task A_submitted_log_gives_the_files_of_a_search_in_this_process()
    {
        foreach (ResultFile file in ResultFiles.Of(QuickRun.Sample)
            .TakeLast(4)
            .Append(ResultFiles.FrontJson(QuickRun.Sample)))
        {
            Assert.Equal(
                file.Render(),
                await site.Http.GetByteArrayAsync($"{site.SampleUrl}/files/{file.Path}", Site.Cancellation));
        }
    }

    [Fact]
    public async Task The_same_log_again_is_the_same_run_whether_it_comes_in_a_form_or_with_a_key()
    {
        using var form = new MultipartFormDataContent
        {
            {
                new ByteArrayContent(await File.ReadAllBytesAsync(Repository.SampleLog, Site.Cancellation)),
                "file",
                "claims.csv"
            },
        };
        HttpResponseMessage response = await site.Http.PostAsync(
            $"/api/runs?holdout=0.2&{Site.Quick}&code=not-an-option", form, Site.Cancellation);

        Assert.Equal(HttpStatusCode.Accepted, response.StatusCode);
        Assert.Equal(site.SampleUrl, response.Headers.Location!.ToString());
        Assert.Equal("finished", (await response.JsonAsync()).Text("state"));
    }

    [Fact]
    public async Task A_form_field_is_refused_rather_than_dropped()
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent(Log), "file", "a.csv" }, { new StringContent("7"), "seed" },
        };
        HttpResponseMessage response = await site.Http.PostAsync("/api/runs", form, Site.Cancellation);
        Assert.Contains(
            "Options go in the query", (await response.JsonAsync()).Text("detail"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Pages_hold_every_run_once_newest_first()
    {
        JsonElement failed = await site.RunAsync("name=paged.xes", "<html></html>");
        Assert.Equal(("failed", "badInput"), (failed.Text("state"), failed.GetProperty("error").Text("code")));

        List<string> paged = [];
        for (string? url = "/api/runs?pageSize=1"; url is not null;)
        {
            JsonElement page = await site.GetAsync(url);
            Assert.InRange(page.Items("runs").Length, 0, 1);
            paged.AddRange(page.Items("runs").Select(run => run.Text("id")));
            url = page.TryGetProperty("next", out JsonElement next) ? next.GetString() : null;
        }

        Assert.Equal((await site.GetAsync("/api/runs")).Items("runs").Select(run => run.Text("id")), paged);
        Assert.Equal((failed.Text("id"), site.SampleId), (paged[0], paged[^1]));
    }

    [Fact]
    public async Task A_run_can_be_cancelled_and_then_deleted()
    {
        string url = (await (await site.PostAsync(
            "/api/runs?name=endless.csv&generations=10000", Log)).JsonAsync()).Text("statusUrl");

        Assert.Equal("cancelled", (await (await site.PostAsync($"{url}/cancel")).JsonAsync()).Text("state"));
        Assert.Equal(HttpStatusCode.NoContent, (await site.Http.DeleteAsync(url, Site.Cancellation)).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await site.Http.GetAsync(url, Site.Cancellation)).StatusCode);
    }

    [Fact]
    public async Task A_file_sent_once_can_be_inspected_and_then_run()
    {
        const string Quick = "method=paper&generations=0&population=2";
        string id = (await (await site.PostAsync("/api/uploads?name=审批/once.csv", Log)).JsonAsync()).Text("id");

        JsonElement inspected = await (await site.PostAsync($"/api/inspect?upload={id}")).JsonAsync();
        JsonElement run = await site.RunAsync($"upload={id}&{Quick}", "");

        Assert.Equal(("3", "审批/once.csv", "finished"), (inspected.Text("events"), run.Text("name"), run.Text("state")));
        Assert.Equal(run.Text("id"), (await site.RunAsync($"name=审批/once.csv&{Quick}", Log)).Text("id"));
    }

    [Fact]
    public async Task A_rerun_overrides_and_clears_options_and_needs_the_log_that_was_read()
    {
        const string Query = "name=rerun.csv&method=paper&generations=0&population=2";
        JsonElement run = await site.RunAsync($"{Query}&seed=5", Log);

        JsonElement rerun = await (await site.PostAsync($"{run.Text("statusUrl")}/rerun?with=b&seed=")).JsonAsync();

        Assert.Equal(
            ["generations=0", "method=paper", "population=2", "with=b"],
            rerun.GetProperty("options").EnumerateObject().Select(option => $"{option.Name}={option.Value}").Order());
        await Eventually.TrueAsync(
            "the rerun's end",
            async () => (await site.GetAsync(rerun.Text("statusUrl"))).TryGetProperty("endedAt", out _));
        Assert.Equal("1", (await site.GetAsync($"{rerun.Text("statusUrl")}/log")).Text("cases"));

        await site.RunAsync(Query, Log + "3,a\n");
        Assert.Equal(
            HttpStatusCode.Conflict, (await site.PostAsync($"{run.Text("statusUrl")}/rerun?with=a")).StatusCode);
    }

    [Fact]
    public async Task Inspecting_lists_the_columns_of_a_table_that_is_not_understood()
    {
        const string Table = "foo,bar\n1,a\n1,b\n2,a\n";
        JsonElement refusal = await (await site.PostAsync("/api/inspect?name=a.csv", Table)).JsonAsync();
        JsonElement log =
            await (await site.PostAsync("/api/inspect?name=a.csv&case=foo&activity=bar", Table)).JsonAsync();

        Assert.Equal(["foo", "bar"], refusal.Items("columns").Select(column => column.GetString()));
        Assert.Equal(("2", "3"), (log.Text("cases"), log.Text("events")));
    }
}
