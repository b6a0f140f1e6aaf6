using System.CommandLine;
using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using Gaspd.Testing;

namespace Gaspd.Benchmarks.Pipeline;

/// <summary>How soon a warm <c>gaspd serve</c> gives the viewer a map with groups and times.</summary>
internal static class FirstMap
{
    private const int Repeats = 3;

    public static Command Create()
    {
        var command = new Command("first-map", "From a drop of Sepsis to its first grouped map, beside discover.");
        command.SetAction(async (_, cancellation) =>
        {
            DirectoryInfo folder = Directory.CreateTempSubdirectory("gaspd-benchmark-");
            string sepsis = PublicLog.Named("sepsis").Path;
            List<(double Discover, double Map)> pairs = [];
            await using (var host = GaspdProcess.Of(Measured.GaspdPath, "serve", "--port", "0", "--data", $"{folder}"))
            {
                using var http = new HttpClient { BaseAddress = new Uri(await host.LineAsync("Viewer and API: ")) };
                await SecondsAsync(http, sepsis, "warm-up", cancellation);
                while (pairs.Count < Repeats)
                {
                    pairs.Add((
                        Measured.Gaspd("discover", sepsis, "--out", Path.Combine($"{folder}", "out")).Seconds,
                        await SecondsAsync(http, sepsis, $"{pairs.Count}", cancellation)));
                }

                await host.InterruptAsync();
                await host.ExitCodeAsync();
            }

            double discover = pairs.Select(pair => pair.Discover).Order().ElementAt(Repeats / 2);
            double map = pairs.Select(pair => pair.Map).Order().ElementAt(Repeats / 2);
            MarkdownTable.Header("Log", "`discover`, s", "First grouped map, s", "Ratio");
            MarkdownTable.Row($"Sepsis | {discover:F2} | {map:F2} | {map / discover:F2}");
            folder.Delete(recursive: true);
        });
        return command;
    }

    // It makes the viewer's requests, up to the drawn sheet of the recommended map.
    private static async Task<double> SecondsAsync(HttpClient http, string log, string name, CancellationToken token)
    {
        long start = Stopwatch.GetTimestamp();
        using var content = new StreamContent(File.OpenRead(log));
        Uri run = (await http.PostAsync($"/api/runs?name={name}.xes.gz", content, token)).Headers.Location!;
        string map = $"{run}/grouped/latest/models/recommended";
        await Eventually.TrueAsync("a grouped map", async () =>
            await http.GetAsync(map, token) is { IsSuccessStatusCode: true } answer
            && await answer.Content.ReadFromJsonAsync<JsonElement>(token) is var model
            && model.GetProperty("nodes").EnumerateArray().Any(node => node.TryGetProperty("members", out _))
            && model.GetProperty("arcs").EnumerateArray().Any(arc => arc.TryGetProperty("time", out _)));
        await http.GetByteArrayAsync($"{map}/sheet", token);
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;

        // Its activities stop within two seconds.
        (await http.PostAsync($"{run}/cancel", null, token)).EnsureSuccessStatusCode();
        await Task.Delay(TimeSpan.FromSeconds(3), token);
        return seconds;
    }
}
