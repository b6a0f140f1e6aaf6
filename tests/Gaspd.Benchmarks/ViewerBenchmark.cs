using System.CommandLine;
using System.Net.Http.Json;
using System.Text.Json;
using Gaspd.LocalHost.Azurite;
using Gaspd.LocalHost.Hosting;
using Gaspd.Testing;
using Microsoft.Playwright;

namespace Gaspd.Benchmarks;

/// <summary>
/// How soon the viewer and the report show a map that they have not shown before, in a real Chromium.
/// </summary>
internal static class ViewerBenchmark
{
    // A short search is enough: what counts here is the size of the maps, not how good they are.
    private const string Search = "generations=2&effort=0.15&triples-per-activity=64";

    // Runs before a page's own scripts. A map counts as shown once the frame that holds it has been painted.
    private const string Probe = """
        window.longestTask = 0;
        new PerformanceObserver((tasks) =>
          tasks.getEntries().forEach((task) => (longestTask = Math.max(longestTask, task.duration))))
          .observe({ type: "longtask", buffered: true });
        window.nextMap = () => new Promise((resolve) => new MutationObserver((_, observer) => {
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
        }).observe(document, { subtree: true, attributeFilter: ["data-generation"] }));
        window.firstMap = nextMap();
        """;

    private const string StepDown = """
        async () => {
          const [slider, shown, start] = [document.getElementById("size"), nextMap(), performance.now()];
          slider.stepDown();
          slider.dispatchEvent(new Event("input"));
          return (await shown) - start;
        }
        """;

    public static Command Create()
    {
        var command = new Command(
            "viewer", "Slider steps at size 100, and opening a map of size 1000. Needs Chromium and the public logs.");
        command.SetAction((_, cancellation) => RunAsync(cancellation));
        return command;
    }

    private static async Task RunAsync(CancellationToken cancellation)
    {
        await using AzuriteProcess azurite =
            await AzuriteProcess.StartThrowawayAsync(inMemory: true, _ => { }, cancellation);
        await using LocalServer host =
            await LocalServer.StartAsync(azurite.ConnectionString, 0, _ => { }, cancellation);
        await using Chromium chromium = await Chromium.LaunchAsync();
        using var http = new HttpClient { BaseAddress = host.Url };
        DirectoryInfo folder = Directory.CreateTempSubdirectory("gaspd-viewer-");

        MarkdownTable.Header(
            "Log, page", "Size", "Page opens, ms", "Slider step, median ms", "Slowest of 10, ms", "Longest block, ms");
        foreach ((string log, int size) in new[] { ("sepsis", 100), ("rtfm", 100), ("bpic15-1", 1000) })
        {
            string id = await DiscoverAsync(http, log, size, cancellation);
            string report = Path.Combine(folder.FullName, $"{log}.html");
            await File.WriteAllBytesAsync(
                report, await http.GetByteArrayAsync($"/api/runs/{id}/files/report.html", cancellation), cancellation);
            await MeasureAsync(chromium, $"{log}, viewer", $"{host.Url}#/runs/{id}?size={size}");
            await MeasureAsync(chromium, $"{log}, report", $"{new Uri(report).AbsoluteUri}#size={size}");
        }

        folder.Delete(recursive: true);
    }

    private static async Task<string> DiscoverAsync(
        HttpClient http, string log, int size, CancellationToken cancellation)
    {
        using var content = new StreamContent(File.OpenRead(PublicLog.Named(log).Path));
        HttpResponseMessage accepted =
            await http.PostAsync($"/api/runs?name={log}.xes.gz&max-size={size}&{Search}", content, cancellation);
        JsonElement run;
        do
        {
            await Task.Delay(500, cancellation);
            run = await http.GetFromJsonAsync<JsonElement>(
                accepted.EnsureSuccessStatusCode().Headers.Location, cancellation);
        }
        while (!run.TryGetProperty("endedAt", out _));
        return run.GetProperty("id").ToString();
    }

    private static async Task MeasureAsync(Chromium chromium, string title, string url)
    {
        IPage page = await chromium.NewPageAsync();
        await page.AddInitScriptAsync(Probe);
        await page.GotoAsync(url);
        double opened = await page.EvaluateAsync<double>("firstMap");
        string? size = await page.Locator("#map").GetAttributeAsync("data-size");
        await page.Locator("#size").FocusAsync();

        // Five steps a second, as by someone who looks at each map.
        var steps = new double[10];
        for (int step = 0; step < steps.Length; step++)
        {
            await Task.Delay(200);
            steps[step] = await page.EvaluateAsync<double>(StepDown);
        }

        Array.Sort(steps);
        double block = await page.EvaluateAsync<double>("longestTask");
        MarkdownTable.Row(
            $"{title} | {size} | {opened:F0} | {(steps[4] + steps[5]) / 2:F0} | {steps[^1]:F0} | "
            + $"{(block > 0 ? Math.Round(block) : "under 50")}");
        await page.CloseAsync();
    }
}
