using System.Globalization;
using Gaspd.Core.Models;

namespace Gaspd.Core.Changes;

/// <summary>The sentences of a comparison.</summary>
internal static class ChangeText
{
    /// <param name="difference">The change.</param>
    /// <param name="bypassed">For a step, the activity that it bypasses, if any.</param>
    public static string Of(Difference difference, string? bypassed)
    {
        (ChangeKind kind, string? from, string? to) = difference.Feature;
        string direction = difference.Shift > 0 ? "up" : "down";
        if (kind == ChangeKind.Time)
        {
            (string was, string now) = Durations.DescribeBoth(difference.Before, difference.After);
            return $"The median wait from {from} to {to} is {now}, {direction} from {was}.";
        }

        string what = (kind, from, to) switch
        {
            (ChangeKind.Activity, _, _) => $"include {to}",
            (_, null, null) => "have no events",
            (_, null, _) => $"start with {to}",
            (_, _, null) => $"end with {from}",
            _ when from == to => $"repeat {to} at once",
            _ => $"go from {from} straight to {to}",
        };
        return $"{Percent(difference.After)} of cases {what}{(bypassed is null ? "" : $", skipping {bypassed}")}, "
            + $"{direction} from {Percent(difference.Before)}.";
    }

    public static string Summary(int changes, int before, int after, bool enoughCases)
    {
        string cases = string.Create(CultureInfo.InvariantCulture, $"{before:N0} before and {after:N0} after");
        return changes > 0
            ? FormattableString.Invariant($"{changes} {(changes == 1 ? "change" : "changes")} found. Cases: {cases}.")
            : enoughCases ? $"No change was found that is both large and unlikely to be chance. Cases: {cases}."
            : $"There are too few cases to tell whether anything has changed: {cases}.";
    }

    // Only all cases read 100%, and only none 0%.
    private static string Percent(double share) => share switch
    {
        > 0 and < 0.0005 => "under 0.1%",
        >= 0.9995 and < 1 => "over 99.9%",
        (> 0 and < 0.0095) or (>= 0.995 and < 1) => share.ToString("0.0%", CultureInfo.InvariantCulture),
        _ => share.ToString("0%", CultureInfo.InvariantCulture),
    };
}
