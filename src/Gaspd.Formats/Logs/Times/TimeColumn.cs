using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using Gaspd.Core;
using Gaspd.Core.Times;

namespace Gaspd.Formats.Logs.Times;

/// <summary>The times of a log's events, in whatever way its cells spell them.</summary>
internal sealed class TimeColumn
{
    public const int MaxTimeLength = 128;

    private readonly ReadContext context;
    private readonly string place;
    private readonly Zone zone;
    private readonly DatePattern? pattern;
    private readonly TimeSpellings spellings;
    private readonly DateReadings dates;
    private readonly List<TimeReading> readings;

    // As long as every cell is a number, the numbers may be no times but only give an order.
    private Column<long>? ranks = new();
    private string? lastRuledOut;
    private string? firstNonDate;
    private long zeros;

    /// <param name="name">The column's name.</param>
    /// <param name="place">What the format calls a row.</param>
    /// <param name="context">The read.</param>
    public TimeColumn(string name, string place, ReadContext context)
    {
        (Name, this.place, this.context, zone) = (name, place, context, context.Calendar.Zone);
        pattern = context.Options.DateFormat is string format ? DatePattern.Parse(format) : null;
        dates = new DateReadings(pattern?.Order, context);
        readings = dates.Possible;
        spellings = new TimeSpellings(context);
    }

    public string Name { get; }

    /// <summary>Whether a time that cannot be read counts as missing, and does not fail the log.</summary>
    public bool IsLenient { get; set; }

    /// <summary>Once the column is finished: how it was read, such as "day-first".</summary>
    public string Format { get; private set; } = "";

    /// <summary>Once the column is finished: why its values give no durations, if they do not.</summary>
    public string? Unusable { get; private set; }

    /// <inheritdoc cref="DateReadings.DoubtfulFile"/>
    public string? DoubtfulFile => dates.DoubtfulFile;

    /// <summary>Whether a cell says that there is no time, in the words of some database or data frame.</summary>
    public static bool IsMissing(ReadOnlySpan<char> text) =>
        text is "" or "NULL" or "null" or "(null)" or "[NULL]" or "\\N" or "NaT" or "NaN" or "nan" or "NA" or "N/A"
            or "n/a" or "#N/A" or "None" or "-" or "?" or "infinity" or "-infinity"
        || (text is ['0', '0', not ':', ..] && !text.ContainsAnyInRange('1', '9') && text.Count('0') >= 8);

    /// <summary>Whether a cell is missing, or starts like a date that stands for none.</summary>
    public static bool IsUnset(ReadOnlySpan<byte> cell) =>
        cell.StartsWith("9999-"u8) || cell.StartsWith("0001-"u8) || cell.StartsWith("1900-01-01 00:00"u8)
        || (cell is not [> (byte)'0' and <= (byte)'9', ..] && IsMissing(NameDecoder.Lenient(cell)));

    /// <exception cref="BadInputException">No reading fits both this time and those before it.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(TimeCell cell, long row)
    {
        if (cell.Date is DateTime date && readings.Count > 0)
        {
            ranks = null;
            spellings.NoteTyped(date, row);
            AddToAll(date.Kind == DateTimeKind.Utc ? date.Ticks : ToUtc(date.Ticks, row));
        }
        else if (pattern is not { Order: null, Exact: not null } && readings.Count > 0
            && IsoTime.TryParse(cell.Text, out long instant, out long? offset))
        {
            ranks = null;
            spellings.NoteIso(offset, row);
            AddToAll(offset is null ? ToUtc(instant, row) : instant);
        }
        else if (!TryAddYearLast(cell.Text, row))
        {
            AddText(cell.Date is DateTime odd ? Encoding.UTF8.GetBytes($"{odd:O}") : cell.Text, row);
        }
    }

    /// <summary>
    /// Passes over the events before this one that were not added. They have no time, and are no fault.
    /// </summary>
    public void SkipTo(int count)
    {
        ranks = null;
        foreach (TimeReading reading in readings)
        {
            reading.Keys.PadTo(count, TimeReading.Missing);
        }
    }

