using System.Globalization;
using System.Text.RegularExpressions;
using ExcelDataReader;
using Gaspd.Core;
using Gaspd.Formats.Logs.Tables;

namespace Gaspd.Formats.Logs.Workbooks;

/// <summary>
/// The rows of a workbook's current sheet. A cell that is merged down over several rows counts for each of them.
/// </summary>
internal sealed partial class SheetRows(IExcelDataReader sheet, string format, CancellationToken cancellation)
    : IRowSource
{
    // Excel's own limit on rows, and a width that keeps one stray cell in the far corner from costing minutes.
    private const int MaxRows = 1 << 20;
    private const int MaxColumns = 1 << 10;

    private readonly ILookup<int, CellRange> mergesFrom =
        (sheet.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow);
    private readonly Dictionary<int, (object? Value, int LastRow)> merged = [];
    private readonly int width = Math.Min(sheet.FieldCount, MaxColumns);
    private int index = -1;

    public bool Read(Row row) => LibraryFaults.Guard(format, () => Fill(row));

    // A time of day alone comes as a time on day 0 of the workbook's calendar, which starts in 1900 or in 1904.
    private static object? AsShown(object? value) => value switch
    {
        DateTime time when time is { Year: < 1900 } or { Year: 1904, DayOfYear: 1 } => TimeOnly.FromDateTime(time),
        string { Length: > 16 } text when StrictTime().IsMatch(text) && DateTime.TryParse(
            text, CultureInfo.InvariantCulture, DateTimeStyles.NoCurrentDateDefault, out DateTime time)
            && time.Year < 9999 => AsShown(ToMilliseconds(time)),
        _ => value,
    };

    private static DateTime ToMilliseconds(DateTime time) =>
        time.Date.AddMilliseconds(Math.Round(time.TimeOfDay.TotalMilliseconds));

    // Strict Open XML spells times out, with the noise of the fraction of a day from which they came.
    [GeneratedRegex(@"^(\d{4}-\d\d-\d\dT)?\d\d:\d\d:\d\d\.\d{10,30}$")]
    private static partial Regex StrictTime();

    private bool Fill(Row row)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!sheet.Read())
        {
            return false;
        }

        if (++index == MaxRows)
        {
            throw new BadInputException(
                "The workbook is damaged: a sheet has more rows than Excel allows. Save the log as CSV.");
        }

        foreach (CellRange range in mergesFrom[index].Where(range => range.FromColumn < width))
        {
            merged[range.FromColumn] = (sheet.GetValue(range.FromColumn), range.ToRow);
        }

        row.Start(index + 1);
        for (int column = 0; column < width; column++)
        {
            bool covered = merged.TryGetValue(column, out (object? Value, int LastRow) above) && index <= above.LastRow;
            row.AddValue(AsShown(covered ? above.Value : sheet.GetValue(column)));
        }

        return true;
    }
}
