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
    private long bytes;

    public TableStart(IRowSource source, LogOptions options)
    {
        ReadUpTo(MaxRows, source);
        header = rows.FindIndex(
            0, Math.Min(rows.Count, MaxTitleRows), candidate => ColumnFinder.IsHeader(candidate, options));
        HasKnownHeader = header >= 0;
        if (!HasKnownHeader && rows.Count > 0)
        {
            header = LikelyHeader();
        }

        // Where the values must decide, the first thousand rows of a busy log may be too few for a case to repeat.
        if (rows.Count == MaxRows && (!HasKnownHeader || ColumnFinder.IsGuessed(Header.Cells(), options)))
        {
            ReadUpTo(5 * MaxRows, source);
        }
    }

    /// <summary>Whether some row names both a case and an activity column.</summary>
    public bool HasKnownHeader { get; }

    public bool IsEmpty => rows.Count == 0;

    public bool HasOnlyHeader => !IsEmpty && header == rows.Count - 1 && (HasKnownHeader
        || (ColumnNames.RolesIn(Header.Cells()) > 1 && !Header.Cells().Any(ColumnProfile.IsDate)));

    public int TitleRows => header;

    /// <exception cref="BadInputException">The table has no rows.</exception>
    public Row Header => IsEmpty ? throw new BadInputException("The file is empty: it has no rows.") : rows[header];

    public IReadOnlyList<Row> Sample => rows[(header + 1)..];

    /// <summary>Empty, or only a rule or a code fence, as SQL clients and Markdown draw them.</summary>
    public static bool IsBlank(Row row) =>
        row.Text.IsEmpty || (row.Text.Length >= 3 && !row.Text.ContainsAnyExcept(RuleSigns))
            || (row.Count == 1 && row.Text.StartsWith("```"u8));

    private void ReadUpTo(int count, IRowSource source)
    {
        for (var row = new Row(); rows.Count < count && bytes < MaxBytes && source.Read(row);)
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
    }

    // A title has fewer cells than the table. A header may lack the first, above a data frame's index.
    private int LikelyHeader()
    {
        string[][] first = [.. rows.Take(2 * MaxTitleRows).Select(row => row.Cells())];
        int[] filled = [.. first.Select(cells => cells.Count(cell => cell.Length > 0))];
        int usual = filled.Order().ElementAt(filled.Length / 2);
        return Enumerable.Range(0, first.Length).First(row => filled[row] >= usual
            || (filled[row] > 1 && !first[row].Any(ColumnProfile.IsDate) && (ColumnNames.RolesIn(first[row]) > 1
                || (filled[row] == usual - 1 && first[row] is ["", ..]))));
    }
}
