namespace Gaspd.Formats.Logs.Times;

/// <summary>A time as a file gives it: as text, or as a date in a format that has types.</summary>
internal readonly ref struct TimeCell
{
    public TimeCell(ReadOnlySpan<byte> text) => Text = text;

    public TimeCell(DateTime date) => Date = date;

    public ReadOnlySpan<byte> Text { get; }

    /// <summary>An instant if its kind is UTC, and otherwise what a wall clock showed.</summary>
    public DateTime? Date { get; }

    /// <summary>Whether it is missing, or a date that stands for none.</summary>
    public bool IsUnset => Date is DateTime date
        ? date.Year is 1 or 9999 || date == new DateTime(1900, 1, 1)
        : TimeColumn.IsUnset(Text);
}
