using Gaspd.Core;

namespace Gaspd.Formats.Logs.Times;

/// <summary>
/// Counts the ways in which a column spells its times, to describe it and to point out mixtures that may mislead.
/// </summary>
internal sealed class TimeSpellings
{
    private readonly Occurrences clocks = new();
    private readonly Occurrences yearFirst = new();
    private readonly Occurrences yearLast = new();
    private readonly Occurrences monthNames = new();
    private readonly Occurrences numbers = new();
    private readonly Occurrences zoned = new();
    private readonly Occurrences unzoned = new();
    private string numberKind = "";

    public Occurrences Missing { get; } = new();

    public bool AllHaveMonthNames => monthNames.Count > 0 && monthNames.Count == Dates;

    public string Format => Dates == 0 ? (clocks.Count > 0 ? "times of day" : "no times")
        : numbers.Count == Dates ? numberKind
        : AllHaveMonthNames ? "month names"
        : "year-first";

    private long Dates => yearFirst.Count + yearLast.Count + monthNames.Count + numbers.Count;

    public void Note(NumericTime? number, WrittenTime? written, long row)
    {
        if (written is WrittenTime time)
        {
            (time.DateParts == 0
                ? clocks
                : time.HasMonthName ? monthNames : time.IsUnambiguous ? yearFirst : yearLast).Add(row);
            (time.Offset is null ? unzoned : zoned).Add(row);
        }
        else if (number is not null)
        {
            numbers.Add(row);
            numberKind = numbers.Count == 1 ? number.Value.Kind : numberKind;
        }
    }

    /// <exception cref="BadInputException">Some times have a date and others none.</exception>
    public void Report(ReadContext context, string column, string place)
    {
        if (clocks.Count > 0 && Dates > 0)
        {
            throw new BadInputException(
                $"The column {Wording.Quote(column)} has a time of day without a date in "
                + $"{clocks.Describe(place, place)}. "
                    + "Correct that, or give --timestamp another column (or 'none' for file order).");
        }

        context.Warn(clocks.Count, $"Ordered {Wording.Count(clocks.Count, "event")} by the time of day alone. "
            + "If a column holds the date, give --timestamp 'DATE+TIME'.");
        context.Warn(
            Missing.Count,
            $"Found no time in {Missing.Describe(place, place)}. Each such event follows the one above it in its "
            + $"case.");
        context.Warn(
            zoned.Count > 0 ? unzoned.Count : 0,
            $"Took the time as UTC in {unzoned.Describe(place, place)}, which unlike the others give no offset.");
        long others = yearLast.Count > 0 ? yearFirst.Count + numbers.Count : 0;
        context.Warn(
            others,
            $"The column {Wording.Quote(column)} mixes dates like 03/04/2021 with {Wording.Count(others, "date")} of "
            + $"another kind. "
                + "A spreadsheet leaves that when it swaps some days and months: check them.");
    }
}
