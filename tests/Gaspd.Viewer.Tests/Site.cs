using System.Net.Http.Json;
using System.Text.Json;
using Azure.Storage.Blobs;
using Gaspd.Viewer.Tests;
using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(Site))]
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Gaspd.Viewer.Tests;

/// <summary>
/// What all tests share: the host of <c>gaspd serve</c> on a real Azurite, one finished run, and a browser.
/// </summary>
public sealed class Site : IAsyncLifetime
{
    /// <summary>The settings of <see cref="QuickRun.Sample"/>, less its hold-out.</summary>
    public const string Quick = "population=8&generations=2&effort=0.02&max-size=50&triples-per-activity=64";

    private readonly LocalPipeline pipeline = new();
    private Task<Chromium>? browser;

    public HttpClient Http { get; } = new();

    /// <summary>The id of the run of <see cref="QuickRun.Sample"/>.</summary>
    public string SampleId { get; private set; } = "";

    public string SampleUrl => $"/api/runs/{SampleId}";

    internal static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync()
    {
        SetDefaultExpectTimeout(60_000);
        await pipeline.InitializeAsync();
        Http.BaseAddress = pipeline.Url;
        SampleId = (await RunAsync(
            $"name=claims.csv&holdout=0.2&{Quick}", await File.ReadAllTextAsync(Repository.SampleLog))).Text("id");
    }

    /// <summary>Puts a blob in the container that is watched for logs.</summary>
    public Task DropAsync(string name, string content) =>
        new BlobContainerClient(pipeline.ConnectionString, "logs")
            .UploadBlobAsync(name, new BinaryData(content), Cancellation);

    public Task<JsonElement> GetAsync(string url) => Http.GetFromJsonAsync<JsonElement>(url, Cancellation);

    public Task<HttpResponseMessage> PostAsync(string url, string body = "") =>
        Http.PostAsync(url, new StringContent(body), Cancellation);

    /// <summary>Submits a log, and gives its run once that has ended.</summary>
    public async Task<JsonElement> RunAsync(string query, string log) =>
        await FinishAsync(await PostAsync($"/api/runs?{query}", log));

    /// <summary>Gives the run that a request started, once it has ended.</summary>
    public async Task<JsonElement> FinishAsync(HttpResponseMessage accepted)
    {
        JsonElement run = await accepted.EnsureSuccessStatusCode().JsonAsync();
        await Eventually.TrueAsync(
            "the run's end",
            async () => (run = await GetAsync(run.Text("statusUrl"))).TryGetProperty("endedAt", out _));
        return run;
    }

    /// <summary>Skips the test where there is no browser.</summary>
    public async Task<Tab> OpenAsync(string url, BrowserNewPageOptions? options = null)
    {
        Assert.SkipWhen(Chromium.Program is null, Chromium.Absent);
        var tab = new Tab(await (await (browser ??= Chromium.LaunchAsync())).NewPageAsync(options));
        await tab.Page.GotoAsync(new Uri(pipeline.Url, url).AbsoluteUri);
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        await (browser is { IsCompletedSuccessfully: true } ? browser.Result.DisposeAsync() : default);
        await pipeline.DisposeAsync();
        Http.Dispose();
    }
}
