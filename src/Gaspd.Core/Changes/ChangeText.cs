using System.Globalization;
using Gaspd.Core.Models;
using Gaspd.Core.Times;

namespace Gaspd.Core.Changes;

/// <summary>The sentences of a comparison.</summary>
/// <param name="precision">The unit in which times were compared.</param>
/// <param name="againstRest">Whether some cases are set against the rest, so that nothing went up or down.</param>
/// <param name="calendar">How time counts.</param>
internal sealed class ChangeText(TimePrecision precision, bool againstRest, WorkingCalendar? calendar = null)
{
    private string Cases => againstRest ? "the chosen cases" : "cases";

    // Only all cases read 100%, and only none 0%.
    public static string Percent(double share) => share switch
    {
        > 0 and < 0.0005 => "under 0.1%",
        >= 0.9995 and < 1 => "over 99.9%",
        (> 0 and < 0.0095) or (>= 0.995 and < 1) => share.ToString("0.0%", CultureInfo.InvariantCulture),
        _ => share.ToString("0%", CultureInfo.InvariantCulture),
    };

    /// <summary>
    /// A step's time runs from one event's end to the next one's. Where events have starts, only a part of it is idle.
    /// </summary>
    public string OfTime(Difference difference, double? idleBefore, double? idleAfter)
    {
        (_, string? from, string? to) = difference.Feature;
        (string was, string now) = Describe(difference.Before, difference.After);
        string change = $"is {now}, {Against(was, difference.Shift)}.";
        if (idleBefore is null || idleAfter is null)
        {
            string what = (idleBefore ?? idleAfter) is null ? "wait from" : "time from";
            return $"The median {what} {from} to {to} {change}";
        }

        (was, now) = Describe(idleBefore.Value, idleAfter.Value);
        return $"The median time from the end of {from} to the end of {to} {change} "
            + $"The wait for {to} to start is {now}, {(againstRest ? Against(was, 0) : $"and was {was}")}.";
    }

    /// <param name="difference">The change.</param>
    /// <param name="bypassed">For a step, the activity that it bypasses, if any.</param>
    public string OfShare(Difference difference, string? bypassed)
    {
        (ChangeKind kind, string? from, string? to) = difference.Feature;
        string what = (kind, from, to) switch
        {
            (ChangeKind.Activity, _, _) => $"include {to}",
            (_, null, null) => "have no events",
            (_, null, _) => $"start with {to}",
            (_, _, null) => $"end with {from}",
            _ when from == to => $"repeat {to} at once",
            _ => $"go from {from} straight to {to}",
        };
        return Share(bypassed is null ? what : $"{what}, skipping {bypassed}", difference.Before, difference.After);
    }

    /// <summary>Such as "41% of cases include Pay, up from 29%."</summary>
    public string Share(string what, double before, double after) =>
        $"{Percent(after)} of {Cases} {what}, {Against(Percent(before), after - before)}.";

    public string Duration(double before, double after, bool changed)
    {
        (string was, string now) = Describe(before, after);
        return $"The median {(againstRest ? "chosen " : "")}case takes {now}, "
            + $"{(changed || againstRest ? Against(was, after - before) : $"and took {was} before")}.";
    }

    /// <summary>The verdict, where there were cases enough for one.</summary>
    public string Verdict(
        int changes, int attributes, (int Before, int After) cases, DurationChange? duration, bool durationChanged)
    {
        string noun = againstRest ? "difference" : "change";
        string where = duration is null ? " in the activities or their order"
            : durationChanged || attributes > 0 ? " in any one step"
            : "";
        return (changes > 0
            ? FormattableString.Invariant($"{changes} {noun}{(changes == 1 ? "" : "s")} found.")
            : $"No {noun} was found{where} that is both large and unlikely to be chance.")
            + (attributes == 0 ? "" : " The cases differ in their attributes.")
            + $" Cases: {Counts(cases.Before, cases.After)}.";
    }

    public string TooFew(int before, int after) =>
        $"There are too few cases to tell whether {(againstRest ? "they differ" : "anything has changed")}: "
        + $"{Counts(before, after)}.";

    private static string Days(double seconds) =>
        Math.Round(seconds / 86_400, 1) is double days and not 1
            ? string.Create(CultureInfo.InvariantCulture, $"{days:#,0.#} days")
            : "1 day";

    // A working day has no fixed length, so hours are the largest unit.
    private static string WorkingTime(double seconds) => (seconds < 2 * 86_400
        ? Durations.Describe(seconds)
        : string.Create(CultureInfo.InvariantCulture, $"{seconds / 3_600:N0} hours")).Replace(" ", " working ");

    private string Counts(int before, int after) => againstRest
        ? string.Create(CultureInfo.InvariantCulture, $"{after:N0} chosen and {before:N0} others")
        : string.Create(CultureInfo.InvariantCulture, $"{before:N0} before and {after:N0} after");

    private string Against(string was, double shift) =>
        againstRest ? $"against {was} for the rest" : $"{(shift > 0 ? "up" : "down")} from {was}";

    // Dates alone say nothing of hours or seconds.
    private (string Before, string After) Describe(double before, double after) =>
        calendar is { CountsAllTime: false } ? (WorkingTime(before), WorkingTime(after))
        : precision.IsWholeDays ? (Days(before), Days(after))
        : Durations.DescribeBoth(before, after);
}
