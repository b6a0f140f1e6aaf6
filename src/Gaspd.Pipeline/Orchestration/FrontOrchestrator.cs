using Gaspd.Core.Search;
using Gaspd.Pipeline.Diagnostics;
using Gaspd.Pipeline.Runs;
using Microsoft.DurableTask;

namespace Gaspd.Pipeline.Orchestration;

/// <summary>
/// Reads the log, fans out round after round, and publishes. Each round's last activity gives the plan of the next, or
/// null if the run has ended by bad input or by a user's wish.
/// </summary>
/// <param name="name">
/// Which version of the orchestrator to be. Each must keep making the calls that it always made.
/// </param>
internal sealed class FrontOrchestrator(string name) : TaskOrchestrator<RunPosition, object?>
{
    // Every activity's result replays the whole history, so a new one is begun after about this many.
    private const int ActivitiesPerHistory = 50;

    // With the half minute that a storage client spends on each attempt, this outlasts an outage of several minutes.
    private static readonly TaskOptions Retries = TaskOptions.FromRetryPolicy(
        new RetryPolicy(
            maxNumberOfAttempts: 10,
            TimeSpan.FromSeconds(1),
            backoffCoefficient: 2,
            maxRetryInterval: TimeSpan.FromSeconds(30)));

    public override async Task<object?> RunAsync(TaskOrchestrationContext context, RunPosition input)
    {
        (RunKey run, bool isV1) = (input.Run, name == Steps.OrchestratorV1);
        RunVerdict? verdict = null;
        try
        {
            RoundPlan? round = input.Round
                ?? await context.CallActivityAsync<RoundPlan?>(isV1 ? Steps.ReadLog : Steps.OpenOverview, run, Retries);
            for (int activities = 0; round is { PublicationParts: 0 };)
            {
                if (activities >= ActivitiesPerHistory)
                {
                    context.ContinueAsNew(new RunPosition(run, round), preserveUnprocessedEvents: false);
                    return null;
                }

                activities += round.OverviewTasks + round.Batches.Length + round.RefinementTasks + 1;
                round = await (round.OverviewTasks > 0
                    ? RunOverviewRoundAsync(context, run, round)
                    : RunRoundAsync(context, run, round));
            }

            if (round is not null)
            {
                await FanOutAsync<bool?>(
                    context, Steps.PublishFiles, TasksOf(run, round, round.PublicationParts), round.Window);
                verdict = new RunVerdict(run, null);
            }
        }
        catch (TaskFailedException failure)
        {
            string cause = StepFailure.CauseOf(failure.FailureDetails);
            verdict = new RunVerdict(run, RunError.Fault($"The step {failure.TaskName} kept failing: {cause}."));
        }

        // Should these keep failing too, the sweep does their work.
        if (verdict is not null)
        {
            await context.CallActivityAsync(Steps.EndRun, verdict, Retries);
        }

        if (!isV1)
        {
            await context.CallActivityAsync(Steps.StartQueuedRuns, run, Retries);
        }

        return null;
    }

    private static async Task<RoundPlan?> RunOverviewRoundAsync(
        TaskOrchestrationContext context, RunKey run, RoundPlan round)
    {
        await FanOutAsync<bool?>(
            context, Steps.ImproveOverview, TasksOf(run, round, round.OverviewTasks), round.Window);
        return await context.CallActivityAsync<RoundPlan?>(
            Steps.CloseOverviewRound, new RoundResults(run, round.Number, []), Retries);
    }

    private static async Task<RoundPlan?> RunRoundAsync(TaskOrchestrationContext context, RunKey run, RoundPlan round)
    {
        Evaluation[]?[] evaluations = await FanOutAsync<Evaluation[]?>(
            context,
            Steps.EvaluateTriples,
            [.. round.Batches.Select(triples => new TripleBatch(run, triples))],
            round.Window);
        await FanOutAsync<bool?>(context, Steps.RefineModels, TasksOf(run, round, round.RefinementTasks), round.Window);
        return await context.CallActivityAsync<RoundPlan?>(
            Steps.CloseRound,
            new RoundResults(run, round.Number, [.. evaluations.SelectMany(batch => batch ?? [])]),
            Retries);
    }

    private static object[] TasksOf(RunKey run, RoundPlan round, int count) =>
        [.. Enumerable.Range(0, count).Select(task => new RoundTask(run, round.Number, task))];

    /// <summary>Gives the results in the order of the inputs, whatever order they came in.</summary>
    private static async Task<T[]> FanOutAsync<T>(
        TaskOrchestrationContext context, string step, object[] inputs, int window)
    {
        var results = new T[inputs.Length];
        int next = 0;
        await Task.WhenAll([.. Enumerable.Range(0, Math.Min(window, inputs.Length)).Select(_ => CallRemainingAsync())]);
        return results;

        async Task CallRemainingAsync()
        {
            while (next < inputs.Length)
            {
                int index = next++;
                results[index] = await context.CallActivityAsync<T>(step, inputs[index], Retries);
            }
        }
    }
}