    /// <summary>The times of a column of starts, read in the same way as their ends.</summary>
    public Column<long>? FinishAsStarts(TimeColumn ends, Column<int> cases)
    {
        bool isLikely = dates.SettleLike(ends.dates, cases);
        TimeReading? reading = spellings.Unusable is null && (isLikely || !readings.Skip(1).Any(Differs))
            ? readings.FirstOrDefault()
            : null;
        reading?.ClearPlaceholders();
        context.Warn(
            reading is null ? 1 : spellings.Missing.Count,
            $"Found no start time that can be read in {Wording.Quote(Name)}"
            + (reading is null ? "" : $" in {spellings.Missing.Describe(place)}") + ", so work counts as waiting.");
        return reading?.Keys;
    }

    /// <summary>The readings that fit every row. With several, the caller must see that they agree.</summary>
    public IReadOnlyList<TimeReading> Finish(Column<int> cases)
    {
        if (readings.Count == 0 && !IsLenient && spellings.AreMostlyDates)
        {
            throw Unreadable(firstNonDate!, null);
        }

        bool isLikely = dates.Settle(cases);
        string orders = string.Join(" or ", readings.Select(reading => reading.Name));
        Format = readings.Count == 0 ? "plain numbers"
            : pattern?.Exact is not null ? context.Options.DateFormat!
            : readings[0].Order is null || spellings.AllHaveMonthNames ? spellings.Format
            : isLikely ? string.Join(" and ", dates.Orders.Select(TimeReading.NameOf).DefaultIfEmpty(orders))
            : orders + (readings.Count > 1 ? ", which order every case alike" : "");
        long placeholders = readings.Count == 0 ? 0 : zeros + readings.Max(reading => reading.ClearPlaceholders());
        context.Warn(
            placeholders,
            $"Took a placeholder such as 0, 1900-01-01 or 9999-12-31 for no time in "
            + $"{Wording.Count(placeholders, place)}. Each such event stays next to its neighbour in the file.");
        string? cause = readings.Count == 0 ? "holds plain numbers, which give only an order"
            : spellings.Missing.Count + zeros == readings[0].Keys.Count ? "holds no time that can be read"
            : !isLikely && readings.Skip(1).Any(Differs) ? $"can be read {orders}. Say which with --date-format"
            : spellings.Unusable;
        Unusable = cause is null ? null : $"The log has no usable times: {Wording.Quote(Name)} {cause}.";
        spellings.Report(Name, place, quietIfEmpty: IsLenient);
        return readings.Count > 0 ? readings : [new TimeReading(null, ranks!)];
    }

    private long ToUtc(long local, long row)
    {
        long instant = zone.ToUtc(local);
        if (zone != Zone.Utc && zone.ToLocal(instant + TimeSpan.TicksPerHour) == local)
        {
            spellings.NoteRepeatedHour(row);
        }

        return instant;
    }

    private bool Differs(TimeReading other) =>
        Enumerable.Range(0, other.Keys.Count).Any(index => other.Keys[index] != readings[0].Keys[index]);

    private void AddToAll(long key)
    {
        foreach (TimeReading reading in readings)
        {
            reading.Add(key);
        }
    }

    // A shortcut for the rows of a file whose style is known, as long as they rule no reading out.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAddYearLast(ReadOnlySpan<byte> cell, long row)
    {
        if (pattern is { Order: null, Exact: not null } || ranks is not null || !dates.KnowsStyle)
        {
            return false;
        }

        (long? dayFirst, long? monthFirst) = IsoTime.ParseYearLast(cell);
        foreach (TimeReading reading in readings)
        {
            if (Local(reading) is null)
            {
                return false;
            }
        }

        spellings.NoteYearLast(row);
        foreach (TimeReading reading in readings)
        {
            reading.Add(ToUtc(Local(reading)!.Value, row));
        }

        return true;

        long? Local(TimeReading reading) =>
            reading.Order switch { DateOrder.DayFirst => dayFirst, DateOrder.MonthFirst => monthFirst, _ => null };
    }

