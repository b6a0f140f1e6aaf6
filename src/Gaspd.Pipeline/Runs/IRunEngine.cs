namespace Gaspd.Pipeline.Runs;

internal enum OrchestrationPhase
{
    Missing,
    Running,

    /// <summary>It waits for a message that storage has lost, or that its worker ignores.</summary>
    Stalled,

    /// <summary>It has completed, failed or been terminated.</summary>
    Ended,
}

/// <summary>
/// One orchestration of an attempt. A restart gets a new id, since a worker that ignores the old one would go on doing
/// so.
/// </summary>
internal sealed record OrchestrationId(RunKey Run, int Restarts)
{
    public override string ToString() =>
        Restarts == 0 ? Run.ToString() : FormattableString.Invariant($"{Run}-{Restarts}");
}

/// <summary>
/// The Durable Task client. Each host has its own kind, and this is all that the pipeline asks of it.
/// It never terminates: a termination that comes after a purge fails for ever, and each time pauses all orchestrations.
/// An orchestration ends by itself once its run has.
/// </summary>
internal interface IRunEngine
{
    /// <summary>The task hub, after which Durable Task names its queues and tables.</summary>
    string HubName { get; }

    /// <summary>How many runs of logs of like size work at once. Later ones stay queued.</summary>
    int MaxConcurrentRuns { get; }

    /// <summary>Starts an orchestration, unless it has been started before.</summary>
    Task StartAsync(OrchestrationId id, CancellationToken cancellation);

    Task<OrchestrationPhase> FindAsync(OrchestrationId id, CancellationToken cancellation);

    /// <summary>Removes the history of an orchestration that has ended. It throws for one that has not.</summary>
    Task PurgeAsync(OrchestrationId id, CancellationToken cancellation);

    /// <summary>Removes the histories of the orchestrations that began before some time and have ended.</summary>
    Task PurgeOlderAsync(DateTimeOffset before, CancellationToken cancellation);
}
