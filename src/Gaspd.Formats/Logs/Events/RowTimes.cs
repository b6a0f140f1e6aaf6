using System.Runtime.CompilerServices;
using Gaspd.Core;
using Gaspd.Core.Times;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Events;

/// <summary>Settles what the rows' times are, once all are read, and orders each case by them.</summary>
internal sealed class RowTimes
{
    private const int MaxTies = 20;

    private readonly EventTable table;
    private readonly ReadContext context;
    private readonly IReadOnlyList<TimeReading> readings;
    private readonly Column<long>? sortKeys;
    private readonly Column<long>? instants;
    private readonly Column<long> starts;
    private readonly NewestTimeFinder newest = new();
    private readonly FileJoiner? joiner;
    private readonly JoinChecks? joinChecks;
    private int[] ordered = [];
    private int[] rival = [];
    private long[] ticks = [];
    private long backwards;
    private long endsFirst;
    private long doubles;

    public RowTimes(EventTable table, ReadContext context)
    {
        (this.table, this.context) = (table, context);
        readings = table.Times?.Finish(table.Cases) ?? [];
        sortKeys = readings.Count > 0 && table.SortsByTime ? readings[0].Keys : null;
        context.Reading = context.Reading with
        {
            Timestamp = sortKeys is null ? null : table.Times!.Name,
            DateFormat = sortKeys is null ? null : table.Times!.Format,
            NoTimes = table.Times is not null ? table.Times.Unusable
                : context.Options.KeepsFileOrder ? "The log was read without times, as --timestamp none asks."
                : "The log has no column of times. If it has one after all, name it with --timestamp.",
        };
        instants = context.Reading.NoTimes is null ? readings[0].Keys : null;
        DateOrder = readings is [TimeReading likely, ..] && instants is not null ? likely.Order : null;
        starts = (instants is null ? null : table.Starts?.FinishAsStarts(table.Times!, table.Cases)) ?? new();
        context.Reading = context.Reading with { StartTimestamp = starts.Count > 0 ? table.Starts!.Name : null };
        table.Unfinished.ForEach(MarkUnfinished);
        for (int row = 0; row < starts.Count; row++)
        {
            // The end was a placeholder.
            if (instants![row] == EventTimes.None && starts[row] > EventTimes.Unfinished)
            {
                (instants[row], starts[row]) = (starts[row], EventTimes.Unfinished);
            }
        }

        Order = new EventOrder(table, sortKeys);
        if (table.FileStarts.Count > 1)
        {
            var files = new LogFiles(table, instants, context.Calendar.Zone);
            joiner = sortKeys is null ? null : new FileJoiner(table, files, sortKeys, starts);
            joinChecks = new JoinChecks(table, files);
        }
    }

    public EventOrder Order { get; }

    /// <summary>The order of day and month, where the times or the options say.</summary>
    public DateOrder? DateOrder { get; }

    /// <summary>A case's rows in their order, without repeats. They are valid until the next call.</summary>
    /// <exception cref="BadInputException">Two readings of the dates order them differently.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<int> Sort(int number)
    {
        Span<int> events = joiner is null ? Order.Of(number) : joiner.Join(Order.Of(number));
        if (events.Length > ordered.Length)
        {
            (ordered, rival, ticks) =
                (new int[2 * events.Length], new int[2 * events.Length], new long[2 * events.Length]);
        }

        Order.Sort(events, sortKeys, starts, ordered);
        joinChecks?.Add(ordered.AsSpan(0, events.Length), overlapped: events.Length < Order.Of(number).Length);
        for (int other = 1; sortKeys is not null && other < readings.Count; other++)
        {
            Order.Sort(events, readings[other].Keys, starts, rival);
            for (int i = 0; i < events.Length; i++)
            {
                if (table.Activities[ordered[i]] != table.Activities[rival[i]])
                {
                    throw Ambiguous(readings[0].Name, readings[other].Name, number);
                }
            }
        }

        return ordered.AsSpan(0, events.Length);
    }

    /// <summary>Says that one row's time is when the work of another began.</summary>
    public void UseAsStart(int start, int completion) => SetStart(completion, instants?[start] ?? EventTimes.None);

    public void MarkUnfinished(int row) => SetStart(row, EventTimes.Unfinished);

