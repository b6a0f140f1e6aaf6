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
        Argument<string[]> builds = Measured.Builds();
        var batch = new Option<int>("--triples-per-activity") { DefaultValueFactory = _ => 1 };
        var command = new Command("transactions", "The storage transactions of one run on Sepsis.") { builds, batch };
        command.SetAction(async (parsed, cancellation) =>
        {
            MarkdownTable.Header("Build", "Activities", "Blob writes", "Other blob", "Queue", "Table", "All");
            foreach (string build in parsed.GetRequiredValue(builds))
            {
                await CountAsync(build, parsed.GetValue(batch), cancellation);
            }
        });
        return command;
    }

    private static async Task CountAsync(string build, int batch, CancellationToken cancellation)
    {
        await using AzuriteProcess azurite =
            await AzuriteProcess.StartThrowawayAsync(inMemory: true, Console.Error.WriteLine, cancellation);
        await using StorageProxy proxy = await StorageProxy.StartAsync(azurite.Ports);
        await using var host = GaspdProcess.Of(build, "serve", "--port", "0", "--connection", proxy.ConnectionString);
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
            $"{build} | {activities:N0} | {writes:N0} | {Of("blob") - writes:N0} | "
            + $"{Of("queue"):N0} | {Of("table"):N0} | {all.Length:N0}");

        int Of(string service) => all.Count(request => request.Service == service);
    }
}
