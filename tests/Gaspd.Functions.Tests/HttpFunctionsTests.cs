using System.Text;
using System.Text.Json;
using Gaspd.Pipeline.Http;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;

namespace Gaspd.Functions.Tests;

public sealed class HttpFunctionsTests(FunctionsApp app) : IClassFixture<FunctionsApp>
{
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
    }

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
}
