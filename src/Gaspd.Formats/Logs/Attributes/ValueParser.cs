using System.Globalization;
using System.Text.RegularExpressions;
using Gaspd.Core;
using Gaspd.Core.Cases;
using Gaspd.Core.Times;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Attributes;

/// <summary>
/// Reads an attribute's values as numbers or dates. The decimal mark, and the order of day and month, are decided once
/// for the whole attribute, by which of them reads the most values.
/// </summary>
/// <param name="zone">The zone of dates that name none.</param>
/// <param name="order">The order of day and month in the log's own times, which settles a tie.</param>
/// <param name="prefersComma">Whether the file's separator suggests a decimal comma.</param>
internal sealed partial class ValueParser(Zone zone, DateOrder? order, bool prefersComma)
{
    private const int MaxLength = 64;
    private const int Probed = 200;
    private const double NearlyAll = 0.9;

    /// <summary>A number as an option gives it, with a decimal point and nothing else.</summary>
    public static double? PlainNumber(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value) ? value : null;

    public Lazy<TypedValues> Lazily(string name, ByteStrings values) => new(() => Parse(name, values));

    // With a currency or a percent sign, and with any marks between groups of three digits.
    private static double Number(string text, char point)
    {
        if (!text.Contains(point == '.' ? ',' : '.') && PlainNumber(text.Replace(point, '.')) is double plain)
        {
            return plain;
        }

        Match parts = Amount().Match(point == '.' ? text : string.Concat(text.Select(Swapped)));
        return parts.Success
            ? PlainNumber(
                $"{parts.Groups["sign"]}{string.Concat(parts.Groups["whole"].Value.Where(char.IsAsciiDigit))}"
                + parts.Groups["part"]) ?? double.NaN
            : double.NaN;

        static char Swapped(char sign) => sign switch { '.' => ',', ',' => '.', _ => sign };
    }

    [GeneratedRegex(
        @"^(?<sign>-)?(?:\p{Sc}\s?)?(?<sign>-)?(?<whole>[0-9]+|[1-9][0-9]{0,2}(?:[,'\s][0-9]{3})+)(?<part>\.[0-9]+)?"
        + @"\s?[\p{Sc}%]?$")]
    private static partial Regex Amount();

    // People, places and kinds are often numbered, but ranges of such numbers mean nothing.
    [GeneratedRegex(
        @"^org:|(?i:resource|originator|actor|user|employee|clerk|agent|team|group|zip|postcode|article)"
        + @"|(?:^|[^A-Za-z])(?i:id|no|nr|key|code|type|number)$|[a-z](?:I[Dd]|No|Nr|Key|Code|Type|Number)$|^ID[^A-Z]")]
    private static partial Regex CodeName();

    private TypedValues Parse(string name, ByteStrings values)
    {
        string Text(int code) => values[code].Length > MaxLength ? "x" : NameDecoder.Lenient(values[code]);
        int[] filled = [.. Enumerable.Range(0, values.Count).Where(code => !TimeColumn.IsMissing(Text(code)))];
        char[] points = prefersComma && filled.Any(code => values[code].Contains((byte)',')) ? [',', '.'] : ['.', ','];
        (double[] numbers, int numeric, int rival) = Best(points, Number, double.NaN);
        if (numeric > 0 && numeric >= NearlyAll * filled.Length)
        {
            bool isCode = (CodeName().IsMatch(name) && numbers.All(number => !(number % 1 > 0)))
                || filled.Any(code => values[code] is [(byte)'0', >= (byte)'0' and <= (byte)'9', ..]);
            string? doubt = rival < 0 || !(prefersComma || Text(rival).Contains(','))
                ? null
                : FormattableString.Invariant($"{Wording.Quote(Text(rival))} was read as {numbers[rival]}");
            return new(isCode ? AttributeKind.Text : AttributeKind.Number, numbers, [], doubt);
        }

        DateOrder[] orders =
            [.. new[] { order ?? DateOrder.DayFirst }.Union([DateOrder.DayFirst, DateOrder.MonthFirst])];
        (long[] dates, int dated, rival) = Best(orders, Date, EventTimes.None);
        return new(
            dated > 0 && dated >= NearlyAll * filled.Length ? AttributeKind.Date : AttributeKind.Text,
            numbers,
            dates,
            rival < 0 || order is not null ? null : $"{Wording.Quote(Text(rival))} was read day-first");

        // Gives the first of the best readings, how many values it reads, and one that an equally good one differs on.
        (T[] Values, int Count, int Rival) Best<TStyle, T>(TStyle[] styles, Func<string, TStyle, T> read, T none)
            where T : struct, IEquatable<T>
        {
            (T[] Values, int Count, int Rival) best = ([], 0, -1);
            foreach (TStyle style in styles
                .Where(style => filled.Take(Probed).Any(code => !read(Text(code), style).Equals(none))))
            {
                T[] all = [.. Enumerable.Range(0, values.Count).Select(code => read(Text(code), style))];
                int count = all.Count(value => !value.Equals(none));
                int alike = all.AsSpan().CommonPrefixLength(best.Values);
                best = count > best.Count ? (all, count, -1)
                    : count == best.Count && alike < all.Length ? best with { Rival = alike }
                    : best;
            }

            return best;
        }
    }

    private long Date(string text, DateOrder style) =>
        TimeParser.Parse(text) is { DateParts: 3 } time && time.Instant(style) is long instant
            ? time.NamesZone ? instant : zone.ToUtc(instant)
            : EventTimes.None;
}
