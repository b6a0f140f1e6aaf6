using System.Globalization;
using System.Text.RegularExpressions;
using Gaspd.Core;
using Gaspd.Core.Times;

namespace Gaspd.Formats.Logs.Times;

/// <summary>
/// What <c>--date-format</c> says. Patterns come in the dialects of .NET, Java, strftime, SQL and Excel, and rows
/// seldom fit one to the letter, so a pattern first of all gives the order of day, month and year.
/// </summary>
/// <param name="Order">That order; null where it is none of the three, or where the times are numbers.</param>
/// <param name="Exact">The pattern in .NET's dialect, for what cannot be read without it.</param>
internal sealed partial record DatePattern(DateOrder? Order, string? Exact)
{
    /// <exception cref="BadInputException">The text is neither an order nor a pattern.</exception>
    public static DatePattern Parse(string text) =>
        string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant() switch
        {
            "dayfirst" or "dmy" when !text.Contains('%') && !text.Contains('/') => new(DateOrder.DayFirst, null),
            "monthfirst" or "mdy" when !text.Contains('%') && !text.Contains('/') => new(DateOrder.MonthFirst, null),
            "yearfirst" or "iso" or "iso8601" => new(DateOrder.YearFirst, null),
            "auto" or "epoch" or "unix" or "excel" or "s" => new(null, null),
            _ => FromPattern(text),
        };

    public long? Instant(ReadOnlySpan<char> text, Zone zone) =>
        Exact is not null && DateTime.TryParseExact(
            text,
            Exact,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces,
            out DateTime time)
            ? time.Kind == DateTimeKind.Utc ? time.Ticks : zone.ToUtc(time.Ticks)
            : null;

    private static DatePattern FromPattern(string text)
    {
        string pattern = text.Contains('%')
            ? Directive().Replace(text, match => FromStrftime(match.Value[^1]))
            : FromSqlOrExcel(text);
        string order =
            string.Concat(Literal().Replace(pattern, "").Where(letter => letter is 'd' or 'M' or 'y').Distinct());
        return order switch
        {
            "dMy" => new(DateOrder.DayFirst, pattern),
            "Mdy" => new(DateOrder.MonthFirst, pattern),
            "yMd" => new(DateOrder.YearFirst, pattern),
            { Length: >= 2 } when pattern.Contains("yy", StringComparison.Ordinal)
                || pattern.Contains("dd", StringComparison.Ordinal) => new(null, pattern),
            _ => throw new BadInputException(
                $"--date-format must be day-first, month-first, year-first, or a pattern such as 'dd/MM/yyyy HH:mm' or "
                + $"'%d/%m/%Y', not {Wording.Quote(text)}."),
        };
    }

    // Outside .NET and Java, letter case says little: an m is a minute after an hour, and otherwise the month.
    private static string FromSqlOrExcel(string text)
    {
        bool twelveHours = text.Contains("tt", StringComparison.Ordinal);
        char previous = ' ';
        return Field().Replace(text, match =>
        {
            char letter = char.ToLowerInvariant(match.Value[0]);
            char field = letter switch
            {
                'm' => previous is 'H' or 'h' ? 'm' : 'M',
                'h' => twelveHours ? 'h' : 'H',
                's' => previous == 's' ? 'F' : 's',
                _ => letter,
            };
            previous = field;
            return letter == '\''
                ? match.Value
                : new string(field, letter is 'h' && match.Length > 2 ? 2 : match.Length);
        });
    }

    private static string FromStrftime(char directive) => directive switch
    {
        'Y' => "yyyy",
        'y' => "yy",
        'm' => "MM",
        'b' => "MMM",
        'B' => "MMMM",
        'd' or 'e' => "dd",
        'a' => "ddd",
        'A' => "dddd",
        'H' => "HH",
        'I' => "hh",
        'M' => "mm",
        'S' => "ss",
        'f' => "FFFFFFF",
        'p' => "tt",
        'z' or 'Z' => "K",
        'F' => "yyyy-MM-dd",
        'D' => "MM/dd/yy",
        'T' => "HH:mm:ss",
        'R' => "HH:mm",
        _ => throw new BadInputException(
            $"--date-format has %{directive}, which is not known. Try day-first, month-first or year-first."),
    };

    [GeneratedRegex("%[-#]?[A-Za-z]")]
    private static partial Regex Directive();

    [GeneratedRegex("'[^']*'|d{3,}")]
    private static partial Regex Literal();

    [GeneratedRegex("'[^']*'|HH24|MI|MON|[Yy]+|M+|m+|[Dd]+|[Hh]+|S+|s+")]
    private static partial Regex Field();
}
