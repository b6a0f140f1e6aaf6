using Gaspd.Core.Logs;
using Gaspd.Core.Times;

namespace Gaspd.Core.Cases;

/// <summary>
/// A whole log in columns, before any filter. Cases are in the order of the file, and the events of a case stand
/// together, in the order in which they happened. It is immutable, so any number of selections can share it.
/// </summary>
/// <param name="Activities">The activity names, by code.</param>
/// <param name="FirstEvents">Each case's first event, and at the end the number of events.</param>
/// <param name="Codes">Each event's activity. The array may be longer than there are events.</param>
internal sealed record CaseTable(IReadOnlyList<string> Activities, int[] FirstEvents, int[] Codes)
{
    public EventTimes Times { get; init; } = EventTimes.Empty;

    /// <summary>What <see cref="NewestTimeFinder"/> found.</summary>
    public long NewestTime { get; init; } = EventTimes.None;

    public WorkingCalendar Calendar { get; init; } = WorkingCalendar.Utc;

    /// <summary>Each case's id. Null unless ids were asked for.</summary>
    public string[]? Ids { get; init; }

    /// <summary>The attributes that were asked for.</summary>
    public IReadOnlyList<AttributeColumn> Attributes { get; init; } = [];

    /// <summary>The names of all attributes in the file, kept or not.</summary>
    public IReadOnlyList<string> AttributeNames { get; init; } = [];

    public int CaseCount => FirstEvents.Length - 1;

    public int EventCount => FirstEvents[^1];

    /// <summary>Roughly the memory that it takes.</summary>
    public long Bytes => (4L * (FirstEvents.Length + Codes.Length)) + (8L * (Times.Times.Length + Times.Starts.Length))
        + (Ids?.Sum(id => 32L + (2 * id.Length)) ?? 0) + Attributes.Sum(attribute => attribute.Bytes);

    /// <summary>What is left of a table when only its projection was kept: the traces and the times.</summary>
    public static CaseTable Of(EventLog log)
    {
        (List<int> firstEvents, List<int> codes) = ([0], new((int)log.EventCount));
        foreach ((int variant, _) in log.EachCase())
        {
            codes.AddRange(log.Trace(variant));
            firstEvents.Add(codes.Count);
        }

        return new(log.Activities, [.. firstEvents], [.. codes])
        {
            Times = log.Records?.Events ?? EventTimes.Empty,
            NewestTime = log.Records?.NewestTime ?? EventTimes.None,
        };
    }

    public ReadOnlySpan<int> Trace(int number) => Codes.AsSpan(FirstEvents[number]..FirstEvents[number + 1]);

    /// <summary>A case's earliest start and latest end. Null if it has no time.</summary>
    public (long Start, long End)? Span(int number) =>
        Times.Span(FirstEvents[number], FirstEvents[number + 1] - FirstEvents[number]);

    public bool HasTime(int number) => Times.HasTimes
        && Times.Times.AsSpan(FirstEvents[number]..FirstEvents[number + 1]).ContainsAnyExcept(EventTimes.None);

    /// <summary>
    /// The log as it stood at an instant. Work that was under way has no end, and a case that had not begun is empty.
    /// </summary>
    public CaseTable AsOf(long instant)
    {
        (List<int> kept, int[] firstEvents) = (new(EventCount), new int[FirstEvents.Length]);
        for (int number = 0; number < CaseCount; number++)
        {
            // An event without a time goes with the one before it.
            long start = Span(number)?.Start ?? EventTimes.None;
            for (int i = FirstEvents[number]; i < FirstEvents[number + 1]; i++)
            {
                start = Times.Times[i] == EventTimes.None ? start : Times.StartOf(i);
                if (start <= instant)
                {
                    kept.Add(i);
                }
            }

            firstEvents[number + 1] = kept.Count;
        }

        return this with
        {
            FirstEvents = firstEvents,
            Codes = Pick(i => Codes[i]),
            Times = new(
                Pick(i => Times.Times[i] > instant ? Times.StartOf(i) : Times.Times[i]),
                Times.HasStarts ? Pick(i => Times.Times[i] > instant ? EventTimes.Unfinished : Times.Starts[i]) : []),
            NewestTime = instant,
            Attributes = [.. Attributes.Select(attribute =>
                attribute.IsOfCase ? attribute : attribute with { Codes = Pick(i => attribute.Codes[i]) })],
        };

        T[] Pick<T>(Func<int, T> value) => [.. kept.Select(value)];
    }
}
