namespace Gaspd.Pipeline.Storage;

/// <summary>The containers, tables and queues of the pipeline. docs/stored-formats.md says what is in each.</summary>
internal static class StorageNames
{
    public const string LogsContainer = "logs";
    public const string ResultsContainer = "results";
    public const string SnapshotsContainer = "snapshots";
    public const string ScratchContainer = "scratch";

    public const string RunsTable = "runs";
    public const string FrontsTable = "fronts";
    public const string OverviewsTable = "overviews";
    public const string UploadsTable = "uploads";

    public const string EventsQueue = "run-events";

    /// <summary>Where the blob trigger puts a blob that it has given up on. The name is the trigger's own.</summary>
    public const string PoisonQueue = "webjobs-blobtrigger-poison";

    public static IReadOnlyList<string> Containers { get; } =
        [LogsContainer, ResultsContainer, SnapshotsContainer, ScratchContainer];

    public static IReadOnlyList<string> Tables { get; } = [RunsTable, FrontsTable, OverviewsTable, UploadsTable];

    public static IReadOnlyList<string> Queues { get; } = [EventsQueue, PoisonQueue];
}
