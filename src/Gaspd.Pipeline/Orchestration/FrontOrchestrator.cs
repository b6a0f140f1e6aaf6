using Gaspd.Core.Search;
using Gaspd.Pipeline.Runs;
using Microsoft.DurableTask;

namespace Gaspd.Pipeline.Orchestration;

/// <summary>
/// Reads the log, fans out round after round, and publishes. The activities say what each round holds;
/// one that finds its run ended, by bad input or by a user, gives null instead.
/// </summary>
internal sealed class FrontOrchestrator : TaskOrchestrator<RunPosition, object?>
{
    // Every activity's result replays the whole history, so a new one is begun after about this many.
    private const int ActivitiesPerHistory = 50;

    // With the half minute that a storage client spends on each attempt, this outlasts an outage of several minutes.
    private static readonly TaskOptions Retried = TaskOptions.FromRetryPolicy(
        new RetryPolicy(
            maxNumberOfAttempts: 10,
            TimeSpan.FromSeconds(1),
            backoffCoefficient: 2,
            maxRetryInterval: TimeSpan.FromSeconds(30)));

    public override async Task<object?> RunAsync(TaskOrchestrationContext context, RunPosition input)
    {
        RunKey run = input.Run;
        RunError? error = null;
        try
        {
            RoundPlan? round = input.Round ?? await context.CallActivityAsync<RoundPlan?>(Steps.ReadLog, run, Retried);
            for (int activities = 0; round is { PublicationParts: 0 };)
            {
                if (activities >= ActivitiesPerHistory)
                {
                    context.ContinueAsNew(new RunPosition(run, round), preserveUnprocessedEvents: false);
                    return null;
                }

                activities += round.Batches.Length + round.RefinementTasks + 1;
                round = await RunRoundAsync(context, run, round);
            }

            if (round is null)
            {
                return null;
            }

            await FanOutAsync<bool?>(
                context, Steps.PublishFiles, TasksOf(run, round, round.PublicationParts), round.Window);
        }
        catch (TaskFailedException failure)
        {
            error = RunError.Fault($"The step {failure.TaskName} kept failing: {failure.FailureDetails.ErrorMessage}.");
        }

        // Should even this keep failing, the sweep ends the run.
        await context.CallActivityAsync(Steps.EndRun, new RunVerdict(run, error), Retried);
        return null;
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
            Retried);
    }

    private static object[] TasksOf(RunKey run, RoundPlan round, int count) =>
        [.. Enumerable.Range(0, count).Select(task => new RoundTask(run, round.Number, task))];

    /// <summary>Gives the results in the order of the inputs, whatever order they came in.</summary>
    private static async Task<T[]> FanOutAsync<T>(
        TaskOrchestrationContext context, string step, object[] inputs, int window)
    {
        var results = new T[inputs.Length];
        int next = 0;
        await Task.WhenAll([.. Enumerable.Range(0, Math.Min(window, inputs.Length)).Select(_ => WorkThroughAsync())]);
        return results;

        async Task WorkThroughAsync()
        {
            while (next < inputs.Length)
            {
                int index = next++;
                results[index] = await context.CallActivityAsync<T>(step, inputs[index], Retried);
            }
        }
    }
}
