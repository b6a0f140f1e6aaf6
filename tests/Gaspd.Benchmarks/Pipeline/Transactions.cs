using System.Collections.Concurrent;
using System.CommandLine;
using Gaspd.LocalHost.Azurite;
using Gaspd.Testing;

namespace Gaspd.Benchmarks.Pipeline;

/// <summary>Counts the requests that a host sends to storage during one run, its polling included.</summary>
internal static class Transactions
{
    public static Command Create()
    {
        var command = new Command("transactions", "The storage transactions of one run on Sepsis.");
        command.SetAction(async (_, cancellation) =>
        {
            MarkdownTable.Header(
                "Sepsis, default settings", "Activities", "Blob writes", "Other blob", "Queue", "Table", "All");
            await CountAsync(1, cancellation);
            await CountAsync(64, cancellation);
        });
        return command;
    }

    private static async Task CountAsync(int batch, CancellationToken cancellation)
    {
        await using AzuriteProcess azurite =
            await AzuriteProcess.StartThrowawayAsync(inMemory: true, Console.Error.WriteLine, cancellation);
        await using StorageProxy proxy = await StorageProxy.StartAsync(azurite.Ports);
        await using var host = new GaspdProcess(["serve", "--port", "0", "--connection", proxy.ConnectionString]);
        await host.ServingAsync();
        ConcurrentBag<StorageRequest> seen = [];
        proxy.Decide = request =>
        {
            seen.Add(request);
            return Task.FromResult(Fate.Pass);
        };

        await HostedRun.SecondsAsync(azurite.ConnectionString, PublicLog.Named("sepsis"), batch, cancellation);

        StorageRequest[] all = [.. seen];
        int activities = all.Count(request => request.SchedulesActivity);
        int writes = all.Count(request => request is { Service: "blob", Method: "PUT" });
        MarkdownTable.Row(
            $"`--triples-per-activity {batch}` | {activities:N0} | {writes:N0} | {Of("blob") - writes:N0} | "
            + $"{Of("queue"):N0} | {Of("table"):N0} | {all.Length:N0}");

        int Of(string service) => all.Count(request => request.Service == service);
    }
}