    /// <summary>Looks for what is odd in the times of one case, and gives them. Empty if the log has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<long> Check(ReadOnlySpan<int> rows)
    {
        Span<long> times = instants is null ? [] : ticks.AsSpan(0, rows.Length);
        long previous = EventTimes.None;
        for (int i = 0; i < times.Length; i++)
        {
            long time = times[i] = instants![rows[i]];
            backwards += time != EventTimes.None && time < previous ? 1 : 0;
            doubles += time == previous && sortKeys is not null && IsDouble(rows[..(i + 1)], times) ? 1 : 0;
            previous = time == EventTimes.None ? previous : time;
            if (rows[i] < starts.Count && starts[rows[i]] > time)
            {
                endsFirst += time == EventTimes.None ? 0 : 1;
                starts[rows[i]] = EventTimes.None;
            }
        }

        newest.Add(times);
        return times;
    }

    public EventTimes Gather(ReadOnlySpan<int> rows) => instants is null
        ? EventTimes.Empty
        : new(instants.Gather(rows, EventTimes.None), starts.Count == 0 ? [] : starts.Gather(rows, EventTimes.None));

    /// <summary>Warns of what was odd, and gives the newest plausible time.</summary>
    public long Report()
    {
        (long time, long strays) = newest.Find();
        context.Warn(
            Order.ReversedTies,
            $"The rows run newest first, so {Wording.Count(Order.ReversedTies, "event")} with an equal or missing "
            + "time took the reverse of the file's order.");
        (long repeats, long superseded) = (joiner?.Repeats ?? 0, joiner?.Superseded ?? 0);
        context.Warn(
            repeats,
            $"Left out {Wording.Count(repeats, "event")} that another file holds too"
            + (superseded == 0 ? "."
                : FormattableString.Invariant($", {superseded:N0} of them with a more exact time or an end.")));
        joinChecks?.Report(context);
        context.Warn(
            doubles,
            $"Kept {Wording.Count(doubles, "event")} with the same case, activity and time as another. If the export "
            + "repeats rows, remove them there, or give --merge-repeats.");
        context.Warn(
            sortKeys is null && table.FileStarts.Count > 1 ? table.FileStarts.Count : 0,
            "Without times, the files were joined in the order of their names, and any overlap counts twice.");
        context.Warn(
            backwards,
            $"The file is not in time order: {Wording.Count(backwards, "event is", "events are")} earlier than the "
            + $"one before, which makes a negative wait. --timestamp {table.Times?.Name} sorts the events by time.");
        context.Warn(
            endsFirst,
            $"{Wording.Count(endsFirst, "event ends before it starts", "events end before they start")}, "
            + "so only the end was used.");
        if (strays > 0)
        {
            context.Warn(
                strays,
                $"{Wording.Count(strays, "event is", "events are")} dated long after all others, which end on "
                + $"{Wording.Instant(new DateTimeOffset(time, TimeSpan.Zero))[..10]}. Check those dates. --watch, "
                + "measure and deadlines take the log to end on that day.");
        }

        return time;
    }

    /// <summary>Whether the last of some rows is like one of the few before it in all that places an event.</summary>
    private bool IsDouble(ReadOnlySpan<int> rows, ReadOnlySpan<long> times)
    {
        int last = rows.Length - 1;
        for (int i = last - 1; i >= Math.Max(0, last - MaxTies) && times[i] == times[last]; i--)
        {
            if (table.Activities[rows[i]] == table.Activities[rows[last]] && Details(rows[i]) == Details(rows[last]))
            {
                return times[last] != EventTimes.None;
            }
        }

        return false;

        (byte, long, long) Details(int row) => (
            table.TransitionOf(row),
            row < starts.Count ? starts[row] : EventTimes.None,
            row < table.Sequence.Count ? table.Sequence[row] : EventTimes.None);
    }

    private void SetStart(int row, long start)
    {
        if (instants is not null)
        {
            starts.PadTo(row + 1, EventTimes.None);
            starts[row] = start;
        }
    }

    private BadInputException Ambiguous(string one, string other, int caseNumber) => new(
        $"The dates in the column {Wording.Quote(table.Times!.Name)}"
        + (table.Times.DoubtfulFile is string file ? $" of {Wording.Quote(file)}" : "")
        + $" can be read {one} or {other}, and the two put "
        + $"the events of {context.NameCase("case", table.CaseIds[caseNumber]) ?? "some case"} in a different order. "
        + $"Give --date-format {one} or --date-format {other}.");
}
