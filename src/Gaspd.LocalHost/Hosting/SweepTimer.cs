using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Recovery;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Gaspd.LocalHost.Hosting;

/// <summary>Runs the sweep on a timer, as the Functions app's timer trigger does.</summary>
internal sealed class SweepTimer(RunStore store, IRunEngine engine, ILogger<RunService> logger) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(5);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var sweep = new RunSweep(store, engine, logger, grace: Interval);
        while (true)
        {
            await Task.Delay(Interval, stoppingToken);
            await sweep.RunAsync(stoppingToken);
        }
    }
}
