namespace Gaspd.Core.Overview;

/// <summary>An overview search between two rounds.</summary>
/// <param name="Round">The rounds finished, which is also the number of the open one.</param>
/// <param name="TotalRounds">
/// The rounds planned. It falls to <paramref name="Round"/> once the search has settled.
/// </param>
/// <param name="Tasks">The number of tasks in the open round.</param>
/// <param name="Archive">The best map of each size.</param>
internal sealed record OverviewState(int Round, int TotalRounds, int Tasks, OverviewArchive Archive)
{
    /// <summary>Set once walks without groups find nothing more. Those with groups may still go on.</summary>
    public bool PlainHasSettled { get; init; }

    public bool IsDone => Round == TotalRounds;
}
