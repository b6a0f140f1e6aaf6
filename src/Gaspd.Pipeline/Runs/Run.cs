using Gaspd.Formats.Logs;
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

    /// <summary>
    /// The overview fronts so far, of which the first is the sliders'. 0 for a run without an overview.
    /// </summary>
    public int OverviewRounds { get; init; }

    /// <summary>The overview fronts planned: fewer if the search settles early.</summary>
    public int OverviewTotalRounds { get; init; }

    /// <summary>A warning about the blob's metadata, which joins those about the log.</summary>
    public LogWarning? Warning { get; init; }

    /// <summary>Whether it was started from another run, and so does not stand for the log in latest.json.</summary>
    public bool IsRerun { get; init; }

    public Reupload? Reupload { get; init; }

    /// <summary>
    /// Orders a log's runs. A blob's time is only to the second, so the time of submission breaks ties.
    /// </summary>
    public (DateTimeOffset UploadedAt, DateTimeOffset SubmittedAt) LastUpload =>
        Reupload is null ? (Upload.ModifiedAt, SubmittedAt) : (Reupload.ModifiedAt, Reupload.SubmittedAt);

    /// <summary>How often a worker has begun to read the log.</summary>
    public int Reads { get; init; }

    /// <summary>How often the attempt has stalled, and been given a new orchestration.</summary>
    public int Restarts { get; init; }

    public OrchestrationId Orchestration => new(Key, Restarts);

    /// <summary>
    /// How the run ends. It is set before front.json or error.json is written, so that racing workers write the same
    /// one of them. <see cref="State"/> follows when the files are there.
    /// </summary>
    public RunState? Outcome { get; init; }

    public RunError? Error { get; init; }

    public DateTimeOffset? EndedAt { get; init; }

    public bool HasEnded => State >= RunState.Finished;

    /// <summary>A new attempt. See <see cref="Upload.KeyFor"/> for the occasion.</summary>
    public static Run Create(Upload upload, RunOptions options, DateTimeOffset now, string occasion = "") =>
        new(upload.KeyFor(options.Identity, occasion), upload, options, now);

    /// <summary>A new attempt that has failed before it could be queued.</summary>
    public static Run Refused(Upload upload, RunError error, DateTimeOffset now, string occasion = "") =>
        new Run(upload.KeyFor(error.Message, occasion), upload, RunOptions.Default, now).WithOutcome(error, now);

    /// <summary>The run as it was before its log was read.</summary>
    public Run WithoutProgress() => this with { State = RunState.Queued, Rounds = 0, OverviewRounds = 0 };

    /// <summary>The run with its outcome set: finished unless there is an error. An earlier outcome stands.</summary>
    public Run WithOutcome(RunError? error, DateTimeOffset now) => Outcome is not null ? this : this with
    {
        Outcome = error is null
            ? RunState.Finished
            : error == RunError.Cancelled ? RunState.Cancelled : RunState.Failed,
        Error = error,
        EndedAt = now,
    };
}

/// <summary>An attempt that has not yet been announced and cleaned up.</summary>
/// <param name="Orchestration">Its first orchestration, or its last if the run has been deleted.</param>
/// <param name="LogBytes">The length of its log.</param>
internal sealed record OpenAttempt(OrchestrationId Orchestration, long LogBytes)
{
    public DateTimeOffset RecordedAt { get; init; }

    public bool IsDeleted { get; init; }
}

/// <summary>Some runs, newest first, and the token for the next page if there may be one.</summary>
internal sealed record RunPage(IReadOnlyList<Run> Runs, string? Next);
