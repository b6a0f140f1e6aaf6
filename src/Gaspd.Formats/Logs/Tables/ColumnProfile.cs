using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>What a column's cells are, from the least like a time to the most.</summary>
internal enum Cells
{
    Empty,
    Words,

    /// <summary>Text with digits that is no time, or none that can be read.</summary>
    Codes,
    Numbers,
    Clocks,
    Dates,
    DatesWithClocks,
}

/// <summary>How much a column looks like the time, by its header and its first cells.</summary>
internal sealed class ColumnProfile
{
    private const int MaxCells = 200;

    public ColumnProfile(string header, IEnumerable<string> values)
    {
        (Header, Key) = (header, NameDecoder.Key(header));
        IsNamedLikeAClock = Key is "ora" or "cputm" or "erzet"
            || Mentions("time", "clock", "zeit", "heure", "hora", "tijd", "время", "时间", "時間", "時刻", "시간");

        // An amount can have the size of an Excel date, so a number is a date only under a header that says so.
        bool numbersAreDates = IsNamedLikeAClock || IsNamedLikeAMoment || !ColumnNames.Time.IsGuess(header);
        string[] cells = [.. values.Where(cell => !TimeColumn.IsMissing(cell)).Take(MaxCells)];
        Cells[] kinds = [.. cells.Select(cell => Judge(cell, numbersAreDates)).Order()];

        // The median, so that one bad row is reported as such and does not hide the column.
        Cells usual = kinds.Length == 0 ? Cells.Empty : kinds[kinds.Length / 2];
        Holds = IsNamedLikeAClock && AreNumericClocks(cells) ? Cells.Clocks : usual == Cells.Dates ? kinds[^1] : usual;
    }

    public string Header { get; }

    public string Key { get; }

    public HeaderWords Words => field ??= new HeaderWords(Header);

    public bool IsNamedLikeAClock { get; }

    /// <summary>Such as OrderDate, created_at, loggedAt and EVENT_TS, but not Lead time or Candidate.</summary>
    public bool IsNamedLikeAMoment =>
        Mentions("timestamp", "datetime", "datum") || Header is [.., >= 'a' and <= 'z', 'A', 't']
            || Header.Contains("Date", StringComparison.Ordinal)
        || Header.ToLowerInvariant().Split('_', ' ', ':')
            is ["date", ..] or [.., "date" or "at" or "ts" or "created" or "logged"] or [.., "created", "on"];

    public Cells Holds { get; }

    public static bool IsDate(string cell) => TimeParser.Parse(cell) is { DateParts: 3, Exists: true };

    public bool Mentions(params string[] words) => words.Any(word => Key.Contains(word, StringComparison.Ordinal));

    // SAP writes 091500, of which a spreadsheet makes 91500. A spreadsheet's own clock is a share of the day.
    private static bool AreNumericClocks(string[] cells) =>
        (cells.Any(cell => cell.Length == 6) && cells.All(IsDigitClock))
        || (cells.Length > 0 && cells.All(cell => NumericTime.Parse(cell) is { Value: >= 0 and < 1 }));

    private static bool IsDigitClock(string cell) =>
        cell.Length <= 6 && cell.All(char.IsAsciiDigit)
            && TimeParser.Parse($"2000-01-01 {cell.PadLeft(6, '0')}") is not null;

    private static Cells Judge(string cell, bool numbersAreDates)
    {
        if (cell.Length > TimeColumn.MaxTimeLength || !cell.Any(char.IsDigit))
        {
            return Cells.Words;
        }

        if (NumericTime.Parse(cell) is NumericTime number)
        {
            return !numbersAreDates || !number.Exists
                ? Cells.Numbers
                : number.Digits <= 8 && decimal.IsInteger(number.Value) ? Cells.Dates
                : Cells.DatesWithClocks;
        }

        return TimeParser.Parse(cell) is not { Exists: true } time ? Cells.Codes
            : time.DateParts == 0 ? Cells.Clocks
            : time.Clock is null or 0 ? Cells.Dates
            : Cells.DatesWithClocks;
    }
}
