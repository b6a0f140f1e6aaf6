using System.Runtime.CompilerServices;
using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Filters;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Events;

/// <summary>Makes the log from the events that were read: it orders, checks and filters each case.</summary>
internal sealed class LogAssembler
{
    private readonly EventTable table;
    private readonly ReadContext context;
    private readonly IReadOnlyList<TimeReading> readings;
    private readonly Column<long>? sortKeys;
    private readonly Column<long>? instants;
    private readonly EventOrder order;
    private readonly EventLogBuilder builder = new();
    private int[] ordered = [];
    private int[] rival = [];
    private long[] ticks = [];
    private long backwards;

    public LogAssembler(EventTable table, ReadContext context)
    {
        (this.table, this.context) = (table, context);
        table.Lifecycle.Report();
        table.CaseIds.Report();
        table.Codes.Report();
        readings = table.Times?.Finish() ?? [];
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
        order = new EventOrder(table, sortKeys);
    }

    /// <exception cref="BadInputException">The dates are ambiguous, or a filter keeps nothing.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EventLog Build()
    {
        CaseFilter? filter = context.Options.HasFilters
            ? new CaseFilter(table.Codes.Names, table.Where, context)
            : null;
        var checks = new PlausibilityChecks(context);
        foreach (string name in table.Codes.Names)
        {
            builder.Activity(name);
        }

        for (int number = 0; number < table.CaseIds.Count; number++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (table.ChosenCases?.Contains(number) == false
                || (table.ChosenCases is not null && order.Of(number).IsEmpty))
            {
                continue;
            }

            Span<int> trace = Order(number, out Span<long> times);
            checks.Add(trace, times);
            if (filter is null || filter.Apply(number, ref trace, ref times))
            {
                CountBackwardSteps(times);
                Add(number, trace, times);
            }
        }

        filter?.Report();
        checks.Report(table.Codes.Names.Count);
        Report();
        return builder.Build();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> Order(int number, out Span<long> times)
    {
        Span<int> events = sortKeys is null ? order.Of(number) : order.WithoutRepeats(order.Of(number), sortKeys);
        if (events.Length > ordered.Length)
        {
            (ordered, rival, ticks) =
                (new int[2 * events.Length], new int[2 * events.Length], new long[2 * events.Length]);
        }

        Span<int> trace = ordered.AsSpan(0, events.Length);
        times = instants is null ? [] : ticks.AsSpan(0, events.Length);
        order.Sort(events, sortKeys, trace);
        long newest = CaseRecords.NoTime;
        for (int i = 0; i < trace.Length; i++)
        {
            newest = instants is null ? newest : Math.Max(newest, times[i] = instants[trace[i]]);
            trace[i] = table.Activities[trace[i]];
        }

        builder.NoteTime(newest);
        for (int other = 1; sortKeys is not null && other < readings.Count; other++)
        {
            order.Sort(events, readings[other].Keys, rival);
            for (int i = 0; i < trace.Length; i++)
            {
                if (trace[i] != table.Activities[rival[i]])
                {
                    throw Ambiguous(readings[0].Name, readings[other].Name, number);
                }
            }
        }

        return trace;
    }

    private void Add(int number, ReadOnlySpan<int> trace, ReadOnlySpan<long> times)
    {
        if (context.Options.TracesOnly)
        {
            builder.Add(trace);
        }
        else
        {
            builder.AddCase(trace, times, context.Options.KeepCaseIds ? table.CaseIds[number] : null);
        }
    }

    private void CountBackwardSteps(ReadOnlySpan<long> times)
    {
        long previous = CaseRecords.NoTime;
        foreach (long time in times)
        {
            backwards += time != CaseRecords.NoTime && time < previous ? 1 : 0;
            previous = time == CaseRecords.NoTime ? previous : time;
        }
    }

    private void Report()
    {
        context.Warn(
            order.ReversedTies,
            $"The rows run newest first, so {Wording.Count(order.ReversedTies, "event")} with an equal or missing "
            + "time took the reverse of the file's order.");
        context.Warn(
            order.Repeats, $"Left out {Wording.Count(order.Repeats, "event")} that another file holds too.");
        context.Warn(
            sortKeys is null && table.FileStarts.Count > 1 ? table.FileStarts.Count : 0,
            "Without times, the files were joined in the order of their names, and any overlap counts twice.");
        context.Warn(
            backwards,
            $"The file is not in time order: {Wording.Count(backwards, "event is", "events are")} earlier than the "
            + $"one before, which makes a negative wait. --timestamp {table.Times?.Name} sorts the events by time.");
    }

    private BadInputException Ambiguous(string one, string other, int caseNumber) => new(
        $"The dates in the column {Wording.Quote(table.Times!.Name)} can be read {one} or {other}, and the two put "
        + $"the events of {context.NameCase("case", table.CaseIds[caseNumber]) ?? "some case"} in a different order. "
        + $"Give --date-format {one} or --date-format {other}.");
}
