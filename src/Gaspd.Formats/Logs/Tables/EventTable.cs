using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Times;
using Gaspd.Formats.Logs.Traces;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>
/// Events in file order, to be grouped by case and ordered by time once all have come. An event takes 20 bytes, and 8
/// more for each further way in which its date can still be read.
/// </summary>
internal sealed class EventTable(TraceCollector traces, TimeColumn? times, ReadContext context)
{
    private readonly Column<int> cases = new();
    private readonly Column<int> activities = new();
    private readonly List<int> lengths = [];
    private (long Time, int Event)[] sorted = [];

    public CaseIds CaseIds { get; } = new(context);

    public int Count => cases.Count;

    public void Add(int caseNumber, int activity, ReadOnlySpan<byte> time, long row)
    {
        while (lengths.Count <= caseNumber)
        {
            lengths.Add(0);
        }

        traces.RequireLength(++lengths[caseNumber]);
        times?.Add(time, row);
        cases.Add(caseNumber);
        activities.Add(activity);
    }

    /// <param name="keeps">Which cases belong in the log, given their number and their length.</param>
    /// <exception cref="BadInputException">Two readings of the dates give some case different traces.</exception>
    public EventLog Build(Func<int, int, bool> keeps)
    {
        IReadOnlyList<TimeReading> readings = times?.Finish(context) ?? [];
        (int[] events, int[] starts) = GroupByCase();
        (int[] trace, int[] rival) = ([], []);
        for (int number = 0; number < CaseIds.Count; number++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> ofCase = events.AsSpan(starts[number]..starts[number + 1]);
            if (!keeps(number, ofCase.Length))
            {
                continue;
            }

            if (ofCase.Length > trace.Length)
            {
                (trace, rival, sorted) =
                    (new int[2 * ofCase.Length], new int[2 * ofCase.Length], new (long, int)[2 * ofCase.Length]);
            }

            ReadOnlySpan<int> ordered = Order(ofCase, readings.Count > 0 ? readings[0].Keys : null, trace);
            for (int other = 1; other < readings.Count; other++)
            {
                if (!ordered.SequenceEqual(Order(ofCase, readings[other].Keys, rival)))
                {
                    throw Ambiguous(readings[0], readings[other], number);
                }
            }

            traces.Add(ordered);
        }

        return traces.Build();
    }

    // A counting sort, which keeps the file's order within each case. Placing the events moves each start down by one
    // case.
    private (int[] Events, int[] Starts) GroupByCase()
    {
        var starts = new int[CaseIds.Count + 2];
        for (int number = 0; number < CaseIds.Count; number++)
        {
            starts[number + 2] = starts[number + 1] + lengths.ElementAtOrDefault(number);
        }

        var events = new int[Count];
        for (int i = 0; i < Count; i++)
        {
            events[starts[cases[i] + 1]++] = i;
        }

        return (events, starts);
    }

    private ReadOnlySpan<int> Order(ReadOnlySpan<int> events, Column<long>? keys, int[] trace)
    {
        bool inOrder = true;
        long previous = TimeReading.Missing;
        for (int i = 0; i < events.Length; i++)
        {
            long time = keys?[events[i]] is long key and not TimeReading.Missing ? key : previous;
            inOrder &= time >= previous;
            sorted[i] = (previous = time, events[i]);
        }

        if (!inOrder)
        {
            // The event's number breaks ties, so equal times stay in file order.
            sorted.AsSpan(0, events.Length).Sort();
        }

        for (int i = 0; i < events.Length; i++)
        {
            trace[i] = activities[sorted[i].Event];
        }

        return trace.AsSpan(0, events.Length);
    }

    private BadInputException Ambiguous(TimeReading one, TimeReading other, int caseNumber) => new(
        $"The dates in the column {Wording.Quote(context.Reading.Timestamp!)} can be read {one.Name} or {other.Name}, "
        + $"and the two put the events of case "
        + $"{Wording.Quote(CaseIds[caseNumber])} in a different order. Give --date-format {one.Name} or --date-format "
        + $"{other.Name}.");
}
