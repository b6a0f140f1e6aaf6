using System.Globalization;
using System.Text;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>The cells of one row, as trimmed UTF-8 text. Every kind of table fills it, so all are read alike.</summary>
internal sealed class Row
{
    private readonly ByteBuffer text = new();
    private readonly List<int> ends = [0];
    private readonly List<(int Column, DateTime Date)> dates = [];

    /// <summary>Its number in the file, from 1.</summary>
    public long Number { get; private set; }

    public int Count => ends.Count - 1;

    /// <summary>The columns in which a typed date is only read by <see cref="Time"/>, and so is not spelled.</summary>
    public int[] DateColumns { get; set; } = [];

    /// <summary>The text of all cells, run together.</summary>
    public ReadOnlySpan<byte> Text => text.Span;

    /// <summary>A cell that the row does not have is empty.</summary>
    public ReadOnlySpan<byte> this[int column] =>
        (uint)column < (uint)Count ? text.Span[ends[column]..ends[column + 1]] : [];

    public void Start(long number)
    {
        Number = number;
        text.Clear();
        dates.Clear();
        ends.RemoveRange(1, Count);
    }

    public void Add(ReadOnlySpan<byte> cell)
    {
        text.Append(cell.IsEmpty || (cell[0] > ' ' && cell[^1] > ' ') ? cell : cell.Trim(" \t\r\n\0\x1A"u8));
        ends.Add(text.Length);
    }

    /// <summary>Adds a cell of a workbook or a Parquet file. Its text is what a CSV export would have.</summary>
    public void AddValue(object? value)
    {
        if ((value as DateTime? ?? (value as DateTimeOffset?)?.UtcDateTime) is DateTime date)
        {
            dates.Add((Count, date));
            if (DateColumns.Contains(Count))
            {
                // Some text, so that the cell does not count as empty.
                Add("#"u8);
                return;
            }
        }

        Add(value is ReadOnlyMemory<byte> bytes ? bytes.Span : Encoding.UTF8.GetBytes(value switch
        {
            DateTime time => time.ToString(
                time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFFFFFF",
                CultureInfo.InvariantCulture),
            DateTimeOffset time => time.ToString("O", CultureInfo.InvariantCulture),
            DateOnly or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
            double.NaN or float.NaN => "",
            double whole when double.IsInteger(whole) && Math.Abs(whole) < 1e20 =>
                whole.ToString("F0", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        }));
    }

    public TimeCell Time(int column)
    {
        foreach ((int typed, DateTime date) in dates)
        {
            if (typed == column)
            {
                return new(date);
            }
        }

        return new(this[column]);
    }

    /// <summary>Whether any cell from this column on has text.</summary>
    public bool HasTextFrom(int column) => column < Count && ends[column] < text.Length;

    public string Cell(int column) => NameDecoder.Tidy(NameDecoder.Lenient(this[column]));

    public string[] Cells() => [.. Enumerable.Range(0, Count).Select(Cell)];
}
