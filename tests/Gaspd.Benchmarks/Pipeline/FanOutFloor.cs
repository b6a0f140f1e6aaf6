using System.CommandLine;
using System.Diagnostics;
using DurableTask.Core;
using Gaspd.LocalHost.Azurite;
using Gaspd.LocalHost.Engine;
using Gaspd.Pipeline.Storage;
using Gaspd.Testing;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Worker.Shims;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gaspd.Benchmarks.Pipeline;

/// <summary>
/// What no pipeline with an activity per triple can avoid: starting Azurite, and Durable Task's own work for as many
/// activities as Sepsis has triples. Here they do nothing, and nothing is read, searched or published.
/// </summary>
internal static class FanOutFloor
{
    private const int Generations = 51;
    private const int Triples = 24;

    public static Command Create()
    {
        var command = new Command("floor", "The time and storage requests of a fan-out whose activities do nothing.");
        command.SetAction(async (_, cancellation) =>
        {
            int requests = 0;
            double seconds = await SecondsAsync(null, cancellation);
            await SecondsAsync(() => Interlocked.Increment(ref requests), cancellation);
            MarkdownTable.Header("Empty activities", "Seconds", "Storage requests");
            MarkdownTable.Row($"{Generations} rounds of {Triples} | {seconds:F1} | {requests:N0}");
        });
        return command;
    }

    // Counting goes through a proxy, which would distort the time.
    private static async Task<double> SecondsAsync(Action? count, CancellationToken cancellation)
    {
        long start = Stopwatch.GetTimestamp();
        await using AzuriteProcess azurite =
            await AzuriteProcess.StartThrowawayAsync(inMemory: true, Console.Error.WriteLine, cancellation);
        await using StorageProxy? proxy = count is null ? null : await StorageProxy.StartAsync(azurite.Ports);
        proxy?.Decide = _ =>
        {
            count!();
            return Task.FromResult(Fate.Pass);
        };
        string connection = proxy?.ConnectionString ?? azurite.ConnectionString;
        using var engine =
            new LocalEngine(connection, new(StorageAccount.Connect(connection)), NullLoggerFactory.Instance);
        using var worker = new TaskHubWorker(engine.Service);
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        DurableTaskShimFactory shims = DurableTaskShimFactory.Default;
        worker.AddTaskActivities(new NamedCreator<TaskActivity>(
            "Nothing", () => shims.CreateActivity<int, int>("Nothing", (_, input) => Task.FromResult(input))));
        worker.AddTaskOrchestrations(new NamedCreator<TaskOrchestration>(
            "Rounds", () => shims.CreateOrchestration<int, bool>("Rounds", RunRoundsAsync)));
        await worker.StartAsync();
        await engine.Client.CreateOrchestrationInstanceAsync("Rounds", "", 0);
        await done.Task.WaitAsync(cancellation);
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        await worker.StopAsync(isForced: true);
        return seconds;

        // Like the pipeline's orchestrator, it begins a new history now and then.
        async Task<bool> RunRoundsAsync(TaskOrchestrationContext context, int round)
        {
            await Task.WhenAll(Enumerable.Range(0, Triples).Select(i => context.CallActivityAsync<int>("Nothing", i)));
            if (round + 1 == Generations)
            {
                return done.TrySetResult();
            }

            context.ContinueAsNew(round + 1);
            return false;
        }
    }
}
