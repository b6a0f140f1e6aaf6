using Gaspd.Core;
using Gaspd.Core.Times;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Csv;
using Gaspd.Formats.Logs.Filters;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Readers;

/// <summary>Finds the mistakes in log options that show without a file.</summary>
internal static class LogOptionsValidator
{
    /// <exception cref="BadInputException">An option is wrong. The message names it.</exception>
    public static void Validate(this LogOptions options)
    {
        options.Limits.Validate();
        if (options.Activity is not null && options.Classifier is not null)
        {
            throw new BadInputException(
                "--activity and --classifier both say what names an activity. Give one of them.");
        }

        _ = options.Encoding is null ? null : TextEncodings.Named(options.Encoding);
        _ = options.Separator is null ? default : CsvDialect.SeparatorNamed(options.Separator);
        _ = options.DateFormat is null ? null : DatePattern.Parse(options.DateFormat);
        WorkingCalendar calendar = options.Calendar();
        foreach (LogOptions filters in options.AllFilters)
        {
            ValidateFilters(filters, calendar);
        }
    }

    private static void ValidateFilters(LogOptions options, WorkingCalendar calendar)
    {
        _ = options.Through is null ? null : MapPart.Parse(options.Through);
        _ = options.Where is null ? null : new WhereFilter(options.Where);
        foreach ((string name, string? list) in (ReadOnlySpan<(string, string?)>)[
            ("with", options.With), ("without", options.Without), ("starts-with", options.StartsWith),
            ("ends-with", options.EndsWith), ("sequence", options.Sequence), ("variant", options.Variant),
            ("start", options.Start), ("stop", options.Stop), ("hide", options.Hide)])
        {
            _ = list is null ? null : ValueList.Split(name, list);
        }

        Require(
            options.Step is null || ValueList.Split("step", options.Step).Length == 2,
            "--step takes two activities, such as A,B. For more of them in a row, see --sequence.");
        RequireOrder(
            "from", options.FromDate?.In(calendar.Zone), "before --until", options.UntilDate?.In(calendar.Zone));
        RequireOrder(
            "active-from",
            options.ActiveFromDate?.In(calendar.Zone),
            "before --active-until",
            options.ActiveUntilDate?.In(calendar.Zone));
        RequireOrder(
            "longer-than",
            options.LongerThan is null ? null : calendar.Ticks("longer-than", options.LongerThan),
            "less than --shorter-than",
            options.ShorterThan is null ? null : calendar.Ticks("shorter-than", options.ShorterThan));
    }

    private static void RequireOrder(string option, long? first, string rule, long? second) =>
        Require(!(first >= second), $"--{option} must be {rule}, or no case is kept.");

    private static void Require(bool holds, string refusal)
    {
        if (!holds)
        {
            throw new BadInputException(refusal);
        }
    }
}
