namespace Gaspd.Formats.Logs.Times;

/// <summary>What the dates of one file show of the order of their day, month and year.</summary>
/// <param name="name">The file, or null for a log's only one.</param>
/// <param name="firstRow">Its first row with such a date.</param>
internal sealed class DatedFile(string? name, int firstRow)
{
    public string? Name => name;

    public int FirstRow => firstRow;

    /// <summary>The row at which the next such file begins.</summary>
    public int EndRow { get; set; }

    /// <summary>The orders that fit all of its dates, the likeliest first.</summary>
    public List<DateOrder> Orders { get; } = [.. Enum.GetValues<DateOrder>()];

    /// <summary>What else tells one program's dates from another's.</summary>
    public (char Separator, bool HasAmPm, bool DropsZeros) Style { get; private set; }

    /// <summary>Whether some date had a day or a month under 10, and so could show if it keeps the zero.</summary>
    public bool ShowsZeros { get; private set; }

    public bool NamesMonths { get; private set; }

    public IEnumerable<int> Rows => Enumerable.Range(firstRow, EndRow - firstRow);

    public void Note(ReadOnlySpan<char> date)
    {
        int end = ShowsZeros ? 0 : date.IndexOfAnyExceptInRange('0', '9');
        if (end > 0 && end + 2 < date.Length)
        {
            bool dropsZeros = end == 1 || date[end + 2] == date[end];
            ShowsZeros = dropsZeros || date[0] == '0' || date[end + 1] == '0';
            NamesMonths = char.IsLetter(date[end]) || char.IsLetter(date[end + 1]);
            Style = (date[end], date.EndsWith("m", StringComparison.OrdinalIgnoreCase), dropsZeros);
        }
    }

    public bool IsWrittenLike(DatedFile other) =>
        (Style.Separator, Style.HasAmPm) == (other.Style.Separator, other.Style.HasAmPm)
        && (Style.DropsZeros == other.Style.DropsZeros || !ShowsZeros || !other.ShowsZeros);
}
