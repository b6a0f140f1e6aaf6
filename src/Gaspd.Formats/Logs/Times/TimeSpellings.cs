using Gaspd.Core;

namespace Gaspd.Formats.Logs.Times;

/// <summary>
/// Counts the ways in which a column spells its times, to describe it and to point out mixtures that may mislead.
/// </summary>
internal sealed class TimeSpellings(ReadContext context)
{
    private readonly Occurrences clocks = new(context);
    private readonly Occurrences withoutClock = new(context);
    private readonly Occurrences unzoned = new(context);
    private readonly Occurrences rounded = new(context);
    private readonly Occurrences doubtfulZones = new(context);
    private readonly Occurrences repeatedHour = new(context);
    private long lastInRepeatedHour = -1;
    private (long Least, long Most) offsets = (long.MaxValue, long.MinValue);
    private long yearFirst;
    private long yearLast;
    private long monthNames;
    private long numbers;
    private long longDates;
    private long zoned;
    private string numberKind = "";

    public Occurrences Missing { get; } = new(context);

    public bool AllHaveMonthNames => monthNames > 0 && monthNames == Dates;

    /// <summary>Whether most numbers are dates of so many digits that this is no chance.</summary>
    public bool AreMostlyDates => 2 * longDates > numbers;

    public string Format => Dates == 0 ? (clocks.Count > 0 ? "times of day" : "no times")
        : numbers == Dates ? numberKind
        : AllHaveMonthNames ? "month names"
        : "year-first";

    /// <summary>Why the times give no durations, as the end of a sentence about the column.</summary>
    public string? Unusable => clocks.Count > 0 ? "holds times of day without a date"
        : rounded.Count > 0 ? "holds numbers that a spreadsheet has rounded"
        : null;

    private long Dates => yearFirst + yearLast + monthNames + numbers;

    /// <summary>A local time that the clock showed twice. Several readings of one row count once.</summary>
    public void NoteRepeatedHour(long row)
    {
        (row == lastInRepeatedHour ? null : repeatedHour)?.Add(row);
        lastInRepeatedHour = row;
    }

    public void NoteIso(long? offset, long row)
    {
        yearFirst++;
        NoteOffset(offset, row);
    }

    public void NoteYearLast(long row)
    {
        yearLast++;
        NoteOffset(null, row);
    }

    public void NoteTyped(DateTime date, long row)
    {
        bool utc = date.Kind == DateTimeKind.Utc;
        (!utc && date.TimeOfDay == TimeSpan.Zero ? withoutClock : null)?.Add(row);
        NoteIso(utc ? 0 : null, row);
    }

    public void Note(ReadOnlySpan<char> text, NumericTime? number, WrittenTime? written, long row)
    {
        if (written is WrittenTime time)
        {
            (time.DateParts == 0 ? clocks : time.Clock is null ? withoutClock : null)?.Add(row);
            (time.HasDoubtfulZone ? doubtfulZones : null)?.Add(row);
            if (time.DateParts > 0)
            {
                (time.HasMonthName ? ref monthNames : ref time.IsUnambiguous ? ref yearFirst : ref yearLast)++;
            }

            NoteOffset(time.Region?.BaseUtcOffset.Ticks ?? time.Offset, row);
        }
        else if (number is NumericTime value)
        {
            numberKind = ++numbers == 1 ? value.Kind : numberKind;
            longDates += value is { Digits: >= 7, Exists: true } ? 1 : 0;

            // Excel shows, and saves, a long number with six digits: 1.71032E+12.
            (value.Value >= 1e8m && text.IndexOf("E+") is > 0 and <= 7 ? rounded : null)?.Add(row);
        }
    }

    /// <exception cref="BadInputException">Some times have a date and others none.</exception>
    public void Report(string column, string place, bool quietIfEmpty)
    {
        if (clocks.Count > 0 && Dates > 0)
        {
            throw new BadInputException(
                $"The column {Wording.Quote(column)} has a time of day without a date in {clocks.Describe(place)}. "
                + "Correct that, or give --timestamp another column (or 'none' for file order).");
        }

        context.Warn(
            clocks.Count,
            $"Ordered {Wording.Count(clocks.Count, "event")} by the time of day alone. "
            + "If a column holds the date, give --timestamp 'DATE+TIME'.");
        context.Warn(
            quietIfEmpty && Dates == 0 ? 0 : Missing.Count,
            $"Found no time in {Missing.Describe(place)}. Each such event stays next to its neighbour in the file.");
        context.Warn(
            withoutClock.Count < Dates - numbers ? withoutClock.Count : 0,
            $"Found a date without a time of day in {withoutClock.Describe(place)}, and took it as midnight, "
            + "which is before the other events of that day.");
        context.Warn(
            rounded.Count,
            $"The time in {rounded.Describe(place)} has been rounded by a spreadsheet to a number like 1.71E+12, "
            + "so the order of events may be wrong. Export it again, or give --timestamp another column.");
        context.Warn(
            zoned > 0 && context.Options.TimeZone is null ? unzoned.Count : 0,
            $"Took the time as UTC in {unzoned.Describe(place)}, which unlike the others give no offset. "
            + "If it is local, give --time-zone.");
        context.Warn(
            repeatedHour.Count,
            $"The local time in {repeatedHour.Describe(place)} is in the hour that comes twice when summer time ends, "
            + "so it may be an hour off, and out of order. Export offsets such as +02:00, or UTC.");

        // One zone's summer and winter time keep their order whatever the name means.
        context.Warn(
            zoned > 0 && offsets.Most - offsets.Least > TimeSpan.TicksPerHour ? doubtfulZones.Count : 0,
            $"The time zone in {doubtfulZones.Describe(place)} is an ambiguous abbreviation. Took IST as India, BST "
            + "as Britain, and AST, CST and PST as North America. If that is wrong, export offsets such as +08:00.");
        long others = yearLast > 0 ? yearFirst + numbers : 0;
        context.Warn(
            others,
            $"The column {Wording.Quote(column)} mixes dates like 03/04/2021 with {Wording.Count(others, "date")} of "
            + "another kind. A spreadsheet leaves that when it swaps some days and months: check them.");
    }

    private void NoteOffset(long? offset, long row)
    {
        if (offset is long ticks)
        {
            zoned++;
            offsets = (Math.Min(offsets.Least, ticks), Math.Max(offsets.Most, ticks));
        }
        else
        {
            unzoned.Add(row);
        }
    }
}
