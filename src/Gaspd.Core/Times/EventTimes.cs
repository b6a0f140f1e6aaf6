namespace Gaspd.Core.Times;

/// <summary>The times of a row of events, as UTC ticks.</summary>
/// <param name="Times">Each event's end, or its start if it has no end. Empty if the log has no times.</param>
/// <param name="Starts">
/// Each event's start, <see cref="None"/> or <see cref="Unfinished"/>. Empty if no event has a start of its own.
/// </param>
internal readonly record struct EventTimes(long[] Times, long[] Starts)
{
    /// <summary>Stands for a time that is not known.</summary>
    public const long None = long.MinValue;

    /// <summary>The start of an event that has no end. Its time is then when it started.</summary>
    public const long Unfinished = long.MinValue + 1;

    public static EventTimes Empty { get; } = new([], []);

    public bool HasTimes => Times.Length > 0;

    public bool HasStarts => Starts.Length > 0;

    /// <summary>When an event started. One that has a single time starts and ends then.</summary>
    public long StartOf(int index) => HasStarts && Starts[index] > Unfinished ? Starts[index] : Times[index];

    /// <summary>When an event ended, or <see cref="None"/>.</summary>
    public long EndOf(int index) => HasStarts && Starts[index] == Unfinished ? None : Times[index];

    /// <summary>Whether an event has both a start and an end, so that its work can be timed.</summary>
    public bool HasWork(int index) => HasStarts && Starts[index] > Unfinished && Times[index] != None;

    /// <summary>
    /// The earliest start and the latest end of some events, or null if they have no time. Where none has ended, the
    /// latest start stands for the end.
    /// </summary>
    public (long Start, long End)? Span(int first, int count)
    {
        (long start, long end, long latest) = (long.MaxValue, None, None);
        for (int i = first; HasTimes && i < first + count; i++)
        {
            if (Times[i] != None)
            {
                (start, end, latest) =
                    (Math.Min(start, StartOf(i)), Math.Max(end, EndOf(i)), Math.Max(latest, Times[i]));
            }
        }

        return latest == None ? null : (start, end == None ? latest : end);
    }
}
