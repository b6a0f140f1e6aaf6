using System.Reflection;
using DurableTask.Core;
using Gaspd.LocalHost.Azurite;
using Gaspd.LocalHost.Engine;
using Gaspd.Pipeline.Orchestration;
using Gaspd.Pipeline.Storage;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using Microsoft.DurableTask.Worker.Shims;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gaspd.Functions.Tests;

/// <summary>
/// The app's own services on a real Azurite. In place of the Functions host, the Durable Task engine that it is built
/// on calls the orchestrator and activity functions by their names.
/// </summary>
[CollectionDefinition(nameof(FunctionsApp))]
public sealed class FunctionsApp : IAsyncLifetime, ICollectionFixture<FunctionsApp>
{
    private AzuriteProcess azurite = null!;
    private ServiceProvider services = null!;
    private TaskHubWorker worker = null!;

    internal OutsideSystem Outside { get; private set; } = null!;

    internal DurableTaskClient Client { get; private set; } = null!;

    internal HostLog Log { get; } = new();

    internal AzuritePorts Ports => azurite.Ports;

    public async ValueTask InitializeAsync()
    {
        azurite =
            await AzuriteProcess.StartThrowawayAsync(inMemory: true, _ => { }, TestContext.Current.CancellationToken);
        IConfiguration settings = new ConfigurationBuilder()
            .AddInMemoryCollection([new(AppSettings.Storage, azurite.ConnectionString)])
            .Build();
        services = PipelineServices
            .AddPipeline(new ServiceCollection().AddSingleton(Log.Worker).AddSingleton(settings), settings)
            .BuildServiceProvider();

        var engine = new LocalEngine(azurite.ConnectionString, Create<RunStore>(), NullLoggerFactory.Instance);
        (Outside, Client) = (new OutsideSystem(azurite.ConnectionString), new EngineClient(engine));
        worker = new TaskHubWorker(engine.Service) { ErrorPropagationMode = ErrorPropagationMode.UseFailureDetails };
        worker.AddTaskOrchestrations(new NamedCreator<TaskOrchestration>(Steps.Orchestrator, () =>
            DurableTaskShimFactory.Default.CreateOrchestration<RunPosition, object>(
                Steps.Orchestrator,
                async (context, position) =>
                {
                    await OrchestrationFunctions.Orchestrate(context, position!);
                    return null;
                })));
        foreach (MethodInfo method in typeof(OrchestrationFunctions).GetMethods(
            BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly))
        {
            string name = method.GetCustomAttribute<FunctionAttribute>()!.Name;
            worker.AddTaskActivities(new NamedCreator<TaskActivity>(
                name,
                () => DurableTaskShimFactory.Default.CreateActivity(
                    name, new ActivityFunction(Create<OrchestrationFunctions>(), method, Client))));
        }

        await worker.StartAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await worker.StopAsync(isForced: true);
        worker.Dispose();
        await services.DisposeAsync();
        await azurite.DisposeAsync();
        Log.Dispose();
    }

    /// <summary>Makes a class of functions, as the worker does for each call.</summary>
    internal T Create<T>() => ActivatorUtilities.GetServiceOrCreateInstance<T>(services);

    private sealed class ActivityFunction(OrchestrationFunctions functions, MethodInfo method, DurableTaskClient client)
        : ITaskActivity
    {
        public Type InputType => method.GetParameters()[0].ParameterType;

        public Type OutputType => method.ReturnType.GenericTypeArguments[0];

        public async Task<object?> RunAsync(TaskActivityContext context, object? input)
        {
            var call = (Task)method.Invoke(functions, method.GetParameters().Length == 1 ? [input] : [input, client])!;
            await call;
            return method.ReturnType.GetProperty(nameof(Task<>.Result))!.GetValue(call);
        }
    }
}
