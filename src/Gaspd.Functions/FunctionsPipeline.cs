using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Recovery;
using Gaspd.Pipeline.Storage;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Gaspd.Functions;

/// <summary>Joins the pipeline to the Durable client, which a function gets anew with each call.</summary>
internal sealed class FunctionsPipeline(RunStore store, ILogger<RunService> logger) : IHostedService
{
    // Event Grid delivers within seconds, and retries a few times in the first minute.
    private static readonly TimeSpan SweepGrace = TimeSpan.FromMinutes(1);

    public RunService Runs(DurableTaskClient client) => new(store, Engine(client), logger);

    public RunIntake Intake(DurableTaskClient client) => new(store, Engine(client), logger);

    public RunSweep Sweep(DurableTaskClient client) => new(store, Engine(client), logger, SweepGrace);

    public Task StartAsync(CancellationToken cancellationToken) => store.Account.PrepareAsync(cancellationToken);

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private FunctionsEngine Engine(DurableTaskClient client) => new(client, store.Account.Queues);
}
