using Gaspd.Core.Search;
using Gaspd.Pipeline.Orchestration;
using Gaspd.Pipeline.Runs;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;

namespace Gaspd.Functions;

/// <summary>The pipeline's orchestrator and activities, as functions.</summary>
internal sealed class OrchestrationFunctions(RunActivities activities)
{
    [Function(Steps.Orchestrator)]
    public static Task Orchestrate([OrchestrationTrigger] TaskOrchestrationContext context, RunPosition position) =>
        new FrontOrchestrator().RunAsync(context, position);

    [Function(Steps.ReadLog)]
    public Task<RoundPlan?> ReadLog([ActivityTrigger] RunKey run) => activities.ReadLogAsync(run);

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
}
