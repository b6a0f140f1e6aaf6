using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Recovery;
using Gaspd.Pipeline.Storage;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;

namespace Gaspd.Functions;

/// <summary>Creates the pipeline's services around the Durable client, which each invocation gets anew.</summary>
internal sealed class FunctionsPipeline(RunStore store, IConfiguration settings, ILogger<RunService> logger)
{
    // How long the sweep leaves a new log to Event Grid, which retries a few times in the first minute.
    private static readonly TimeSpan SweepGrace = TimeSpan.FromMinutes(1);

    public RunService Runs(DurableTaskClient client) => new(store, Engine(client), logger);

    public RunIntake Intake(DurableTaskClient client) => new(store, Engine(client), logger);

    public RunSweep Sweep(DurableTaskClient client) => new(store, Engine(client), logger, SweepGrace);

    private FunctionsEngine Engine(DurableTaskClient client) =>
        new(client, store, AppSettings.MaxConcurrentRuns(settings));
}
