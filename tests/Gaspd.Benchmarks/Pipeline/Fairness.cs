using System.CommandLine;
using Gaspd.Core.Search;
using Gaspd.LocalHost.Azurite;
using Gaspd.Pipeline.Runs;
using Gaspd.Testing;

namespace Gaspd.Benchmarks.Pipeline;

/// <summary>
/// A small log's run on an idle host, and on one that a large log keeps busy from before its start until after its end.
/// </summary>
internal static class Fairness
{
    private const int Batch = 64;

    public static Command Create()
    {
        var command = new Command("fairness", "How much a large log delays a small one.");
        command.SetAction(async (_, cancellation) =>
        {
            MarkdownTable.Header("Sepsis", "Alone, s", "Beside the large log, s", "Times as long");
            foreach (SearchMethod method in Enum.GetValues<SearchMethod>())
            {
                double alone = await SecondsAsync(method, crowded: false, cancellation);
                double beside = await SecondsAsync(method, crowded: true, cancellation);
                MarkdownTable.Row(
                    $"`--method {method.ToString().ToLowerInvariant()}` | {alone:F1} | {beside:F1} | "
                    + $"{beside / alone:F1}");
            }
        });
        return command;
    }

    private static async Task<double> SecondsAsync(SearchMethod method, bool crowded, CancellationToken cancellation)
    {
        await using AzuriteProcess azurite =
            await AzuriteProcess.StartThrowawayAsync(inMemory: true, Console.Error.WriteLine, cancellation);
        await using var host = new GaspdProcess(["serve", "--port", "0", "--connection", azurite.ConnectionString]);
        await host.ServingAsync();
        HostedRun? large = null;
        if (crowded)
        {
            large = await HostedRun.DropAsync(
                azurite.ConnectionString,
                PublicLog.Named("bpic15-1"),
                new() { MaxSize = 1000, Generations = 0, Effort = 100 },
                Batch,
                cancellation);
            await Eventually.TrueAsync(
                "its search", async () => (await large.NowAsync(cancellation)).State == RunState.Evolving);
        }

        HostedRun small = await HostedRun.DropAsync(
            azurite.ConnectionString, PublicLog.Named("sepsis"), new() { Method = method }, Batch, cancellation);
        double seconds = await small.SecondsAsync(cancellation);
        return large is null || (await large.NowAsync(cancellation)).State < RunState.Publishing
            ? seconds
            : throw new InvalidOperationException("The large log's run ended too soon.");
    }
}
