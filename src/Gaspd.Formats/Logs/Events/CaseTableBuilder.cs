using System.Runtime.CompilerServices;
using Gaspd.Core;
using Gaspd.Core.Cases;
using Gaspd.Core.Times;
using Gaspd.Formats.Logs.Attributes;

namespace Gaspd.Formats.Logs.Events;

/// <summary>
/// Makes the case table from the rows that were read: it puts them in order, and gathers each column.
/// </summary>
internal sealed class CaseTableBuilder(EventTable table, ReadContext context)
{
    /// <exception cref="BadInputException">The log has no cases, or its dates are ambiguous.</exception>
    public CaseTable Build()
    {
        table.Lifecycle.Report();
        table.CaseIds.Report();
        table.Codes.Report();
        table.ReadableNames.Report();
        var times = new RowTimes(table, context);
        IReadOnlyList<AttributeBuilder> attributes = table.Attributes.Finish();
        (int[] rows, RowOrder order) = Arrange(times, attributes.Any(attribute => attribute.KeepsCodes));
        var parser = new ValueParser(context.Calendar.Zone, times.DateOrder, context.Reading.Separator == ";");
        AttributeColumn[] columns = [.. attributes.Select(attribute => attribute.Build(order, parser))];
        EventTimes instants = context.Options.NeedsTimes ? times.Gather(order.Rows.Span) : EventTimes.Empty;
        return new CaseTable(ReplaceByActivities(rows.AsSpan(0, order.Rows.Length)), order.FirstEvents, rows)
        {
            Times = instants,
            NewestTime = times.Report(),
            Calendar = context.Calendar,
            Ids = context.Options.KeepCaseIds ? Array.ConvertAll(order.Cases, number => table.CaseIds[number]) : null,
            Attributes = columns,
            AttributeNames = table.Attributes.Names,
        };
    }

    // The rows of each case move up in the array that grouped them, so that ordering needs no second one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Rows, RowOrder Order) Arrange(RowTimes times, bool listsLeftOut)
    {
        (var checks, var pairs) = (new PlausibilityChecks(context), new LifecyclePairs(table, times));
        int[] rows = times.Order.Rows;
        int[] cases = [.. Enumerable.Range(0, table.CaseIds.Count).Where(number =>
            table.ChosenCases is null || (table.ChosenCases.Contains(number) && !times.Order.Of(number).IsEmpty))];
        (int[] firstEvents, int[] trace) = (new int[cases.Length + 1], []);
        for (int i = 0; i < cases.Length; i++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Span<int> events = times.Sort(cases[i]);
            events = table.Lifecycle.MakesPairs ? pairs.Join(events) : events;
            events.CopyTo(rows.AsSpan(firstEvents[i]));
            firstEvents[i + 1] = firstEvents[i] + events.Length;
            trace = events.Length > trace.Length ? new int[2 * events.Length] : trace;
            for (int position = 0; position < events.Length; position++)
            {
                trace[position] = table.Activities[events[position]];
            }

            checks.Add(trace.AsSpan(0, events.Length), times.Check(events));
        }

        checks.Report(table.Codes.Names.Count);
        pairs.Report(context);
        ReadOnlyMemory<int> kept = rows.AsMemory(0, firstEvents[^1]);
        return cases.Length > 0
            ? (rows, new RowOrder(kept, firstEvents, cases, listsLeftOut ? LeftOut(kept.Span) : []))
            : throw new BadInputException("The log has no cases.");
    }

    private (int Row, int Case)[] LeftOut(ReadOnlySpan<int> kept)
    {
        bool[] isKept = new bool[kept.Length < table.Count ? table.Count : 0];
        foreach (int row in isKept.Length > 0 ? kept : [])
        {
            isKept[row] = true;
        }

        return [.. Enumerable.Range(0, isKept.Length)
            .Where(row => !isKept[row])
            .Select(row => (row, table.Cases[row]))];
    }

    // The last use of the rows, so the activities can take their place. Names without an event are dropped.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<string> ReplaceByActivities(Span<int> rows)
    {
        (List<string> names, int[] codes) = ([], new int[table.Codes.Names.Count]);
        foreach (ref int row in rows)
        {
            int read = table.Activities[row];
            if (codes[read] == 0)
            {
                names.Add(table.Codes.Names[read]);
                codes[read] = names.Count;
            }

            row = codes[read] - 1;
        }

        return names;
    }
}
