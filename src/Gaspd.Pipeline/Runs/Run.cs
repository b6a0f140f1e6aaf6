using Gaspd.Formats.Options;

namespace Gaspd.Pipeline.Runs;

/// <summary>Where a run stands. It moves down this list, unless it is started anew.</summary>
internal enum RunState
{
    Queued,
    Reading,
    Evolving,
    Refining,
    Publishing,
    Finished,
    Failed,
    Cancelled,
}

/// <summary>
/// One attempt at a run. A run that failed or was cancelled gets a new attempt when its log is uploaded again.
/// </summary>
internal sealed record RunKey(string Id, string Attempt)
{
    public override string ToString() => $"{Id}-{Attempt}";
}

/// <summary>One log with one set of options, and how far its search has come.</summary>
/// <param name="Key">Its id, and its current attempt.</param>
/// <param name="Upload">The blob that started the attempt.</param>
/// <param name="Options">Its options; the defaults if the blob's own were refused.</param>
/// <param name="SubmittedAt">When the attempt was recorded.</param>
internal sealed record Run(RunKey Key, Upload Upload, RunOptions Options, DateTimeOffset SubmittedAt)
{
    public string Id => Key.Id;

    public RunState State { get; init; }

    /// <summary>The rounds finished. Each of the rounds 0 to <see cref="Rounds"/> - 1 has a front.</summary>
    public int Rounds { get; init; }

    /// <summary>The rounds planned: 0 until the log is read, and fewer if refinement settles early.</summary>
    public int TotalRounds { get; init; }

    /// <summary>How often a worker has begun to read the log.</summary>
    public int Reads { get; init; }

    /// <summary>How often the attempt has stalled, and been given a new orchestration.</summary>
    public int Restarts { get; init; }

    public OrchestrationId Orchestration => new(Key, Restarts);

    /// <summary>
    /// How the run ends. It is set once, before any file says so, which is what keeps a run from having both
    /// front.json and error.json. <see cref="State"/> follows when the files are there.
    /// </summary>
    public RunState? Outcome { get; init; }

    public RunError? Error { get; init; }

    public DateTimeOffset? EndedAt { get; init; }

    public bool HasEnded => State >= RunState.Finished;

    /// <summary>The run with its outcome set: finished unless there is an error. An earlier outcome stands.</summary>
    public Run Decided(RunError? error) => Outcome is not null ? this : this with
    {
        Outcome = error is null
            ? RunState.Finished
            : error == RunError.Cancelled ? RunState.Cancelled : RunState.Failed,
        Error = error,
        EndedAt = DateTimeOffset.UtcNow,
    };
}

/// <summary>An attempt of which some work, if only cleaning up, is left.</summary>
/// <param name="Orchestration">Its first orchestration, or its last if the run has been deleted.</param>
/// <param name="LogBytes">The length of its log.</param>
internal sealed record OpenAttempt(OrchestrationId Orchestration, long LogBytes);

/// <summary>Some runs, newest first, and the token for the next page if there may be one.</summary>
internal sealed record RunPage(IReadOnlyList<Run> Runs, string? Next);
