using System.Globalization;

namespace Gaspd.Formats.Logs.Times;

/// <summary>
/// A time that is one number: an Excel serial, a Unix time, a date without separators, or only a position.
/// </summary>
internal readonly record struct NumericTime(decimal Value, int Digits)
{
    private static readonly long ExcelEpoch = new DateTime(1899, 12, 30).Ticks;

    /// <summary>What kind of time a number of this size is.</summary>
    public string Kind =>
        IsExcel ? "Excel serial numbers" : TicksPerUnixUnit is null ? "dates as digits" : "Unix times";

    /// <summary>Whether the digits could be a date that starts with its day or month, as in 31012024.</summary>
    public bool DependsOnOrder => Digits is 7 or 8 && Compact(DateOrder.YearFirst) is null;

    /// <summary>Whether it is a likely date, in some order.</summary>
    public bool Exists => (Instant(DateOrder.DayFirst) ?? Instant(DateOrder.MonthFirst)) is not null;

    /// <summary>A key that sorts as the numbers do.</summary>
    public long Rank =>
        Value < 0
            ? -BitConverter.DoubleToInt64Bits((double)-Value)
            : BitConverter.DoubleToInt64Bits(Math.Abs((double)Value));

    /// <summary>Whether it counts from an instant in UTC. The other kinds say what a wall clock showed.</summary>
    public bool IsUnix => TicksPerUnixUnit is not null;

    private bool IsExcel => Value is >= 10_000 and < 100_000;

    // The years 1979 to 2128, in seconds, milliseconds, microseconds and nanoseconds.
    private decimal? TicksPerUnixUnit => Value switch
    {
        >= 3e8m and < 5e9m => 1e7m,
        >= 3e11m and < 5e12m => 1e4m,
        >= 3e14m and < 5e15m => 10m,
        >= 3e17m and < 5e18m => 0.01m,
        _ => null,
    };

    public static NumericTime? Parse(ReadOnlySpan<char> text)
    {
        // As Microsoft's JSON serializers and SAP's OData services write it. The offset is only a remark.
        if (text.StartsWith("/Date(") && text.EndsWith(")/"))
        {
            text = text[6..^2];
            text = text.LastIndexOfAny('+', '-') is > 0 and int offset ? text[..offset] : text;
        }

        if (text.Length is 0 or > TimeColumn.MaxTimeLength || text.ContainsAny(':', '/', ' '))
        {
            return null;
        }

        Span<char> pointed = stackalloc char[text.Length];
        text.Replace(pointed, ',', '.');
        int point = pointed.IndexOf('.');
        return decimal.TryParse(pointed, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            ? new NumericTime(value, point < 0 ? text.Length : point)
            : null;
    }

    /// <summary>Ticks in UTC, or null where the number is no likely date.</summary>
    public long? Instant(DateOrder order) =>
        IsExcel ? ExcelEpoch + ((long)Math.Round(Value * TimeSpan.MillisecondsPerDay) * TimeSpan.TicksPerMillisecond)
        : TicksPerUnixUnit is decimal unit ? DateTime.UnixEpoch.Ticks + (long)(Value * unit)
        : Compact(DependsOnOrder ? order : DateOrder.YearFirst);

    // Eight digits of date (a spreadsheet drops a leading zero), then perhaps HHmm, HHmmss or HHmmssfff.
    private long? Compact(DateOrder order)
    {
        (decimal clockScale, decimal toSeconds) = Digits switch
        {
            7 or 8 => (1m, 0m),
            12 => (1e4m, 100m),
            14 => (1e6m, 1m),
            17 => (1e9m, 0.001m),
            _ => (0m, 0m),
        };
        if (clockScale == 0 || Value < 0 || Value / clockScale >= 1e8m)
        {
            return null;
        }

        int date = (int)(Value / clockScale);
        decimal clock = Value % clockScale * toSeconds;
        (int year, int month, int day) = order switch
        {
            DateOrder.DayFirst => (date % 10000, date / 10000 % 100, date / 1000000),
            DateOrder.MonthFirst => (date % 10000, date / 1000000, date / 10000 % 100),
            _ => (date / 10000, date / 100 % 100, date % 100),
        };
        (int hour, int minute, decimal second) = ((int)clock / 10000, (int)clock / 100 % 100, clock % 100);
        return year is >= 1900 and < 2200 && hour <= 24 && minute < 60 && second < 61
            ? WrittenTime.Midnight(year, month, day) + new TimeSpan(hour, minute, 0).Ticks
                + (long)(second * TimeSpan.TicksPerSecond)
            : null;
    }
}
