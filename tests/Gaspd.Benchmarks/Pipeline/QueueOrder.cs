using System.CommandLine;
using Gaspd.LocalHost.Azurite;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Gaspd.Testing;

namespace Gaspd.Benchmarks.Pipeline;

/// <summary>When each of many like logs is done, if they are all dropped at once on one host.</summary>
internal static class QueueOrder
{
    private const int Logs = 16;

    public static Command Create()
    {
        Argument<string[]> builds = Measured.Builds();
        var inMemory = new Option<bool>("--in-memory") { Description = "Join an Azurite that keeps nothing on disk." };
        var command = new Command("queue", $"When the first, half and all of {Logs} like logs are done.")
        {
            builds, inMemory,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            MarkdownTable.Header("Build", "First done, s", "Half, s", "All, s", "Half / all");
            foreach (string build in parsed.GetRequiredValue(builds))
            {
                await using AzuriteProcess? azurite = parsed.GetValue(inMemory)
                    ? await AzuriteProcess.StartThrowawayAsync(inMemory: true, Console.Error.WriteLine, cancellation)
                    : null;
                double[] ends = await EndsAsync(build, azurite?.ConnectionString, cancellation);
                double half = ends[(Logs / 2) - 1];
                MarkdownTable.Row($"{build} | {ends[0]:F1} | {half:F1} | {ends[^1]:F1} | {half / ends[^1]:F2}");
            }
        });
        return command;
    }

    private static async Task<double[]> EndsAsync(string build, string? connection, CancellationToken cancellation)
    {
        DirectoryInfo data = Directory.CreateTempSubdirectory("gaspd-benchmark-");
        await using var host = GaspdProcess.Of(
            build, "serve", "--port", "0", connection is null ? "--data" : "--connection", connection ?? $"{data}");
        var store = new RunStore(StorageAccount.Connect(await host.ServingAsync()));
        byte[] log = await File.ReadAllBytesAsync(Repository.SampleLog, cancellation);
        Dictionary<string, string> options = new() { ["triplesperactivity"] = "64" };
        DateTimeOffset start = DateTimeOffset.UtcNow;

        await Task.WhenAll(Enumerable.Range(0, Logs).Select(number =>
            store.Logs.UploadAsync($"{number}.csv", new MemoryStream(log), options, cancellation)));
        List<Run> ended = [];
        while (ended.Count < Logs)
        {
            await Task.Delay(TimeSpan.FromSeconds(2), cancellation);
            ended = await store.Runs.ListBelowAsync("", cancellation).Where(run => run.HasEnded)
                .ToListAsync(cancellation);
        }

        await host.InterruptAsync();
        await host.ExitCodeAsync();
        data.Delete(recursive: true);
        return [.. ended.Select(run => run.Error is null
            ? (run.EndedAt!.Value - start).TotalSeconds
            : throw new InvalidOperationException(run.Error.Message)).Order()];
    }
}
