using System.Buffers;
using Gaspd.Core;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>The first rows of a table: any title, the header, and enough events to judge the columns by.</summary>
internal sealed class TableStart
{
    public const int MaxTitleRows = 100;
    public const int MaxRows = 10 * MaxTitleRows;
    private const int MaxColumns = 20_000;
    private const int MaxBytes = 16 << 20;

    private static readonly SearchValues<byte> RuleSigns = SearchValues.Create("-+=:|_ "u8);

    private readonly List<Row> rows = [];
    private readonly int header;

    public TableStart(IRowSource source, LogOptions options)
    {
        var row = new Row();
        for (long bytes = 0; rows.Count < MaxRows && bytes < MaxBytes && source.Read(row);)
        {
            if (row.Count > MaxColumns)
            {
                throw new BadInputException(
                    $"Row {row.Number} has more than {Wording.Count(MaxColumns, "field")}. Export fewer columns, "
                    + $"with one event a line.");
            }

            if (!IsBlank(row))
            {
                bytes += row.Text.Length + (4L * row.Count);
                rows.Add(row);
                row = new Row();
            }
        }

        header = rows.FindIndex(
            0, Math.Min(rows.Count, MaxTitleRows), candidate => ColumnFinder.IsHeader(candidate, options));
        HasKnownHeader = header >= 0;
        if (!HasKnownHeader && rows.Count > 0)
        {
            // For the message that lists the columns: a title has fewer cells than the table.
            int[] filled = [.. rows.Select(each => each.Cells().Count(cell => cell.Length > 0))];
            int usual = filled.Order().ElementAt(filled.Length / 2);
            header = Array.FindIndex(filled, cells => cells >= usual);
        }
    }

    /// <summary>Whether some row names both a case and an activity column.</summary>
    public bool HasKnownHeader { get; }

    public bool IsEmpty => rows.Count == 0;

    public int TitleRows => header;

    /// <exception cref="BadInputException">The table has no rows.</exception>
    public Row Header => IsEmpty ? throw new BadInputException("The file is empty: it has no rows.") : rows[header];

    public IReadOnlyList<Row> Sample => rows[(header + 1)..];

    /// <summary>Empty, or only a rule or a code fence, as SQL clients and Markdown draw them.</summary>
    public static bool IsBlank(Row row) =>
        row.Text.IsEmpty || (row.Text.Length >= 3 && !row.Text.ContainsAnyExcept(RuleSigns))
            || (row.Count == 1 && row.Text.StartsWith("```"u8));
}
