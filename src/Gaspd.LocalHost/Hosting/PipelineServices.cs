using Gaspd.LocalHost.Engine;
using Gaspd.Pipeline.Diagnostics;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Orchestration;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OpenTelemetry;
using OpenTelemetry.Resources;

namespace Gaspd.LocalHost.Hosting;

/// <summary>What makes a host a worker of the pipeline: the trigger, the Durable Task worker and the sweep.</summary>
internal static class PipelineServices
{
    /// <summary>
    /// Signals are left to the command line, which cancels the command.
    /// </summary>
    public static IServiceCollection AddPipeline(
        this IHostApplicationBuilder builder, string connection, RunStore store)
    {
        // The exporter reads its settings from the configuration, which is otherwise kept empty.
        builder.Configuration.AddInMemoryCollection(
            new ConfigurationBuilder().AddEnvironmentVariables().Build().AsEnumerable()
                .Where(variable => variable.Key.StartsWith("OTEL_", StringComparison.Ordinal)));
        if (builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"] is { Length: > 0 })
        {
            AddTelemetry(builder.Services);
        }

        return builder.Services
            .Configure<HostOptions>(host =>
                (host.ShutdownTimeout, host.ServicesStopConcurrently) = (TimeSpan.FromSeconds(4), true))
            .AddSingleton<IHostLifetime, CommandLifetime>()
            .AddSingleton(store)
            .AddSingleton(provider => ActivatorUtilities.CreateInstance<LocalEngine>(provider, connection))
            .AddSingleton<IRunEngine>(provider => provider.GetRequiredService<LocalEngine>())
            .AddSingleton<RunActivities>()
            .AddSingleton<RunIntake>()
            .AddSingleton<RunService>()
            .AddSingleton<LocalWorker>()
            .AddHostedService(provider => ActivatorUtilities.CreateInstance<BlobTriggerListener>(provider, connection))
            .AddHostedService(provider => provider.GetRequiredService<LocalWorker>())
            .AddHostedService<SweepTimer>();
    }

    private static void AddTelemetry(IServiceCollection services) => services.AddOpenTelemetry()
        .ConfigureResource(resource => resource.AddService("gaspd").AddEnvironmentVariableDetector())
        .WithTracing(tracing => tracing.AddSource(Telemetry.Name))
        .WithMetrics(metrics => metrics.AddMeter(Telemetry.Name))
        .WithLogging()
        .UseOtlpExporter();

    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
