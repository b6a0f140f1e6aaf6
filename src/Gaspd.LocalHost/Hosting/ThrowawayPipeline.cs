using Gaspd.Formats.Options;
using Gaspd.LocalHost.Azurite;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Gaspd.LocalHost.Hosting;

/// <summary>The pipeline of <c>gaspd run</c>: an Azurite and a host that last for one log.</summary>
internal static class ThrowawayPipeline
{
    // Past these, Azurite keeps its data on disk, so that its memory grows with neither the log nor the results.
    private const long MaxLogBytesInMemory = 32 << 20;
    private const int MaxModelSizeInMemory = 250;

    public static Task<AzuriteProcess> StartStorageAsync(
        Stream log, RunOptions options, Action<string> report, CancellationToken cancellation) =>
        AzuriteProcess.StartThrowawayAsync(
            inMemory: log.CanSeek && log.Length <= MaxLogBytesInMemory
                && options.Search.MaxSize <= MaxModelSizeInMemory,
            report,
            cancellation);

    /// <summary>Uploads a log, and keeps a host running for as long as its run is followed.</summary>
    public static Task RunAsync(
        AzuriteProcess azurite,
        Func<RunStore, CancellationToken, Task<Run>> upload,
        Func<RunStore, Run, CancellationToken, Task> follow,
        CancellationToken cancellation) => azurite.RunWhileAliveAsync(
        async token =>
        {
            var store = new RunStore(StorageAccount.Connect(azurite.ConnectionString));
            await store.Account.PrepareAsync(token);

            // The upload comes first, so that the trigger finds it in its first scan.
            Run run = await upload(store, token);
            HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
            builder.AddPipeline(azurite.ConnectionString, store)
                .AddLogging(logging => HostLogging.Configure(logging, LogLevel.Error, json: false));
            using IHost host = builder.Build();
            try
            {
                await host.StartAsync(token);
                await follow(store, run, token);
            }
            finally
            {
                // The storage is thrown away, so there is no need to wait while the host hands back its leases.
                await host.StopAsync(new CancellationToken(canceled: true))
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        },
        cancellation);
}
