using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Gaspd.LocalHost.Azurite;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace Gaspd.EndToEnd.Tests;

public sealed class ServeCommandTests
{
    [Fact]
    public async Task Submit_reaches_serve_which_keeps_its_runs_across_a_kill()
    {
        await using var rig = new Rig();
        TestLog log = TestLog.Tiny("orders.csv");
        string[] serve = ["serve", "--port", "0", "--data", rig.PathOf("data")];
        GaspdProcess host = rig.Own(new GaspdProcess(serve));
        string connection = await host.ServingAsync();

        GaspdProcess rival = rig.Own(new GaspdProcess(serve));
        GaspdProcess submit = rig.Own(new GaspdProcess(
            ["submit", rig.Save(log), "--connection", connection, "--out", rig.PathOf("out"), .. log.Flags]));
        Assert.Equal((2, 0), (await rival.ExitCodeAsync(), await submit.ExitCodeAsync()));
        Assert.Contains("Another gaspd is using", rival.Errors);
        Assert.Equal(log.ExpectedFiles(), rig.FilesIn("out"));

        await host.KillAsync();
        host = rig.Own(new GaspdProcess(serve));
        await Rig.AssertUndisturbedAsync(new OutsideSystem(await host.ServingAsync()), log);

        await host.KillAsync();
        await Eventually.TrueAsync(
            "Azurite's end", () => Task.FromResult(!File.Exists(rig.PathOf("data/azurite.pid"))));
    }

    [Fact]
    public async Task Traces_metrics_and_logs_reach_a_collector()
    {
        ConcurrentDictionary<string, string> received = [];
        await using Rig rig = await Rig.WithStorageAsync();
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        WebApplication collector = rig.Own(builder.Build());
        collector.Run(async context =>
        {
            string body = await new StreamReader(context.Request.Body, Encoding.Latin1).ReadToEndAsync();
            received.AddOrUpdate(context.Request.Path, body, (_, earlier) => earlier + body);
        });
        await collector.StartAsync(TestContext.Current.CancellationToken);
        await rig.HostAsync(
            rig.Azurite.ConnectionString,
            ("OTEL_EXPORTER_OTLP_ENDPOINT", collector.Urls.Single()),
            ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
            ("OTEL_METRIC_EXPORT_INTERVAL", "500"));

        await rig.Outside.DropAsync(TestLog.Tiny("traced.csv"));

        string id = (await rig.Outside.FolderAsync("traced.csv")).Split('/')[1];
        foreach ((string signal, string text) in new[]
        {
            ("traces", id), ("logs", id), ("metrics", "gaspd.run.duration"),
        })
        {
            await Eventually.TrueAsync(
                signal,
                () => Task.FromResult(
                    received.GetValueOrDefault($"/v1/{signal}", "").Contains(text, StringComparison.Ordinal)));
        }

        Assert.All(received.Values, sent => Assert.DoesNotContain(TestLog.Secret, sent));
    }

    [Theory]
    [InlineData("serve", "--connection", "AccountKey=hush")]
    [InlineData("serve", "--port", "70000")]
    [InlineData("submit", "log.csv", "--connection", "AccountKey=hush")]
    [InlineData("submit", "log.csv", "--account", "hush/..")]
    [InlineData("submit", "log.csv")]
    [InlineData("run", "no-such-log.csv", "--out", "out")]
    public async Task Bad_usage_ends_with_status_2_and_one_line_that_holds_no_secret(params string[] arguments)
    {
        GaspdCommand gaspd = await GaspdCommand.RunAsync(arguments);

        Assert.DoesNotContain("hush", gaspd.Refused());
    }

    [Theory]
    [InlineData(
        "AccountName=a;AccountKey=c2VjcmV0==;EndpointSuffix=example",
        "AccountName=a;AccountKey=***;EndpointSuffix=example")]
    [InlineData(
        "BlobEndpoint=https://a.example;SharedAccessSignature=sv=1&sig=x",
        "BlobEndpoint=https://a.example;SharedAccessSignature=***")]
    [InlineData("BlobEndpoint=https://a.example/?sig=x;", "BlobEndpoint=***;")]
    public void A_connection_string_is_printed_without_its_secrets(string connection, string shown) =>
        Assert.Equal(shown, ConnectionText.WithoutSecrets(connection));
}
