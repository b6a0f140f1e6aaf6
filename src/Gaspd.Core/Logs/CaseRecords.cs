using Gaspd.Core.Times;

namespace Gaspd.Core.Logs;

/// <summary>What a log knows of its single cases, beyond their traces. The search needs none of it.</summary>
/// <param name="Times">
/// UTC ticks of every event, or empty if the log has no times. They run variant by variant, and within a variant case
/// by case in the order of the file.
/// </param>
/// <param name="NewestTime">The newest plausible time before any filter, or <see cref="NoTime"/>.</param>
/// <param name="Ids">Each case's id, in the order of the file. Null unless ids were asked for.</param>
/// <param name="Variants">The variant of each case in <paramref name="Ids"/>.</param>
internal sealed record CaseRecords(long[] Times, long NewestTime, string[]? Ids = null, int[]? Variants = null)
{
    public const long NoTime = EventTimes.None;

    /// <summary>Beside <see cref="Times"/>, as <see cref="EventTimes.Starts"/> describes them.</summary>
    public long[] Starts { get; init; } = [];

    /// <summary>Every duration goes through it, so that it counts working hours where there are any.</summary>
    public WorkingCalendar Calendar { get; init; } = WorkingCalendar.Utc;

    public EventTimes Events => new(Times, Starts);

    public bool HasTimes => Times.Length > 0;
}
