using System.Text;
using System.Text.Json;
using Gaspd.Pipeline.Http;
using Gaspd.Pipeline.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Gaspd.Functions.Tests;

[Collection(nameof(FunctionsApp))]
public sealed class HttpFunctionsTests(FunctionsApp app)
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_log_posted_to_the_api_leads_to_a_picture()
    {
        (int status, string body) = await CallAsync(
            ApiAsync, "POST", "/api/runs?name=a.csv&generations=0&method=paper", "case,activity\n1,审批\n");
        Assert.Equal(StatusCodes.Status202Accepted, status);

        string url = JsonElement.Parse(body).GetProperty("statusUrl").GetString()!;
        await Eventually.TrueAsync(
            "the run's end",
            async () => (await CallAsync(ApiAsync, "GET", url)).Body.Contains("endedAt", StringComparison.Ordinal));
        Assert.Contains(
            ">审批</text>",
            (await CallAsync(ApiAsync, "GET", $"{url}/fronts/latest/models/knee?format=svg")).Body,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_open_functions_give_the_viewer_and_never_data()
    {
        Assert.Contains(
            "/viewer/viewer.js",
            (await CallAsync(HttpFunctions.ViewerPage, "GET", "/")).Body,
            StringComparison.Ordinal);
        Assert.Equal(
            StatusCodes.Status200OK, (await CallAsync(HttpFunctions.ViewerFile, "GET", "/viewer/viewer.js")).Status);
        Assert.Equal(StatusCodes.Status200OK, (await CallAsync(HttpFunctions.OpenApi, "GET", "/openapi.json")).Status);
        Assert.Equal(
            StatusCodes.Status404NotFound, (await CallAsync(HttpFunctions.ViewerFile, "GET", "/api/runs")).Status);
    }

    [Fact]
    public async Task Under_func_start_a_foreign_host_is_refused()
    {
        IConfiguration settings =
            new ConfigurationBuilder().AddInMemoryCollection([new("FUNCTIONS_CORETOOLS_ENVIRONMENT", "true")]).Build();
        var functions = new HttpFunctions(app.Create<Api>(), app.Create<FunctionsPipeline>(), settings);
        Assert.Equal(
            StatusCodes.Status403Forbidden,
            (await CallAsync(request => functions.HttpApi(request, app.Client), "GET", "/api/runs")).Status);
        Assert.Equal(
            StatusCodes.Status403Forbidden,
            (await CallAsync(request => functions.LogRenamed(request, app.Client), "POST", "/events/renamed")).Status);
    }

    [Theory]
    [InlineData(null, 104_857_600)]
    [InlineData("209715200", 209_715_200)]
    public async Task The_api_states_the_hosts_upload_limit(string? setting, long limit)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(new());
        builder.Configuration[AppSettings.Storage] = app.Ports.ConnectionString;
        builder.Configuration["FUNCTIONS_REQUEST_BODY_SIZE_LIMIT"] = setting;
        PipelineServices.AddPipeline(builder.Services, builder.Configuration);
        using IHost host = builder.Build();
        var functions = ActivatorUtilities.CreateInstance<HttpFunctions>(host.Services);

        (_, string body) = await CallAsync(request => functions.HttpApi(request, app.Client), "GET", "/api/limits");

        Assert.Equal(limit, JsonElement.Parse(body).GetProperty("maxUploadBytes").GetInt64());
    }

    [Fact]
    public async Task The_webhook_answers_event_grids_handshake() => Assert.Equal(
        (StatusCodes.Status200OK, """{"validationResponse":"512d38b6"}"""),
        await PostEventsAsync("""
            [{
              "subject": "",
              "eventType": "Microsoft.EventGrid.SubscriptionValidationEvent",
              "data": { "validationCode": "512d38b6", "validationUrl": "https://grid.example/validate" }
            }]
            """));

    [Fact]
    public async Task A_file_that_is_renamed_into_the_logs_starts_one_run()
    {
        TestLog log = TestLog.Tiny("by sftp/blobs/审批 100%.csv");
        await app.Outside.DropAsync(log);

        Assert.Equal(StatusCodes.Status200OK, (await PostEventsAsync(Renamed("logs", log.Name))).Status);
        Assert.Equal(StatusCodes.Status200OK, (await PostEventsAsync(Renamed("logs", log.Name))).Status);

        Assert.Equal(1, await CountRunsAsync(log.Name));
        Assert.Equal(log.ExpectedFiles(), await app.Outside.FilesAsync(await app.Outside.FolderAsync(log.Name)));
    }

    [Theory]
    [InlineData("other", "elsewhere.csv", "elsewhere.csv")]
    [InlineData("logs", "copy.csv.filepart", "copy.csv.filepart")]
    [InlineData("logs", "renamed again.csv", "unrelated.csv")]
    [InlineData("logs", "../logs/outside.csv", "outside.csv")]
    public async Task A_rename_that_brings_no_log_starts_nothing(string container, string renamed, string stored)
    {
        await app.Outside.DropAsync(TestLog.Tiny(stored));

        Assert.Equal(StatusCodes.Status200OK, (await PostEventsAsync(Renamed(container, renamed))).Status);

        Assert.Equal(0, await CountRunsAsync(renamed) + await CountRunsAsync(stored));
        await app.Outside.Container("logs").DeleteBlobAsync(stored, cancellationToken: Token);
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("""{ "type": "Microsoft.Storage.BlobRenamed" }""")]
    public async Task The_webhook_refuses_what_is_no_array_of_events(string body) =>
        Assert.Equal(StatusCodes.Status400BadRequest, (await PostEventsAsync(body)).Status);

    // As storage sends it: the new name is in the subject, and the data has no url, eTag or blobType.
    private static string Renamed(string container, string name) => JsonSerializer.Serialize(new[]
    {
        new
        {
            subject = $"/blobServices/default/containers/{container}/blobs/{name}",
            eventType = "Microsoft.Storage.BlobRenamed",
            data = new
            {
                api = "RenameFile",
                sourceUrl = $"https://lake.example/{container}/upload.tmp",
                destinationUrl = $"https://lake.example/{container}/{name}",
            },
        },
    });

    private static async Task<(int Status, string Body)> CallAsync(
        Func<HttpRequest, Task> function, string method, string pathAndQuery, string body = "")
    {
        var url = new Uri($"https://app.example{pathAndQuery}");
        using var answer = new MemoryStream();
        var context = new DefaultHttpContext
        {
            Request =
            {
                Method = method,
                Host = new(url.Host),
                Path = url.AbsolutePath,
                QueryString = new(url.Query),
                Body = new MemoryStream(Encoding.UTF8.GetBytes(body)),
            },
            Response = { Body = answer },
        };
        await function(context.Request);
        return (context.Response.StatusCode, Encoding.UTF8.GetString(answer.ToArray()));
    }

    private Task ApiAsync(HttpRequest request) => app.Create<HttpFunctions>().HttpApi(request, app.Client);

    private Task<(int Status, string Body)> PostEventsAsync(string events) => CallAsync(
        request => app.Create<HttpFunctions>().LogRenamed(request, app.Client), "POST", "/events/renamed", events);

    private async Task<int> CountRunsAsync(string log) =>
        await app.Create<RunStore>().Runs.ListOfLogAsync(log, Token).CountAsync(Token);
}
