using Gaspd.Core;
using Gaspd.Formats.Logs.Events;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>
/// Takes any table from its header to its last row. In a log of several files, the first table decides the columns.
/// </summary>
internal sealed class TableReader(EventTable events, ReadContext context)
{
    private const string NoRows = "The table has a header but no rows, so the log has no cases.";

    private TableLayout? first;
    private TableLayout layout = null!;
    private RowMapper mapper = null!;
    private Row header = null!;
    private RowOddities oddities = new();

    public void Read(IRowSource rows)
    {
        var start = new TableStart(rows, context.Options);
        if (context.File is not null && (start.IsEmpty || start.HasOnlyHeader))
        {
            return;
        }

        if (start.HasOnlyHeader)
        {
            throw new BadInputException(NoRows);
        }

        string[] headers = [.. Enumerable.Range(0, start.Header.Count).Select(column =>
            NameDecoder.Tidy(context.Decoder.Decode(start.Header[column], vital: !start.HasKnownHeader)))];
        oddities = new RowOddities();
        Use(start.Header, first?.In(headers, context.Options) ?? FindColumns(new TableSample(headers, start.Sample)));
        events.Codes.DecodeWith(name => NameDecoder.Tidy(context.Decoder.Decode(name)));
        if (layout.Time.Length > 0)
        {
            events.UseTimes(layout.NameOf([.. layout.Time, .. layout.Suffixes]), rows.Place);
            events.SortsByTime = true;
        }

        rows.Narrow(mapper.Columns);
        foreach (Row row in start.Sample)
        {
            Add(row);
        }

        for (var row = new Row { DateColumns = mapper.DateColumns }; rows.Read(row);)
        {
            Add(row);
        }

        context.Warn(start.TitleRows, $"Skipped {Wording.Count(start.TitleRows, "row")} above the header.");
        RequireCases(rows.Place);
        oddities.Report(rows.Place, context);
    }

    /// <summary>Gives the warnings that concern all tables together.</summary>
    public void Finish()
    {
        if (first is { Time: [] } && context.Options.Timestamp is null)
        {
            string order = first.Sequence < 0
                ? "file order"
                : $"the order of {Wording.Quote(first.Headers[first.Sequence])}";
            context.Warn(
                events.Count,
                $"Found no timestamp column, so kept {Wording.Count(events.Count, "event")} in {order}. "
                + "If a column gives the order, name it with --timestamp.");
        }
    }

    private TableLayout FindColumns(TableSample sample)
    {
        first = new ColumnFinder(sample, context).Find();
        context.Reading = context.Reading with
        {
            Columns = first.Headers,
            Case = first.NameOf(first.Case),
            Activity = first.NameOf(first.Activity),
        };
        for (int row = 0; row < sample.Rows && events.ReadableNames.IsSampling; row++)
        {
            foreach (int column in sample.Columns.Except(first.Used).Where(column => first.Headers[column].Length > 0))
            {
                events.ReadableNames.Add(first.Headers[column], sample.Cell(row, column));
            }

            events.ReadableNames.EndEvent(sample.Cell(row, first.Activity[0]));
        }

        return first;
    }

    private void Use(Row headerRow, TableLayout columns) =>
        (header, layout, mapper) = (headerRow, columns, new RowMapper(columns, events, oddities));

    private void Add(Row row)
    {
        if (TableStart.IsBlank(row) || TakeAsHeader(row))
        {
            return;
        }

        if (row.HasTextFrom(header.Count))
        {
            throw new BadInputException(
                $"Row {row.Number} has {row.Count} fields, but the header has {header.Count}, so its columns cannot "
                + "be told apart. Put quotes around each field that holds the separator, or complete the header.");
        }

        if (mapper.Add(row) && header.HasTextFrom(row.Count))
        {
            oddities.Short.Add(row.Number);
        }
    }

    // Exports that are joined end to end repeat the header, and not always with the columns in the same order.
    private bool TakeAsHeader(Row row)
    {
        ReadOnlySpan<byte> activity = row[layout.Activity[0]].TrimStart("\uFEFF"u8);
        bool possible = row.HasTextFrom(header.Count) || (!activity.IsEmpty && header.Text.IndexOf(activity) >= 0
            && header.Text.IndexOf(row[layout.Case[0]].TrimStart("\uFEFF"u8)) >= 0);
        if (!possible)
        {
            return false;
        }

        string[] cells = row.Cells();
        if (!layout.Case.Concat(layout.Activity).All(column => cells.Contains(layout.Headers[column])))
        {
            return false;
        }

        oddities.Headers.Add(row.Number);
        var copy = new Row();
        Array.ForEach(cells, copy.AddValue);
        Use(copy, layout.In(cells, context.Options));
        row.DateColumns = mapper.DateColumns;
        return true;
    }

    private void RequireCases(string place)
    {
        if (events.CaseIds.Count == 0 && !mapper.ListsObjects)
        {
            throw new BadInputException(oddities.WithoutCase.Count + oddities.WithoutActivity.Count == 0
                ? NoRows
                : $"The log has no cases: no {place} has both a case id in {Wording.Quote(layout.NameOf(layout.Case))} "
                    + $"and an activity in {Wording.Quote(layout.NameOf(layout.Activity))}. "
                    + "Name other columns with --case and --activity.");
        }
    }
}
