using Gaspd.Pipeline.Diagnostics;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Gaspd.Pipeline.Recovery;

/// <summary>Ends or restarts a run whose orchestration has died or stalled. Several hosts may do so at once.</summary>
/// <param name="store">Where the attempt is recorded.</param>
/// <param name="engine">The host's Durable Task client.</param>
/// <param name="logger">Told of each restart and ending.</param>
/// <param name="grace">How long a new run is left to the trigger, and an ending one to its own worker.</param>
internal sealed class RunRepair(RunStore store, IRunEngine engine, ILogger logger, TimeSpan grace)
{
    public const int MaxRestarts = 5;

    private readonly RunEnding ending = new(store, logger);

    public async Task RepairAsync(OpenAttempt open, CancellationToken cancellation)
    {
        if (await store.Runs.FindAsync(open.Orchestration.Run, cancellation) is not Run run)
        {
            await CloseDeletedAsync(open.Orchestration, cancellation);
            return;
        }

        // The row is read again, since another host may have restarted the run meanwhile.
        OrchestrationPhase phase = await engine.FindAsync(run.Orchestration, cancellation);
        if (phase == OrchestrationPhase.Running
            || (await store.Runs.FindAsync(run.Key, cancellation))?.Restarts != run.Restarts)
        {
            return;
        }

        await (phase switch
        {
            _ when run.Outcome is not null =>
                IsOld(run.EndedAt) ? ending.EndAsync(run, run.Error, cancellation) : Task.CompletedTask,
            OrchestrationPhase.Missing =>
                IsOld(run.SubmittedAt) ? engine.StartAsync(run.Orchestration, cancellation) : Task.CompletedTask,
            OrchestrationPhase.Stalled when run.Restarts < MaxRestarts => RestartAsync(run, cancellation),
            _ => ending.EndAsync(run, RunError.Fault("The run's orchestration stopped before its end."), cancellation),
        });
    }

    // Blobs may have been lost with the message, so the run starts from its log. Should the stalled orchestration
    // wake, both do the same work.
    private async Task RestartAsync(Run stalled, CancellationToken cancellation)
    {
        logger.RunStalled(stalled.Id);
        if (await store.Runs.UpdateAsync(
            stalled.Key,
            now => now.Outcome is null && now.Restarts == stalled.Restarts
                ? now.WithoutProgress() with { Restarts = now.Restarts + 1 }
                : now,
            cancellation) is Run run && run.Restarts > stalled.Restarts)
        {
            await engine.StartAsync(run.Orchestration, cancellation);
        }
    }

    // A late message can bring a purged history back, so the row stays until a sweep finds no history. A stalled
    // orchestration may never end, so its history is left to TaskHub.PurgeStalledAsync.
    private async Task CloseDeletedAsync(OrchestrationId deleted, CancellationToken cancellation) =>
        await (await engine.FindAsync(deleted, cancellation) switch
        {
            OrchestrationPhase.Running => Task.CompletedTask,
            OrchestrationPhase.Ended => engine.PurgeAsync(deleted, cancellation),
            _ => store.Runs.CloseAsync(deleted.Run, cancellation),
        });

    private bool IsOld(DateTimeOffset? time) => store.Time.GetUtcNow() - time >= grace;
}
