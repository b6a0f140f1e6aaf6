using System.Text;
using System.Text.RegularExpressions;
using Gaspd.Core.Cases;
using Gaspd.Formats.Logs.Attributes;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Events;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>Makes events of the rows under one header.</summary>
internal sealed partial class RowMapper
{
    private readonly TableLayout layout;
    private readonly EventTable events;
    private readonly RowOddities oddities;
    private readonly (int Column, AttributeBuilder? Attribute)[] attributes;
    private readonly string startName;
    private readonly ByteBuffer joined = new();

    public RowMapper(TableLayout layout, EventTable events, RowOddities oddities)
    {
        (this.layout, this.events, this.oddities) = (layout, events, oddities);
        ListsObjects = layout.NameOf(layout.Case).StartsWith(TableLayout.ObjectPrefix, StringComparison.Ordinal);
        startName = layout.NameOf(layout.Start);
        events.Attributes.Use(cell => NameDecoder.Tidy(NameDecoder.Lenient(cell)), (name, _) => RoleOf(name));
        attributes = [.. layout.Headers
            .Select((name, column) => (column, Attribute: events.Attributes.Find(Encoding.UTF8.GetBytes(name))))
            .Where(entry => entry.Attribute is not null)];
    }

    /// <summary>Whether the case column lists the objects of a flattened OCEL log.</summary>
    public bool ListsObjects { get; }

    /// <summary>The columns that it reads.</summary>
    public IReadOnlySet<int> Columns => new HashSet<int>([.. layout.Used, .. attributes.Select(entry => entry.Column)]);

    /// <summary>The columns that are read only as whole times, so that a typed date there needs no text.</summary>
    public int[] DateColumns => layout is { Time: [int time], Suffixes: [] }
        ? [.. layout.Start.Append(time).Except([.. layout.Case, .. layout.Activity, layout.Sequence])
            .Except(attributes.Select(entry => entry.Column))]
        : [];

    /// <summary>False if the row was skipped.</summary>
    public bool Add(Row row)
    {
        Occurrences? skipped = !ListsObjects && AllEmpty(row, layout.Case) ? oddities.WithoutCase
            : AllEmpty(row, layout.Activity) ? oddities.WithoutActivity
            : null;
        if (skipped is not null)
        {
            skipped.Add(row.Number);
        }
        else if (!ListsObjects)
        {
            Add(row, events.CaseIds.Of(Join(row, layout.Case, CaseIds.Joiner)));
        }
        else
        {
            foreach (string id in
                ListedId().Matches(row.Cell(layout.Case[0])).Select(id => id.Groups["id"].Value).Distinct())
            {
                Add(row, events.CaseIds.Of(Encoding.UTF8.GetBytes(id)));
            }
        }

        return skipped is null;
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

    private AttributeRole RoleOf(string name) => Array.IndexOf(layout.Headers, name) switch
    {
        int column when layout.Case.Contains(column) => AttributeRole.CaseId,
        int column when column == layout.Sequence || !layout.Used.Contains(column) => AttributeRole.Ordinary,
        _ => AttributeRole.Structural,
    };

    private void Add(Row row, int caseNumber)
    {
        events.CountEvent();
        foreach ((int column, AttributeBuilder? attribute) in attributes)
        {
            events.Attributes.Add(attribute, row[column]);
        }

        if (events.Lifecycle.Keeps(row[layout.Lifecycle], out byte transition))
        {
            bool started = layout.Start is [.., int start] && !row.Time(start).IsUnset;
            bool unfinished = started && row.Time(layout.Time[^1]).IsUnset;
            int activity = events.Codes.Of(Join(row, layout.Activity, "+"u8));
            long? sequence = layout.Sequence < 0 ? null : NumericTime.Parse(row.Cell(layout.Sequence))?.Rank;
            TimeCell time = Time(row, unfinished ? layout.Start : layout.Time);
            events.Attributes.AssignToEvent(events.Count);
            events.Add(caseNumber, activity, time, row.Number, transition, sequence);
            if (unfinished)
            {
                oddities.Unfinished.Add(row.Number);
                events.Unfinished.Add(events.Count - 1);
            }
            else if (started)
            {
                events.AddStart(startName, Time(row, layout.Start), row.Number);
            }
        }

        events.Attributes.AssignToCase(caseNumber);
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

    private TimeCell Time(Row row, int[] columns) => columns.Length == 0 ? default
        : columns.Length + layout.Suffixes.Length == 1 ? row.Time(columns[0])
        : new(Encoding.UTF8.GetBytes(
            SplitTime.Join(Array.ConvertAll(columns, row.Cell), Array.ConvertAll(layout.Suffixes, row.Cell))));
}
