namespace Gaspd.Core.Models;

/// <summary>An arc of an <see cref="Sdag"/>.</summary>
/// <param name="From">The id of the node it leaves.</param>
/// <param name="To">The id of the node it enters.</param>
/// <param name="Probability">The chance that a case at its source takes it.</param>
/// <param name="Frequency">How often the model expects its cases to take it.</param>
public readonly record struct SdagArc(int From, int To, double Probability, double Frequency)
{
    /// <summary>How often a log's cases take it. Null unless the map was counted on a log.</summary>
    public long? Count { get; init; }

    /// <summary>The waits between its two events. Null unless it joins two activities, and the log has times.</summary>
    public WaitingTime? Time { get; init; }

    /// <summary>
    /// From the end of the event at its source to the start of that at its target, and 0 where they overlap. Null
    /// unless the log's events have a start and an end.
    /// </summary>
    public WaitingTime? Wait { get; internal init; }
}
