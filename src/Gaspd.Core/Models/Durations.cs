using System.Globalization;

namespace Gaspd.Core.Models;

/// <summary>Puts a number of seconds into the unit that a person would use.</summary>
internal static class Durations
{
    private static readonly (string Name, double Seconds)[] Units =
        [("year", 365.25 * 86_400), ("day", 86_400), ("hour", 3_600), ("minute", 60), ("second", 1)];

    /// <summary>Such as "3.5 hours" or "12 days".</summary>
    public static string Describe(double seconds) => Describe(seconds, seconds);

    /// <summary>Working time is given in hours at most, since a day of it would be taken for 24 of them.</summary>
    public static string Describe(double seconds, bool working) =>
        Describe(seconds, working ? Math.Min(Math.Abs(seconds), 86_400) : seconds);

    /// <summary>
    /// Two durations in the smaller one's unit, so that they compare at a glance, unless they are far apart.
    /// </summary>
    public static (string First, string Second) DescribeBoth(double first, double second)
    {
        double smaller = Math.Min(first, second);
        return Math.Max(first, second) <= 5 * smaller
            ? (Describe(first, smaller), Describe(second, smaller))
            : (Describe(first), Describe(second));
    }

    private static string Describe(double seconds, double scale)
    {
        (string name, double length) = Units.FirstOrDefault(unit => Math.Abs(scale) >= 2 * unit.Seconds, Units[^1]);
        double value = seconds / length;
        string number = value.ToString(
            Math.Abs(value) switch { < 1 => "0.###", < 10 => "0.#", _ => "N0" }, CultureInfo.InvariantCulture);
        return $"{number} {name}{(number == "1" ? "" : "s")}";
    }
}
