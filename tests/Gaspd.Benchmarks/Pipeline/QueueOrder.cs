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
        var command = new Command("queue", $"When the first, half and all of {Logs} like logs are done.");
        command.SetAction(async (_, cancellation) =>
        {
            await using AzuriteProcess azurite =
                await AzuriteProcess.StartThrowawayAsync(inMemory: true, Console.Error.WriteLine, cancellation);
            await using var host = new GaspdProcess(["serve", "--port", "0", "--connection", azurite.ConnectionString]);
            await host.ServingAsync();
            var store = new RunStore(StorageAccount.Connect(azurite.ConnectionString));
            byte[] log = await File.ReadAllBytesAsync(Repository.SampleLog, cancellation);
            Dictionary<string, string> options = new() { ["triplesperactivity"] = "64" };
            DateTimeOffset start = DateTimeOffset.UtcNow;

            await Task.WhenAll(Enumerable.Range(0, Logs).Select(number =>
                store.Logs.UploadAsync($"{number}.csv", new MemoryStream(log), options, cancellation)));
            List<Run> runs = [];
            await Eventually.TrueAsync("all runs", async () =>
                (runs = await store.Runs.ListBelowAsync("", cancellation).ToListAsync(cancellation))
                    .Count(run => run.State == RunState.Finished) == Logs);

            double[] ends = [.. runs.Select(run => (run.EndedAt!.Value - start).TotalSeconds).Order()];
            double half = ends[(Logs / 2) - 1];
            MarkdownTable.Header("Copies of the sample log", "First done, s", "Half, s", "All, s", "Half / all");
            MarkdownTable.Row($"{Logs} | {ends[0]:F1} | {half:F1} | {ends[^1]:F1} | {half / ends[^1]:F2}");
        });
        return command;
    }
}
