using System.Text;
using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Times;
using Gaspd.Formats.Logs.Traces;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>The one path from the rows of any table to a log.</summary>
internal sealed class TableReader
{
    private readonly ReadContext context;
    private readonly string place;
    private readonly Row header;
    private readonly int[] caseColumns;
    private readonly int[] activityColumns;
    private readonly int[] timeColumns;
    private readonly int lifecycleColumn;
    private readonly TraceCollector traces;
    private readonly LifecycleFilter lifecycle;
    private readonly EventTable events;
    private readonly ByteBuffer joined = new();
    private readonly Occurrences withoutCase = new();
    private readonly Occurrences withoutActivity = new();
    private readonly Occurrences repeatedHeaders = new();
    private readonly Occurrences shortRows = new();

    private TableReader(TableStart start, string place, ReadContext context)
    {
        (this.context, this.place, header) = (context, place, start.Header);
        string[] headers = [.. Enumerable.Range(0, header.Count)
            .Select(column => Row.Tidy(context.Decoder.Decode(header[column], vital: !start.HasKnownHeader)))];
        var finder = new ColumnFinder(headers, start.Sample, context);
        caseColumns = finder.Case();
        activityColumns = finder.Activity();
        lifecycleColumn = finder.Lifecycle();
        timeColumns = new TimeColumnFinder(finder, [.. caseColumns, .. activityColumns], context).Find();
        context.Reading = context.Reading with
        {
            Columns = headers, Case = finder.NameOf(caseColumns), Activity = finder.NameOf(activityColumns),
        };
        traces = new TraceCollector(context, name => Row.Tidy(context.Decoder.Decode(name)));
        lifecycle = new LifecycleFilter(context);
        TimeColumn? times = timeColumns.Length == 0
            ? null
            : new TimeColumn(finder.NameOf(timeColumns), place, context.Options.DateFormat);
        events = new EventTable(traces, times, context);
    }

    public static EventLog Read(IRowSource rows, ReadContext context)
    {
        var start = new TableStart(rows, context.Options);
        var reader = new TableReader(start, rows.Place, context);
        rows.Narrow(new HashSet<int>(
            [.. reader.caseColumns, .. reader.activityColumns, .. reader.timeColumns, reader.lifecycleColumn]));
        foreach (Row row in start.Sample)
        {
            reader.Add(row);
        }

        for (var row = new Row(); rows.Read(row);)
        {
            reader.Add(row);
        }

        context.Warn(start.TitleRows, $"Skipped {Wording.Count(start.TitleRows, "row")} above the header.");
        return reader.Build();
    }

    private static bool AllEmpty(Row row, int[] columns)
    {
        foreach (int column in columns)
        {
            if (row[column] is [< 0x80, ..]
                || (!row[column].IsEmpty && (row[column].Length > 8 || row.Cell(column).Length > 0)))
            {
                return false;
            }
        }

        return true;
    }

    private void Add(Row row)
    {
        if (TableStart.IsBlank(row))
        {
            return;
        }

        if (row.HasTextFrom(header.Count))
        {
            throw new BadInputException(
                $"Row {row.Number} has {row.Count} fields, but the header has {header.Count}, "
                + $"so its columns cannot be told apart. "
                    + "Put quotes around each field that holds the separator, or complete the header.");
        }

        Occurrences? skipped = AllEmpty(row, caseColumns) ? withoutCase
            : AllEmpty(row, activityColumns) ? withoutActivity
            : row.Text.EndsWith(header.Text) && row[activityColumns[0]].EndsWith(header[activityColumns[0]])
                ? repeatedHeaders
            : null;
        if (skipped is not null)
        {
            skipped.Add(row.Number);
            return;
        }

        if (header.HasTextFrom(row.Count))
        {
            shortRows.Add(row.Number);
        }

        traces.CountEvent();
        int caseNumber = events.CaseIds.Of(Join(row, caseColumns, "\x1F"u8));
        if (lifecycle.Keeps(row[lifecycleColumn]))
        {
            int activity = traces.Activity(Join(row, activityColumns, "+"u8));
            events.Add(caseNumber, activity, Time(row), row.Number);
        }
    }

    private ReadOnlySpan<byte> Join(Row row, int[] columns, ReadOnlySpan<byte> separator)
    {
        if (columns.Length == 1)
        {
            return row[columns[0]];
        }

        joined.Clear();
        for (int i = 0; i < columns.Length; i++)
        {
            joined.Append(i == 0 ? [] : separator);
            joined.Append(row[columns[i]]);
        }

        return joined.Span;
    }

    private ReadOnlySpan<byte> Time(Row row) => timeColumns switch
    {
        [] => [],
        [int date, int clock] => Encoding.UTF8.GetBytes(SplitTime.Join(row.Cell(date), row.Cell(clock))),
        _ => Join(row, timeColumns, " "u8),
    };

    private EventLog Build()
    {
        if (events.CaseIds.Count == 0)
        {
            throw new BadInputException(withoutCase.Count + withoutActivity.Count == 0
                ? "The table has a header but no rows, so the log has no cases."
                : $"The log has no cases: no {place} has both a case id in {Wording.Quote(context.Reading.Case!)} and "
                    + $"an activity in "
                    + $"{Wording.Quote(context.Reading.Activity!)}. Name other columns with --case and --activity.");
        }

        lifecycle.Report();
        events.CaseIds.Report();
        context.Warn(withoutCase.Count, $"Skipped {withoutCase.Describe(place, place)} with an empty case id.");
        context.Warn(
            withoutActivity.Count, $"Skipped {withoutActivity.Describe(place, place)} with an empty activity.");
        context.Warn(
            repeatedHeaders.Count,
            $"Skipped the header, which comes again in {repeatedHeaders.Describe(place, place)}.");
        context.Warn(
            shortRows.Count,
            $"Found fewer fields than the header has in {shortRows.Describe(place, place)}, "
            + $"and took the last ones as empty.");
        context.Warn(timeColumns.Length == 0 && context.Options.Timestamp is null ? events.Count : 0,
            $"Found no timestamp column, so kept {Wording.Count(events.Count, "event")} in file order. "
            + $"If a column gives the order, name it with --timestamp.");
        return events.Build((_, _) => true);
    }
}
