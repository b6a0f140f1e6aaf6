using System.CommandLine;
using Gaspd.LocalHost.Azurite;
using Gaspd.Testing;

namespace Gaspd.Benchmarks.Pipeline;

/// <summary>One run on one host and on two, each held to a core of its own. Linux only.</summary>
internal static class HostScaling
{
    private const int Repeats = 3;

    public static Command Create()
    {
        var batch = new Option<int>("--triples-per-activity") { DefaultValueFactory = _ => 64 };
        var name = new Argument<string>("LOG") { DefaultValueFactory = _ => "bpic15-1" };
        var command = new Command("hosts", "The gain of two one-core hosts over one.") { name, batch };
        command.SetAction(async (parsed, cancellation) =>
        {
            var log = PublicLog.Named(parsed.GetRequiredValue(name));
            MarkdownTable.Header(
                $"{log.Name}, {parsed.GetValue(batch)} triples per activity",
                "Cores in all",
                "Median, s",
                "Range, s",
                "Gain of two hosts");
            double two = await RowAsync("Two hosts, Azurite on their cores", hosts: 2, cores: 2, null);
            await RowAsync("One host, Azurite on the other core", hosts: 1, cores: 2, two);
            await RowAsync("One host, Azurite on its core", hosts: 1, cores: 1, two);

            async Task<double> RowAsync(string title, int hosts, int cores, double? withTwo)
            {
                // Azurite inherits the cores of this process.
                Measured.Run("taskset", "-a", "-p", "-c", $"0-{cores - 1}", $"{Environment.ProcessId}");
                List<double> seconds = [];
                while (seconds.Count < Repeats)
                {
                    seconds.Add(await SecondsAsync(log, hosts, parsed.GetValue(batch), cancellation));
                }

                double median = seconds.Order().ElementAt(Repeats / 2);
                MarkdownTable.Row(
                    $"{title} | {cores} | {median:F1} | {seconds.Min():F1} to {seconds.Max():F1} | "
                    + $"{median / withTwo:F2}");
                return median;
            }
        });
        return command;
    }

    private static async Task<double> SecondsAsync(PublicLog log, int count, int batch, CancellationToken cancellation)
    {
        await using AzuriteProcess azurite =
            await AzuriteProcess.StartThrowawayAsync(inMemory: true, Console.Error.WriteLine, cancellation);
        GaspdProcess[] hosts = [.. Enumerable.Range(0, count).Select(core =>
            new GaspdProcess(
                ["taskset", "-c", $"{core}"], ["serve", "--port", "0", "--connection", azurite.ConnectionString]))];
        try
        {
            await Task.WhenAll(hosts.Select(host => host.ServingAsync()));
            return await HostedRun.SecondsAsync(azurite.ConnectionString, log, batch, cancellation);
        }
        finally
        {
            await Task.WhenAll(hosts.Select(host => host.DisposeAsync().AsTask()));
        }
    }
}
