using System.Runtime.ExceptionServices;
using Azure.Storage.Blobs.Specialized;
using Gaspd.Pipeline.Diagnostics;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Storage;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Host.Timers;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Gaspd.LocalHost.Hosting;

/// <summary>
/// The WebJobs SDK's blob trigger. By default it ends the process when a scan fails, so it gets a host of its own,
/// which is started anew after a fault, as the Functions runtime does.
/// </summary>
internal sealed partial class BlobTriggerListener(
    string connection, RunIntake intake, ILogger<BlobTriggerListener> logger) : BackgroundService
{
    private static readonly TimeSpan RestartDelay = TimeSpan.FromSeconds(2);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            var faults = new FaultHandler();
            using IHost host = Build(faults);
            try
            {
                await host.StartAsync(stoppingToken);
                await faults.First.Task.WaitAsync(stoppingToken);
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                LogRestarting(logger, Telemetry.Describe(error));
                await host.StopAsync(stoppingToken)
                    .WaitAsync(RestartDelay, stoppingToken)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                await Task.Delay(RestartDelay, stoppingToken);
            }
        }
    }

    [LoggerMessage(20, LogLevel.Warning, "The blob trigger starts anew: {Fault}")]
    private static partial void LogRestarting(ILogger logger, string fault);

    [LoggerMessage(21, LogLevel.Debug, "The blob trigger has fired for {Log}")]
    private static partial void LogFired(ILogger logger, string log);

    private IHost Build(FaultHandler faults) => new HostBuilder()
        .ConfigureWebJobs(jobs => jobs.AddAzureStorageBlobs())
        .ConfigureAppConfiguration(settings =>
        {
            // ConfigureWebJobs adds the working folder's appsettings.json and the environment, which are not ours.
            settings.Sources.Clear();
            settings.AddInMemoryCollection([new("AzureWebJobsStorage", connection)]);
        })
        .ConfigureServices(services => services
            .AddSingleton(intake)
            .AddSingleton(logger)
            .AddSingleton<ITypeLocator, Trigger>()
            .AddSingleton<IWebJobsExceptionHandler>(faults)
            .AddSingleton<IHostLifetime>(faults))
        .Build();

    private sealed class Trigger(RunIntake intake, ILogger<BlobTriggerListener> logger) : ITypeLocator
    {
        public async Task LogDropped(
            [BlobTrigger(StorageNames.LogsContainer + "/{name}")] BlobBaseClient log, CancellationToken cancellation)
        {
            LogFired(logger, log.Name);
            await intake.AdmitAsync(log.Name, cancellation);
        }

        public IReadOnlyList<Type> GetTypes() => [typeof(Trigger)];
    }

    // It is the host's lifetime too, since the default one would answer Ctrl-C.
    private sealed class FaultHandler : IWebJobsExceptionHandler, IHostLifetime
    {
        public TaskCompletionSource First { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task OnUnhandledExceptionAsync(ExceptionDispatchInfo exceptionInfo) =>
            Task.FromResult(First.TrySetException(exceptionInfo.SourceException));

        public Task OnTimeoutExceptionAsync(ExceptionDispatchInfo exceptionInfo, TimeSpan timeoutGracePeriod) =>
            OnUnhandledExceptionAsync(exceptionInfo);

        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
