using DurableTask.Core;
using Gaspd.Core.Search;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Orchestration;
using Gaspd.Pipeline.Runs;
using Microsoft.DurableTask.Worker.Shims;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Gaspd.LocalHost.Engine;

/// <summary>Runs the orchestrator and its activities for whatever the task hub holds.</summary>
internal sealed class LocalWorker : IHostedService, IDisposable
{
    private readonly TaskHubWorker worker;
    private bool started;

    public LocalWorker(LocalEngine engine, RunActivities activities, RunService runs, ILoggerFactory loggers)
    {
        worker = new TaskHubWorker(BriefPauses.Wrap(engine.Service), loggers)
        {
            ErrorPropagationMode = ErrorPropagationMode.UseFailureDetails,
        };
        foreach (string name in (string[])[Steps.Orchestrator, Steps.OrchestratorV1])
        {
            worker.AddTaskOrchestrations(new NamedCreator<TaskOrchestration>(name, () => CreateOrchestration(name)));
        }

        worker.AddTaskActivities(
            Activity<RunKey, RoundPlan?>(Steps.ReadLog, activities.ReadLogAsync),
            Activity<RunKey, RoundPlan?>(Steps.OpenOverview, activities.OpenOverviewAsync),
            Activity<RoundTask, bool?>(Steps.ImproveOverview, activities.ImproveOverviewAsync),
            Activity<RoundResults, RoundPlan?>(Steps.CloseOverviewRound, activities.CloseOverviewRoundAsync),
            Activity<TripleBatch, Evaluation[]?>(Steps.EvaluateTriples, activities.EvaluateTriplesAsync),
            Activity<RoundTask, bool?>(Steps.RefineModels, activities.RefineModelsAsync),
            Activity<RoundResults, RoundPlan?>(Steps.CloseRound, activities.CloseRoundAsync),
            Activity<RoundTask, bool?>(Steps.PublishFiles, activities.PublishFilesAsync),
            Activity<RunVerdict, bool?>(Steps.EndRun, activities.EndRunAsync),
            Activity<RunKey, bool?>(Steps.StartQueuedRuns, ended => activities.StartQueuedRunsAsync(ended, runs)));
    }

    public static TaskOrchestration CreateOrchestration(string name) =>
        DurableTaskShimFactory.Default.CreateOrchestration(name, new FrontOrchestrator(name));

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        await worker.StartAsync().WaitAsync(cancellationToken);
        started = true;
    }

    /// <summary>Gives up the partition, and does not wait for activities: the next host does them again.</summary>
    public async Task StopAsync(CancellationToken cancellationToken)
    {
        if (started)
        {
            await worker.StopAsync(isForced: true)
                .WaitAsync(cancellationToken)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public void Dispose() => worker.Dispose();

    private static NamedCreator<TaskActivity> Activity<TInput, TOutput>(string name, Func<TInput, Task<TOutput?>> run)
    {
        TaskActivity activity =
            DurableTaskShimFactory.Default.CreateActivity<TInput, TOutput>(name, (_, input) => run(input!));
        return new(name, () => activity);
    }
}
