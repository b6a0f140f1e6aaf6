namespace Gaspd.Formats.Logs.Tables;

/// <summary>A table's headers and first rows, from which its columns are judged by their values.</summary>
internal sealed class TableSample(string[] headers, IReadOnlyList<Row> rows)
{
    private readonly string[]?[] cells = new string[headers.Length][];
    private readonly ColumnProfile?[] profiles = new ColumnProfile[headers.Length];
    private readonly Dictionary<string, int[]> codes = [];

    public string[] Headers => headers;

    public int Rows => rows.Count;

    public IEnumerable<int> Columns => Enumerable.Range(0, headers.Length);

    /// <summary>A column's cells, by row.</summary>
    public string[] this[int column] => cells[column] ??= [.. rows.Select(row => row.Cell(column))];

    public string Cell(int row, int column) => cells[column]?[row] ?? rows[row].Cell(column);

    public ColumnProfile Profile(int column) => profiles[column] ??= new ColumnProfile(headers[column], this[column]);

    public IEnumerable<string> Filled(int column) => this[column].Where(cell => cell.Length > 0);

    /// <summary>Whether the column has values, and all of them pass a test.</summary>
    public bool Holds(int column, Func<string, bool> test) => Filled(column).Any() && Filled(column).All(test);

    public int Distinct(int column) => Codes([column]).DefaultIfEmpty(-1).Max() + 1;

    public bool Repeats(int column) => Distinct(column) < Filled(column).Count();

    /// <summary>The share of rows without a value. Two may lack one, as rows of units or totals do.</summary>
    public double EmptyShare(int column) => Filled(column).Count() is > 0 and int filled
        ? Math.Max(0.0, Rows - filled - 2) / Rows
        : Math.Min(1, Rows);

    /// <summary>Each row's values in some columns as one number, from 0 in order of appearance. Empty is -1.</summary>
    public int[] Codes(int[] columns)
    {
        string key = string.Join(',', columns);
        if (!codes.TryGetValue(key, out int[]? numbers))
        {
            Dictionary<string, int> known = [];
            codes[key] = numbers = new int[Rows];
            for (int row = 0; row < Rows; row++)
            {
                string value = columns is [int only]
                    ? this[only][row]
                    : string.Join('\n', columns.Select(column => this[column][row]));
                numbers[row] = value.Length == 0 ? -1
                    : known.TryAdd(value, known.Count) ? known.Count - 1
                    : known[value];
            }
        }

        return numbers;
    }
}
