namespace Gaspd.Formats.Logs.Tables;

/// <summary>A table's headers and first rows, from which its columns are judged by their values.</summary>
internal sealed class TableSample(string[] headers, IReadOnlyList<Row> rows)
{
    private readonly string[]?[] cells = new string[headers.Length][];
    private (int Earlier, int Later)[] neighbours = [];

    public string[] Headers => headers;

    public IEnumerable<int> Columns => Enumerable.Range(0, headers.Length);

    /// <summary>A column's cells, by row.</summary>
    public string[] this[int column] => cells[column] ??= [.. rows.Select(row => row.Cell(column))];

    /// <summary>The headers, with those of the columns that fail a test left empty.</summary>
    public string[] HeadersWhere(Func<int, bool> test) =>
        [.. Columns.Select(column => test(column) ? headers[column] : "")];

    public IEnumerable<string> Filled(int column) => this[column].Where(cell => cell.Length > 0);

    /// <summary>Whether the column has values, and all of them pass a test.</summary>
    public bool Holds(int column, Func<string, bool> test) => Filled(column).Any() && Filled(column).All(test);

    public bool Repeats(int column) => Filled(column).Distinct().Count() < Filled(column).Count();

    /// <summary>Says which columns are the case id.</summary>
    public void GroupBy(int[] caseColumns) => neighbours = [.. Enumerable.Range(0, rows.Count)
        .GroupBy(row => string.Join('\n', caseColumns.Select(column => this[column][row])))
        .SelectMany(group => group.Zip(group.Skip(1)))];

    /// <summary>
    /// Whether two rows of one case differ in a column, which then describes the event and not the case.
    /// </summary>
    public bool Varies(int column) => neighbours.Any(pair =>
        this[column][pair.Earlier] is [_, ..] earlier && this[column][pair.Later] is [_, ..] later && earlier != later);

    /// <summary>Whether cases have several rows, and still the column never differs within one.</summary>
    public bool DescribesCase(int column) => neighbours.Length > 0 && !Varies(column);
}
