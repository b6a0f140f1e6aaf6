using System.Globalization;
using System.Text.RegularExpressions;
using Gaspd.Core;
using Gaspd.Core.Times;

namespace Gaspd.Formats.Logs.Times;

/// <summary>Reads the options that say how time counts: the zone, working hours, holidays, and a TIME.</summary>
internal static partial class CalendarOptions
{
    private const long Day = TimeSpan.TicksPerDay;
    private const double MaxTicks = 1000 * 365.0 * Day;

    /// <exception cref="BadInputException">One of the options is wrong. The message names it.</exception>
    public static WorkingCalendar Calendar(this LogOptions options) =>
        (options.TimeZone ?? options.Hours ?? options.Holidays) is null
            ? WorkingCalendar.Utc
            : new(
                options.TimeZone is string zone ? ZoneNamed(zone.Trim()) : Zone.Utc,
                options.Hours is string hours ? Shifts(hours) : [],
                options.Holidays is string dates ? ValueList.Split("holidays", dates).Select(Holiday) : []);

    /// <summary>The ticks of a TIME such as 90s or 1.5h. A day and a week are those of the calendar.</summary>
    /// <exception cref="BadInputException">The text is no TIME.</exception>
    public static long Ticks(this WorkingCalendar calendar, string option, string text)
    {
        Match time = Time().Match(text);
        long unit = time.Groups["unit"].Value.ToLowerInvariant() switch
        {
            "s" or "sec" or "second" or "seconds" => TimeSpan.TicksPerSecond,
            "min" or "minute" or "minutes" => TimeSpan.TicksPerMinute,
            "h" or "hour" or "hours" => TimeSpan.TicksPerHour,
            "d" or "day" or "days" => calendar.DayLength,
            "w" or "week" or "weeks" => calendar.WeekLength,
            _ => 0,
        };
        double ticks = unit == 0
            ? double.NaN
            : unit * double.Parse(time.Groups["number"].Value, CultureInfo.InvariantCulture);
        return ticks <= MaxTicks ? (long)Math.Round(ticks) : throw new BadInputException(
            $"--{option} must be a number and a unit, such as 90s, 15min, 1.5h, 28d or 2w, not {Wording.Quote(text)}.");
    }

    private static Zone ZoneNamed(string name) => Zone.Find(name) ?? throw new BadInputException(
        $"--time-zone must be an IANA zone, such as Europe/Amsterdam, not {Wording.Quote(name)}. "
        + Wording.Suggest(name, Zone.Ids).TrimEnd());

    private static DateOnly Holiday(string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out DateOnly date)
            ? date
            : throw new BadInputException($"--holidays takes dates such as 2025-12-25, not {Wording.Quote(text)}.");

    // Days without hours share those that follow, as in "Mon,Wed 09:00-12:00". Hours without days share those before.
    private static List<Shift> Shifts(string list)
    {
        (List<Shift> shifts, List<DayOfWeek> days, bool complete) = ([], [], true);
        foreach (string item in ValueList.Split("hours", list))
        {
            Match parts = Hours().Match(item);
            if (parts.Groups["first"].Success)
            {
                int first = DayNamed(parts.Groups["first"].Value, item);
                int last = parts.Groups["last"].Success ? DayNamed(parts.Groups["last"].Value, item) : first;
                days = [.. complete ? [] : days,
                    .. Enumerable.Range(first, ((last - first + 7) % 7) + 1).Select(day => (DayOfWeek)(day % 7))];
            }

            complete = parts.Groups["open"].Success;
            (long open, long close) = complete ? (Clock(parts.Groups["open"]), Clock(parts.Groups["close"])) : (0, 1);
            if (!parts.Success || days.Count == 0 || open >= Day || close > Day || open == close)
            {
                throw WrongHours(item);
            }

            shifts.AddRange(days.Where(_ => complete)
                .Select(day => new Shift(day, open, close > open ? close : close + Day)));
        }

        (long Start, long End)[] week = [.. shifts
            .Select(shift => (((int)shift.Day * Day) + shift.Start, ((int)shift.Day * Day) + shift.End)).Order()];
        return !complete ? throw WrongHours(list)
            : week.Zip([.. week[1..], (Start: week[0].Start + (7 * Day), End: 0L)])
                .Any(pair => pair.First.End > pair.Second.Start)
                ? throw new BadInputException($"--hours names some hours twice: {Wording.Quote(list)}.")
            : shifts;

        static long Clock(Group text) => text.Value.Split(':') is [string hour, string minute]
            ? ((int.Parse(hour, CultureInfo.InvariantCulture) * 60L) + int.Parse(minute, CultureInfo.InvariantCulture))
                * TimeSpan.TicksPerMinute
            : 0;
    }

    private static int DayNamed(string name, string item) => Array.FindIndex(
        Enum.GetNames<DayOfWeek>(), day => day.StartsWith(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and int day
        ? day
        : throw WrongHours(item);

    private static BadInputException WrongHours(string text) => new(
        $"--hours takes days and hours, such as \"Mon-Fri 09:00-17:00,Sat 09:00-13:00\", not {Wording.Quote(text)}.");

    [GeneratedRegex(@"^\s*(?<number>[0-9]+(?:\.[0-9]+)?|\.[0-9]+)\s*(?<unit>[A-Za-z]+)\s*$")]
    private static partial Regex Time();

    [GeneratedRegex(
        @"^(?=.)(?:(?<first>[A-Za-z]{2,})(?:\s*[-–]\s*(?<last>[A-Za-z]{2,}))?)?\s*"
        + @"(?:(?<open>[0-9]{1,2}:[0-5][0-9])\s*[-–]\s*(?<close>[0-9]{1,2}:[0-5][0-9]))?$")]
    private static partial Regex Hours();
}
