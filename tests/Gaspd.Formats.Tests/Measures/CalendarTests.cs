using System.Globalization;
using Gaspd.Core;
using Gaspd.Core.Times;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Times;
using Gaspd.Formats.Tests.Logs;

namespace Gaspd.Formats.Tests.Measures;

public sealed class CalendarTests
{
    private const long Hour = TimeSpan.TicksPerHour;

    [Theory]
    [InlineData("Mon-Fri 09:00-17:00", null, "2025-03-28 16:00", "2025-03-31 10:00", 2)]
    [InlineData("Mon-Fri 09:00-12:00,13:00-17:00", null, "2025-03-27 11:00", "2025-03-27 14:00", 2)]
    [InlineData("Mon,Wed 09:00-17:00,Sat 09:00-13:00", null, "2025-03-24 00:00", "2025-03-31 00:00", 20)]
    [InlineData("Mon-Fri 09:00-17:00", "2025-12-25,2025-12-26", "2025-12-24 16:00", "2025-12-29 10:00", 2)]
    [InlineData("Sat 22:00-06:00", null, "2025-03-29 12:00", "2025-03-30 12:00", 7)]
    [InlineData(null, "2025-12-25", "2025-12-24 12:00", "2025-12-26 12:00", 24)]
    [InlineData(null, null, "2025-10-26 00:00", "2025-10-26 12:00", 13)]
    public void Only_working_hours_count_whatever_the_clocks_do(
        string? hours, string? holidays, string from, string to, int expected)
    {
        WorkingCalendar calendar =
            new LogOptions { TimeZone = "Europe/Amsterdam", Hours = hours, Holidays = holidays }.Calendar();
        long Instant(string local) => calendar.Zone.ToUtc(DateTime.Parse(local, CultureInfo.InvariantCulture).Ticks);

        Assert.Equal(expected * Hour, calendar.Elapsed(Instant(from), Instant(to)));
    }

    [Fact]
    public void A_due_time_is_the_first_instant_at_which_the_limit_has_counted()
    {
        WorkingCalendar calendar = new LogOptions
        {
            TimeZone = "America/New_York",
            Hours = "Mon-Fri 09:00-12:00,13:00-17:00,Sat 22:00-04:00",
            Holidays = "2025-07-04",
        }.Calendar();
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 500; trial++)
        {
            long start = new DateTime(2025, 1, 1).Ticks + (random.Next(365 * 24) * Hour);
            long limit = (1 + random.Next(trial % 50 == 0 ? 20_000 : 50)) * Hour;
            long due = calendar.Add(start, limit);
            Assert.Equal((limit, limit - 1), (calendar.Elapsed(start, due), calendar.Elapsed(start, due - 1)));
        }
    }

    [Theory]
    [InlineData("90s", 90)]
    [InlineData("15min", 900)]
    [InlineData("1.5h", 5400)]
    [InlineData("2d", 16 * 3600)]
    [InlineData("1w", 44 * 3600)]
    public void A_day_is_a_working_day(string time, long seconds) => Assert.Equal(
        seconds * TimeSpan.TicksPerSecond,
        new LogOptions { Hours = "Mon-Fri 09:00-17:00,Sat 09:00-13:00" }.Calendar().Ticks("within", time));

    [Theory]
    [InlineData("2025-07-01 12:00:00", 10)]
    [InlineData("13/01/2025 12:00", 11)]
    [InlineData("45839.5", 10)]
    [InlineData("2025-07-01T12:00:00Z", 12)]
    [InlineData("1751371200", 12)]
    public void The_zone_applies_only_to_times_that_name_none(string time, int utcHour) => Assert.Equal(
        utcHour,
        new DateTime(Reading.Read($"case,activity,timestamp\n1,a,{time}", "time-zone=europe/berlin")
            .Log.Records!.Times[0]).Hour);
}
