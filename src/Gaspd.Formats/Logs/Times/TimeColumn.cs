using System.Buffers;
using System.Text;
using Gaspd.Core;
using Gaspd.Formats.Logs.Bytes;

namespace Gaspd.Formats.Logs.Times;

/// <summary>
/// The times of a table's events. The stream is read once, and the row that settles day against month may be its last,
/// so every reading is carried along until some row rules it out.
/// </summary>
internal sealed class TimeColumn
{
    public const int LongestTime = 128;

    private readonly string name;
    private readonly string place;
    private readonly DatePattern? pattern;
    private readonly TimeSpellings spellings = new();
    private readonly List<TimeReading> readings;
    private Column<long>? ranks = new();
    private string? lastRuledOut;

    /// <param name="name">The column's name.</param>
    /// <param name="place">What the format calls a row.</param>
    /// <param name="dateFormat">The user's <c>--date-format</c>, if any.</param>
    public TimeColumn(string name, string place, string? dateFormat)
    {
        (this.name, this.place) = (name, place);
        pattern = dateFormat is null ? null : DatePattern.Parse(dateFormat);
        readings = [new TimeReading(pattern?.Order, new Column<long>())];
    }

    /// <summary>Whether a cell says that there is no time, in the words of some database or data frame.</summary>
    public static bool IsMissing(ReadOnlySpan<char> text) =>
        text is "" or "NULL" or "null" or "(null)" or "[NULL]" or "\\N" or "NaT" or "NaN" or "nan" or "NA" or "N/A"
            or "n/a" or "#N/A" or "None" or "-" or "?"
        || (text.Length >= 8 && text[0] == '0' && !text.ContainsAnyInRange('1', '9') && text is not [_, _, ':', ..]
            && text.Count('0') >= 8);

    /// <exception cref="BadInputException">No reading fits both this time and those before it.</exception>
    public void Add(ReadOnlySpan<byte> cell, long row)
    {
        Span<char> buffer = stackalloc char[LongestTime];
        ReadOnlySpan<char> text = Ascii.ToUtf16(cell, buffer, out int length) == OperationStatus.Done
            ? buffer[..length]
            : NameDecoder.Lenient(cell);
        if (IsMissing(text))
        {
            spellings.Missing.Add(row);
            ranks?.Add(TimeReading.Missing);
            readings.ForEach(reading => reading.Keys.Add(TimeReading.Missing));
            return;
        }

        bool exactOnly = pattern is { Order: null, Exact: not null } || text.Length > LongestTime;
        NumericTime? number = exactOnly ? null : NumericTime.Parse(text);
        WrittenTime? written = exactOnly || number is not null ? null : TimeParser.Parse(text);
        long? exact = written is null ? pattern?.Instant(text) : null;
        ranks = exact is null && number is not null ? ranks : null;
        ranks?.Add(number!.Value.Rank);
        spellings.Note(number, written, row);
        if (readings is [{ Order: null } undecided]
            && (written is { IsUnambiguous: false } || number is { DependsOnOrder: true }))
        {
            readings.Clear();
            readings.AddRange(Enum.GetValues<DateOrder>().Select(undecided.Fork));
        }

        for (int i = readings.Count - 1; i >= 0; i--)
        {
            DateOrder order = readings[i].Order ?? DateOrder.YearFirst;
            if ((exact ?? written?.Instant(order) ?? number?.Instant(order) ?? pattern?.Instant(text)) is long instant)
            {
                readings[i].Add(instant);
                continue;
            }

            readings.RemoveAt(i);
            lastRuledOut = readings.Count > 0 || ranks is not null
                ? $"{Wording.Quote(text.ToString())} in {place} {row}"
                : lastRuledOut;
        }

        if (readings.Count == 0 && ranks is null)
        {
            throw Unreadable(text.ToString(), row, written);
        }
    }

    /// <summary>The readings that fit every row. With several, the caller must see that they agree.</summary>
    public IReadOnlyList<TimeReading> Finish(ReadContext context)
    {
        // 30/12/21 could be in the year 2030, but a column read that way spreads over decades.
        if (readings is [TimeReading yearLast, .., { Order: DateOrder.YearFirst } yearFirst]
            && yearFirst.Extent >= yearLast.Extent)
        {
            readings.Remove(yearFirst);
        }

        string format = readings.Count == 0 ? "plain numbers"
            : pattern?.Exact is not null ? context.Options.DateFormat!
            : readings[0].Order is null || spellings.AllHaveMonthNames ? spellings.Format
            : string.Join(" or ", readings.Select(reading => reading.Name))
                + (readings.Count > 1 ? ", which order every case alike" : "");
        context.Reading = context.Reading with { Timestamp = name, DateFormat = format };
        spellings.Report(context, name, place);
        return readings.Count > 0 ? readings : [new TimeReading(null, ranks!)];
    }

    private BadInputException Unreadable(string text, long row, WrittenTime? written)
    {
        string cause = pattern is not null ? "does not fit --date-format"
            : written is { Exists: true } && lastRuledOut is not null
                ? $"cannot be read in the same way as {lastRuledOut}"
            : "cannot be read as a time";
        return new BadInputException(
            $"In {place} {row}, {Wording.Quote(text)} in the column {Wording.Quote(name)} {cause}. "
                + "Correct it, describe the times with --date-format, or give --timestamp another column (or 'none' "
                + "for file order).");
    }
}