    private void AddText(ReadOnlySpan<byte> cell, long row)
    {
        Span<char> buffer = stackalloc char[MaxTimeLength];
        ReadOnlySpan<char> text = Ascii.ToUtf16(cell, buffer, out int length) == OperationStatus.Done
            ? buffer[..length]
            : NameDecoder.Lenient(cell);
        bool exactOnly = pattern is { Order: null, Exact: not null } || text.Length > MaxTimeLength;
        NumericTime? number = exactOnly ? null : NumericTime.Parse(text);
        WrittenTime? written = exactOnly || number is not null ? null : TimeParser.Parse(text);
        long? exact = written is null ? pattern?.Instant(text, zone) : null;
        if ((written is { IsUnambiguous: false } && (!IsLenient || written.Value.Exists))
            || number is { DependsOnOrder: true, Value: not 0 })
        {
            dates.NoteAmbiguous(text);
        }

        if (IsMissing(text) || (IsLenient && exact is null && !Fits(number, written)))
        {
            spellings.Missing.Add(row);
            ranks?.Add(TimeReading.Missing);
            AddToAll(TimeReading.Missing);
            return;
        }

        ranks = exact is null && number is not null ? ranks : null;
        ranks?.Add(number!.Value.Rank);
        if (number is { Value: 0 })
        {
            zeros++;
            AddToAll(TimeReading.Missing);
            return;
        }

        spellings.Note(text, number, written, row);
        for (int i = readings.Count - 1; i >= 0; i--)
        {
            DateOrder order = readings[i].Order ?? DateOrder.YearFirst;
            if ((exact ?? Instant(number, written, order, row) ?? pattern?.Instant(text, zone)) is long instant)
            {
                readings[i].Add(instant);
                continue;
            }

            dates.RuleOut(i);
            firstNonDate = Cell(text, row);
            lastRuledOut = readings.Count > 0 || ranks is not null ? firstNonDate : lastRuledOut;
        }

        if (readings.Count == 0 && (ranks is null || (pattern?.Order is not null && !IsLenient)))
        {
            throw Unreadable(Cell(text, row), written is { Exists: true } ? lastRuledOut : null);
        }
    }

    private long? Instant(in NumericTime? number, in WrittenTime? written, DateOrder order, long row)
    {
        long? ticks = written?.Instant(order) ?? number?.Instant(order);
        if (ticks is > 0 && written is { Region: TimeZoneInfo region } && ticks <= DateTime.MaxValue.Ticks
            && region.IsAmbiguousTime(new DateTimeOffset(ticks.Value, TimeSpan.Zero)))
        {
            spellings.NoteRepeatedHour(row);
        }

        return ticks is null || written is { NamesZone: true } || number is { IsUnix: true }
            ? ticks
            : ToUtc(ticks.Value, row);
    }

    private bool Fits(NumericTime? number, WrittenTime? written) =>
        (number is not null && ranks is not null && context.Options.Timestamp is not null)
        || (written is not { DateParts: 0 } && readings.Exists(reading => Enum.GetValues<DateOrder>().Any(order =>
            (reading.Order ?? order) == order && (written?.Instant(order) ?? number?.Instant(order)) is not null)));

    private string Cell(ReadOnlySpan<char> text, long row) =>
        (context.Options.AnonymousErrors && Name == context.Reading.Case ? "the value" : Wording.Quote(text.ToString()))
        + $" in {place} {row}"
        + (context.File is string file ? $" of {Wording.Quote(file)}" : "");

    private BadInputException Unreadable(string cell, string? conflicting)
    {
        string cause = pattern is not null ? "does not fit --date-format"
            : conflicting is not null ? $"cannot be read in the same way as {conflicting}"
            : "cannot be read as a time";
        return new BadInputException(
            $"In the column {Wording.Quote(Name)}, {cell} {cause}. Correct it, describe the times with "
            + "--date-format, or give --timestamp another column (or 'none' for file order).");
    }
}
