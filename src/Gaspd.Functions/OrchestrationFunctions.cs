using Gaspd.Core.Search;
using Gaspd.Pipeline.Orchestration;
using Gaspd.Pipeline.Runs;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;

namespace Gaspd.Functions;

/// <summary>The pipeline's orchestrator and activities, as functions.</summary>
internal sealed class OrchestrationFunctions(RunActivities activities, FunctionsPipeline pipeline)
{
    [Function(Steps.Orchestrator)]
    public static Task Orchestrate([OrchestrationTrigger] TaskOrchestrationContext context, RunPosition position) =>
        new FrontOrchestrator(Steps.Orchestrator).RunAsync(context, position);

    [Function(Steps.OrchestratorV1)]
    public static Task OrchestrateV1([OrchestrationTrigger] TaskOrchestrationContext context, RunPosition position) =>
        new FrontOrchestrator(Steps.OrchestratorV1).RunAsync(context, position);

    [Function(Steps.ReadLog)]
    public Task<RoundPlan?> ReadLog([ActivityTrigger] RunKey run) => activities.ReadLogAsync(run);

    [Function(Steps.OpenOverview)]
    public Task<RoundPlan?> OpenOverview([ActivityTrigger] RunKey run) => activities.OpenOverviewAsync(run);

    [Function(Steps.ImproveOverview)]
    public Task<bool?> ImproveOverview([ActivityTrigger] RoundTask task) => activities.ImproveOverviewAsync(task);

    [Function(Steps.CloseOverviewRound)]
    public Task<RoundPlan?> CloseOverviewRound([ActivityTrigger] RoundResults results) =>
        activities.CloseOverviewRoundAsync(results);

    [Function(Steps.EvaluateTriples)]
    public Task<Evaluation[]?> EvaluateTriples([ActivityTrigger] TripleBatch batch) =>
        activities.EvaluateTriplesAsync(batch);

    [Function(Steps.RefineModels)]
    public Task<bool?> RefineModels([ActivityTrigger] RoundTask task) => activities.RefineModelsAsync(task);

    [Function(Steps.CloseRound)]
    public Task<RoundPlan?> CloseRound([ActivityTrigger] RoundResults results) => activities.CloseRoundAsync(results);

    [Function(Steps.PublishFiles)]
    public Task<bool?> PublishFiles([ActivityTrigger] RoundTask part) => activities.PublishFilesAsync(part);

    [Function(Steps.EndRun)]
    public Task<bool?> EndRun([ActivityTrigger] RunVerdict verdict) => activities.EndRunAsync(verdict);

    [Function(Steps.StartQueuedRuns)]
    public Task<bool?> StartQueuedRuns([ActivityTrigger] RunKey ended, [DurableClient] DurableTaskClient client) =>
        activities.StartQueuedRunsAsync(ended, pipeline.Runs(client));
}
