using System.Text;
using System.Text.RegularExpressions;
using Gaspd.Core;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Events;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>
/// The one path from the rows of any table to events. In a log of several files, the first table decides the columns.
/// </summary>
internal sealed partial class TableReader(EventTable events, ReadContext context)
{
    private readonly ByteBuffer joined = new();
    private TableLayout? first;
    private TableLayout layout = null!;
    private Row header = null!;
    private (int Column, ulong Names)[] filtered = [];
    private bool listsObjects;
    private Oddities oddities = new();

    public void Read(IRowSource rows)
    {
        var start = new TableStart(rows, context.Options);
        if (context.File is not null && (start.IsEmpty || (start.HasKnownHeader && start.Sample.Count == 0)))
        {
            return;
        }

        string[] headers = [.. Enumerable.Range(0, start.Header.Count).Select(column =>
            NameDecoder.Tidy(context.Decoder.Decode(start.Header[column], vital: !start.HasKnownHeader)))];
        Use(start.Header, first?.In(headers, context.Options) ?? FindColumns(new TableSample(headers, start.Sample)));
        events.Codes.DecodeWith(name => NameDecoder.Tidy(context.Decoder.Decode(name)));
        if (layout.Time.Length > 0)
        {
            events.UseTimes(layout.NameOf([.. layout.Time, .. layout.Suffixes]), rows.Place);
            events.SortsByTime = true;
        }

        oddities = new Oddities();
        rows.Narrow(new HashSet<int>([.. layout.Used, .. filtered.Select(entry => entry.Column)]));
        foreach (Row row in start.Sample)
        {
            Add(row);
        }

        for (var row = new Row(); rows.Read(row);)
        {
            Add(row);
        }

        context.Warn(start.TitleRows, $"Skipped {Wording.Count(start.TitleRows, "row")} above the header.");
        Report(rows.Place);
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

    // A list as Python or JSON writes it: ['a', 'b'].
    [GeneratedRegex("""'(?<id>[^']+)'|"(?<id>[^"]+)"|(?<id>[^,\s\[\]{}'"][^,\]}]*)""")]
    private static partial Regex ListedId();

    private TableLayout FindColumns(TableSample sample)
    {
        first = new ColumnFinder(sample, context).Find();
        context.Reading = context.Reading with
        {
            Columns = first.Headers,
            Case = first.NameOf(first.Case),
            Activity = first.NameOf(first.Activity),
        };
        return first;
    }

    private void Use(Row headerRow, TableLayout columns)
    {
        (header, layout) = (headerRow, columns);
        listsObjects = layout.NameOf(layout.Case).StartsWith(TableLayout.ObjectPrefix, StringComparison.Ordinal);
        filtered = events.Where is null ? [] : [.. layout.Headers
            .Select((name, column) => (column, Names: events.Where.NamesOf(Encoding.UTF8.GetBytes(name))))
            .Where(entry => entry.Names != 0)];
    }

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

        Occurrences? skipped = !listsObjects && AllEmpty(row, layout.Case) ? oddities.WithoutCase
            : AllEmpty(row, layout.Activity) ? oddities.WithoutActivity
            : null;
        if (skipped is not null)
        {
            skipped.Add(row.Number);
            return;
        }

        (header.HasTextFrom(row.Count) ? oddities.Short : null)?.Add(row.Number);
        if (!listsObjects)
        {
            Add(row, events.CaseIds.Of(Join(row, layout.Case, CaseIds.Joiner)));
            return;
        }

        foreach (string id in ListedId()
            .Matches(row.Cell(layout.Case[0]))
            .Select(id => id.Groups["id"].Value)
            .Distinct())
        {
            Add(row, events.CaseIds.Of(Encoding.UTF8.GetBytes(id)));
        }
    }

    private void Add(Row row, int caseNumber)
    {
        events.CountEvent();
        foreach ((int column, ulong names) in filtered)
        {
            events.Where!.Mark(
                caseNumber,
                events.Where.Match(names, row[column], cell => NameDecoder.Tidy(NameDecoder.Lenient(cell))));
        }

        if (events.Lifecycle.Keeps(row[layout.Lifecycle]))
        {
            int activity = events.Codes.Of(Join(row, layout.Activity, "+"u8));
            long? sequence = layout.Sequence < 0 ? null : NumericTime.Parse(row.Cell(layout.Sequence))?.Rank;
            events.Add(caseNumber, activity, Time(row), row.Number, sequence);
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
        return true;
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

    private ReadOnlySpan<byte> Time(Row row)
    {
        bool unfinished = layout.Start is [.., int start] && TimeColumn.IsUnset(row[layout.Time[^1]])
            && !TimeColumn.IsUnset(row[start]);
        (unfinished ? oddities.Unfinished : null)?.Add(row.Number);
        int[] columns = unfinished ? layout.Start : layout.Time;
        return columns.Length == 0 ? []
            : columns.Length + layout.Suffixes.Length == 1 ? row[columns[0]]
            : Encoding.UTF8.GetBytes(
                SplitTime.Join(Array.ConvertAll(columns, row.Cell), Array.ConvertAll(layout.Suffixes, row.Cell)));
    }

    private void Report(string place)
    {
        (Occurrences withoutCase, Occurrences withoutActivity) = (oddities.WithoutCase, oddities.WithoutActivity);
        if (events.CaseIds.Count == 0 && !listsObjects)
        {
            throw new BadInputException(withoutCase.Count + withoutActivity.Count == 0
                ? "The table has a header but no rows, so the log has no cases."
                : $"The log has no cases: no {place} has both a case id in {Wording.Quote(layout.NameOf(layout.Case))} "
                    + $"and an activity in {Wording.Quote(layout.NameOf(layout.Activity))}. "
                    + "Name other columns with --case and --activity.");
        }

        Warn(withoutCase, rows => $"Skipped {rows} with an empty case id.");
        Warn(withoutActivity, rows => $"Skipped {rows} with an empty activity.");
        Warn(oddities.Headers, rows => $"Skipped the header, which comes again in {rows}.");
        Warn(
            oddities.Short,
            rows => $"Found fewer fields than the header has in {rows}, and took the last ones as empty.");
        Warn(oddities.Unfinished, rows => $"Took the start time in {rows} without an end time.");

        void Warn(Occurrences rows, Func<string, string> message) =>
            context.Warn(rows.Count, message(rows.Describe(place)));
    }

    /// <summary>The rows of one table that were not read as they stand.</summary>
    private sealed class Oddities
    {
        public Occurrences WithoutCase { get; } = new();

        public Occurrences WithoutActivity { get; } = new();

        public Occurrences Headers { get; } = new();

        public Occurrences Short { get; } = new();

        public Occurrences Unfinished { get; } = new();
    }
}
