using Gaspd.Core.Learning;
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
                round = await RunRoundAsync(context, run, round);
            }

            if (round is not null)
            {
                await FanOutAsync(
                    round.Window, Calls(context, Steps.PublishFiles, run, round.Number, round.PublicationParts));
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

    private static async Task<RoundPlan?> RunRoundAsync(TaskOrchestrationContext context, RunKey run, RoundPlan round)
    {
        var evaluations = new Evaluation[]?[round.Batches.Length];
        await FanOutAsync(
            round.Window,
            Calls(context, Steps.ImproveOverview, run, round.OverviewRound ?? round.Number, round.OverviewTasks),
            Calls(context, Steps.RefineModels, run, round.Number, round.RefinementTasks),
            [.. round.Batches.Select<Triple[], Func<Task>>((triples, index) => async () =>
                evaluations[index] = await context.CallActivityAsync<Evaluation[]?>(
                    Steps.EvaluateTriples, new TripleBatch(run, triples), Retries))]);
        return await context.CallActivityAsync<RoundPlan?>(
            round is { OverviewTasks: > 0, OverviewRound: null } ? Steps.CloseOverviewRound : Steps.CloseRound,
            new RoundResults(run, round.Number, [.. evaluations.SelectMany(batch => batch ?? [])], round.OverviewRound),
            Retries);
    }

    private static Func<Task>[] Calls(
        TaskOrchestrationContext context, string step, RunKey run, int round, int count) =>
        [.. Enumerable.Range(0, count).Select<int, Func<Task>>(task =>
            () => context.CallActivityAsync<bool?>(step, new RoundTask(run, round, task), Retries))];

    // The kinds of call are interleaved, so that a worker computes long tasks while it waits for short ones' messages.
    private static Task FanOutAsync(int window, params Func<Task>[][] kinds)
    {
        var calls = new Queue<Func<Task>>(kinds
            .SelectMany(kind => kind.Select((call, index) => (Call: call, Place: (double)index / kind.Length)))
            .OrderBy(call => call.Place)
            .Select(call => call.Call));
        return Task.WhenAll([.. Enumerable.Range(0, Math.Min(window, calls.Count)).Select(_ => CallRemainingAsync())]);

        async Task CallRemainingAsync()
        {
            while (calls.TryDequeue(out Func<Task>? call))
            {
                await call();
            }
        }
    }
}
