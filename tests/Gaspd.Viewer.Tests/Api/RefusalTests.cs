using System.Net;
using System.Text.Json;

namespace Gaspd.Viewer.Tests.Api;

public sealed class RefusalTests(Site site)
{
    [Theory]
    [InlineData("POST", "/api/runs", 400, "name=")]
    [InlineData("POST", "/api/runs?name=a.csv&colour=red", 400, "colour")]
    [InlineData("POST", "/api/runs?name=a.csv&max-size=1", 400, "max-size")]
    [InlineData("POST", "/api/runs?name=a.csv&seed=1&seed=2", 400, "twice")]
    [InlineData("POST", "/api/runs?name=a//b.csv", 400, "folder")]
    [InlineData("POST", "/api/inspect?name=a.csv", 400, "empty")]
    [InlineData("GET", "/api/runs?pageSize=0", 400, "1 to 200")]
    [InlineData("GET", "/api/runs?pageSize=many", 400, "pageSize")]
    [InlineData("GET", "/api/runs/审批", 404, "审批")]
    [InlineData("GET", "RUN/fronts/9999", 404, "generations 0 to")]
    [InlineData("GET", "RUN/fronts/first", 400, "generation")]
    [InlineData("GET", "RUN/fronts/latest/models/9999", 404, "size 9999")]
    [InlineData("GET", "RUN/fronts/latest/models/1?view=dfvm", 404, "DFvM")]
    [InlineData("GET", "RUN/fronts/latest/models/knee?format=bmp", 400, "svg")]
    [InlineData("GET", "RUN/fronts/latest/models/knee/sheet?view=side", 400, "dfvm")]
    [InlineData("GET", "RUN/overviews/9999", 404, "rounds 0 to")]
    [InlineData("GET", "RUN/overviews/0/models/9999", 404, "size 9999")]
    [InlineData("GET", "RUN/overviews/0/models/recommended?view=dfg", 400, "sliders")]
    [InlineData("GET", "RUN/overviews/0/models/recommended?show=cost", 400, "times")]
    [InlineData("POST", "RUN/rerun?colour=red", 400, "colour")]
    [InlineData("POST", "/api/runs?upload=none", 404, "no upload")]
    [InlineData("POST", "/api/runs?name=a/gaspd.json", 400, "settings file")]
    [InlineData("GET", "RUN/files/none.txt", 404, "none.txt")]
    [InlineData("PUT", "RUN", 405, "GET and DELETE")]
    [InlineData("GET", "/api/nothing", 404, "openapi.json")]
    [InlineData("GET", "/nothing", 404, "viewer")]
    public async Task A_refusal_is_problem_details_that_name_the_cause(
        string method, string url, int status, string cause)
    {
        using var request = new HttpRequestMessage(
            new HttpMethod(method), url.Replace("RUN", site.SampleUrl, StringComparison.Ordinal));
        HttpResponseMessage response = await site.Http.SendAsync(request, Site.Cancellation);
        JsonElement problem = await response.JsonAsync();

        Assert.Equal(
            (status, "application/problem+json"),
            ((int)response.StatusCode, response.Content.Headers.ContentType!.MediaType));
        Assert.Equal(status, problem.GetProperty("status").GetInt32());
        Assert.Contains(cause, problem.Text("detail"), StringComparison.Ordinal);
    }

    // Only the headers are foreign: each request goes to this test's own host.
    [Theory]
    [InlineData("Host", "localhost:PORT", HttpStatusCode.OK)]
    [InlineData("Host", "other.example:PORT", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost.other.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:PORT", HttpStatusCode.OK)]
    [InlineData("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "https://other.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    public async Task Only_its_own_host_and_origin_are_served(string header, string value, HttpStatusCode expected)
    {
        foreach (string url in new[] { "/", "/api/runs" })
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, url);
            request.Headers.Add(
                header, value.Replace("PORT", $"{site.Http.BaseAddress!.Port}", StringComparison.Ordinal));
            Assert.Equal(expected, (await site.Http.SendAsync(request, Site.Cancellation)).StatusCode);
        }
    }
}
