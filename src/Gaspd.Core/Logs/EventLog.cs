namespace Gaspd.Core.Logs;

/// <summary>
/// An immutable multiset of traces. Activities are in ordinal order, and variants by falling frequency and then
/// by trace, so the order of cases in a file never shows.
/// </summary>
public sealed class EventLog
{
    private readonly int[] events;
    private readonly int[] starts;
    private readonly int[] counts;

    /// <summary>
    /// Takes the variants as given: <paramref name="starts"/> has one entry more than there are variants.
    /// </summary>
    internal EventLog(IReadOnlyList<string> activities, int[] events, int[] starts, int[] counts)
    {
        Activities = activities;
        this.events = events;
        this.starts = starts;
        this.counts = counts;
        BitsPerSymbol = Math.Log2(activities.Count + 1);
        for (int variant = 0; variant < counts.Length; variant++)
        {
            CaseCount = checked(CaseCount + counts[variant]);
            EventCount += (long)counts[variant] * (starts[variant + 1] - starts[variant]);
        }
    }

    /// <summary>The activity names. A trace refers to them by index.</summary>
    public IReadOnlyList<string> Activities { get; }

    /// <summary>The number of cases.</summary>
    public int CaseCount { get; }

    /// <summary>The number of events in all cases.</summary>
    public long EventCount { get; }

    /// <summary>The number of distinct traces.</summary>
    public int VariantCount => counts.Length;

    /// <summary>The events in the distinct traces, to which memory use is proportional.</summary>
    internal long DistinctEventCount => events.Length;

    /// <summary>The cost of spelling out one event, or the end of a trace, without a model.</summary>
    internal double BitsPerSymbol { get; }

    /// <summary>The times and ids of the cases, if any are known.</summary>
    internal CaseRecords? Records { get; private init; }

    internal bool HasTimes => Records is { HasTimes: true };

    /// <summary>Makes a log from one sequence of activity names per case.</summary>
    public static EventLog FromTraces(IEnumerable<IEnumerable<string>> traces)
    {
        ArgumentNullException.ThrowIfNull(traces);
        var builder = new EventLogBuilder();
        foreach (IEnumerable<string> trace in traces)
        {
            builder.Add([.. trace.Select(name => builder.Activity(name))]);
        }

        return builder.Build();
    }

    /// <summary>A variant's trace, as indexes into <see cref="Activities"/>. Variant 0 is the most frequent.</summary>
    public ReadOnlySpan<int> Trace(int variant) => events.AsSpan(starts[variant]..starts[variant + 1]);

    /// <summary>The number of cases that follow a variant.</summary>
    public int Cases(int variant) => counts[variant];

    internal string[] Names(int variant) =>
        Array.ConvertAll(Trace(variant).ToArray(), activity => Activities[activity]);

    /// <summary>The log with another number of cases for each variant, over the same alphabet.</summary>
    internal EventLog WithCases(int[] cases)
    {
        var builder = new EventLogBuilder(Activities);
        for (int variant = 0; variant < VariantCount; variant++)
        {
            if (cases[variant] > 0)
            {
                builder.Add(Trace(variant), cases[variant]);
            }
        }

        return builder.Build([.. Activities]);
    }

    internal EventLog WithRecords(CaseRecords? records) =>
        records == Records ? this : new EventLog(Activities, events, starts, counts) { Records = records };

    /// <summary>Where each variant's events begin in <see cref="CaseRecords.Times"/>.</summary>
    internal int[] FirstEvents()
    {
        var first = new int[VariantCount];
        for (int variant = 1; variant < first.Length; variant++)
        {
            first[variant] = checked(first[variant - 1] + (Cases(variant - 1) * Trace(variant - 1).Length));
        }

        return first;
    }

    /// <summary>Every case, variant by variant, with its times. Those are empty if the log has none.</summary>
    internal IEnumerable<(int Variant, ReadOnlyMemory<long> Times)> EachCase()
    {
        int first = 0;
        for (int variant = 0; variant < VariantCount; variant++)
        {
            int length = HasTimes ? Trace(variant).Length : 0;
            for (int i = 0; i < Cases(variant); i++, first += length)
            {
                yield return (variant, Records?.Times.AsMemory(first, length) ?? default);
            }
        }
    }

    /// <summary>Every case in the order of <see cref="EachCase"/>, with its earliest start and latest end.</summary>
    internal IEnumerable<(int Variant, int FirstEvent, (long Start, long End)? Span)> EachSpan()
    {
        int first = 0;
        foreach ((int variant, ReadOnlyMemory<long> times) in EachCase())
        {
            yield return (variant, first, Records?.Events.Span(first, times.Length));
            first += times.Length;
        }
    }

    /// <summary>The number of events of each activity.</summary>
    internal long[] EventsPerActivity()
    {
        var totals = new long[Activities.Count];
        for (int variant = 0; variant < VariantCount; variant++)
        {
            foreach (int activity in Trace(variant))
            {
                totals[activity] += Cases(variant);
            }
        }

        return totals;
    }

    internal void RequireSearchable()
    {
        RequireCases();
        if (EventCount + CaseCount > int.MaxValue)
        {
            throw new BadInputException($"The log has {EventCount} events, and the search can count two billion.");
        }
    }

    internal void RequireCases()
    {
        if (CaseCount == 0)
        {
            throw new BadInputException("The log has no cases.");
        }
    }
}
