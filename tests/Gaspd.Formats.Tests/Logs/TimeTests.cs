using System.Globalization;
using Gaspd.Formats.Logs;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Logs;

public sealed class TimeTests
{
    [Theory]
    [InlineData("2021-03-24T13:05:00Z")]
    [InlineData("2021-03-24 13:05")]
    [InlineData("2021-03-24T14:05:00.000+01:00")]
    [InlineData("2021-03-24 08:05:00-05")]
    [InlineData("2021-03-24T08:05-0500")]
    [InlineData("2021-03-24 18:35:00.0000000 +05:30")]
    [InlineData("2021-03-24 13:05:00,000000001 UTC")]
    [InlineData("2021-03-24T14:05:00+01:00[Europe/Paris]")]
    [InlineData("2021-03-24-13.05.00.000000")]
    [InlineData("2021-03-24_13-05-00")]
    [InlineData("2021/03/24 13:05:00.000")]
    [InlineData("2021. 03. 24. 13:05")]
    [InlineData("20210324T130500Z")]
    [InlineData("20210324130500")]
    [InlineData("202103241305")]
    [InlineData("24/03/2021 13h05")]
    [InlineData("24.03.2021, 13:05 Uhr")]
    [InlineData("24.3.2021 klo 13.05.00")]
    [InlineData("24-03-2021:13.05")]
    [InlineData("3/24/2021 1:05:00\u202FPM")]
    [InlineData("3/24/21 1:05 p.m.")]
    [InlineData("24/03/2021 01:05:00 p. m.")]
    [InlineData("24-MAR-21 01.05.00.000000000 PM")]
    [InlineData("24-MAR-2021 02.05.00.000000 PM +01:00")]
    [InlineData("Mar 24 2021  1:05:00:000PM")]
    [InlineData("March 24th, 2021 at 1:05 pm")]
    [InlineData("Wed, 24 Mar 2021 13:05:00 GMT")]
    [InlineData("Wed Mar 24 14:05:00 CET 2021")]
    [InlineData("Wed Mar 24 08:05:00 -0500 2021")]
    [InlineData("Wed Mar 24 2021 14:05:00 GMT+0100 (Central European Standard Time)")]
    [InlineData("24/Mar/2021:09:05:00 -0400")]
    [InlineData("24/Mar/21 1:05 PM")]
    [InlineData("24MAR2021:13:05:00")]
    [InlineData("Mi., 24. März 2021 13:05")]
    [InlineData("24 de marzo de 2021 a las 13:05")]
    [InlineData("24 марта 2021 г., 13:05")]
    [InlineData("2021年3月24日 13時05分00秒")]
    [InlineData("2021/3/24 下午 1:05:00")]
    [InlineData("2021-03-24 오후 1:05:00")]
    [InlineData("13:05 24/03/2021")]
    [InlineData("1616591100")]
    [InlineData("1616591100000")]
    [InlineData("1616591100000000000")]
    [InlineData("1.6165911E9")]
    [InlineData("/Date(1616591100000+0100)/")]
    [InlineData("44279.545138888889")]
    [InlineData("44279,5451388889")]
    public void A_time_is_read_as_its_instant(string time) =>
        Assert.Equal("b,c,a", Order(["2021-03-24T13:05:00.001Z", "2021-03-24T13:04:59.999Z", time]));

    [Fact]
    public void A_region_gives_the_offset_of_its_season()
    {
        Assert.SkipUnless(
            TimeZoneInfo.GetSystemTimeZones().Any(zone => zone.Id == "Europe/Berlin"),
            "The system does not list time zones by region.");

        Assert.Equal(
            "b,c,a",
            Order(["24-JUL-21 01.05.01 PM UTC", "24-JUL-21 01.04.59 PM UTC", "24-JUL-21 03.05.00 PM EUROPE/BERLIN"]));
    }

    [Theory]
    [InlineData("2021-03-24 09:00:00.5", "2021-03-24 09:00:00.25")]
    [InlineData("2021-03-24 09:00:00.000001", "2021-03-24 09:00:00")]
    [InlineData("2021-10-31T02:10:00+01:00", "2021-10-31T02:50:00+02:00")]
    [InlineData("2021-03-24 12:05 PM", "2021-03-24 11:55 AM")]
    [InlineData("2021-03-24 1:00 AM", "2021-03-24 12:30 AM")]
    [InlineData("2021-03-24 24:00:00", "2021-03-24 23:59:59")]
    [InlineData("9999-12-31", "0001-01-01T00:00:00+01:00")]
    [InlineData("01/01/00", "31/12/99")]
    [InlineData("01-Jan-21", "30-Dec-20")]
    [InlineData("1 févr. 2021", "31 janv. 2021")]
    [InlineData("01022021", "31012021")]
    [InlineData("10", "9")]
    [InlineData("100001", "99999")]
    [InlineData("0.5", "-2")]
    [InlineData("10:15", "9:30")]
    public void The_later_time_comes_later(string later, string earlier) =>
        Assert.Equal("b,a", Order([later, earlier]));

    [Fact]
    public void Equal_times_stay_in_file_order()
    {
        string[] times = [.. Enumerable.Range(0, 26)
            .Select(row => row % 2 == 0 ? "2021-03-24T10:00:00+01:00" : "2021-03-24T08:00:00Z")];

        Assert.Equal(string.Join(',', "bdfhjlnprtvxzacegikmoqsuwy".ToCharArray()), Order(times));
    }

    [Theory]
    [InlineData("25/12/2021", "a,b,c", "day-first")]
    [InlineData("12/25/2021", "b,a,c", "month-first")]
    public void The_last_row_may_settle_day_against_month(string last, string order, string format)
    {
        LogFile file = Read(Csv(["04/03/2021", "03/04/2021", last]));

        Assert.Equal((order, format), (file.Traces(), file.Reading.DateFormat));
    }

    [Fact]
    public void Ambiguous_dates_are_refused_only_where_they_matter()
    {
        AssertSays(
            Refusal(Csv(["04/03/2021", "03/04/2021"])),
            "case '1'",
            "--date-format day-first",
            "--date-format month-first");
        Assert.Equal("b,a", Order(["03/05/2021", "03/04/2021"]));
        AssertSays(Refusal(Csv(["21-02-01", "21-01-30"])), "year-first");
    }

    [Theory]
    [InlineData("day-first", "a,b")]
    [InlineData("MDY", "b,a")]
    [InlineData("dd/MM/yyyy", "a,b")]
    [InlineData("dd/mm/yyyy hh:mm", "a,b")]
    [InlineData("MM/DD/YYYY HH24:MI", "b,a")]
    [InlineData("M/d/yy h:mm a", "b,a")]
    [InlineData("%d/%m/%Y %H:%M", "a,b")]
    [InlineData("%m/%d/%Y", "b,a")]
    public void The_date_format_settles_it(string format, string order) =>
        Assert.Equal(order, Order(["04/03/2021 09:00", "03/04/2021 09:00"], $"date-format={format}"));

    [Theory]
    [InlineData("yyyy-dd-MM", "2021-01-02", "2021-02-01")]
    [InlineData("ddMMyy", "010221", "310121")]
    [InlineData("%H.%M ~ %d/%m/%Y", "08.00 ~ 02/01/2021", "09.00 ~ 01/01/2021")]
    public void A_pattern_reads_what_nothing_else_would(string format, string later, string earlier) =>
        Assert.Equal("b,a", Order([later, earlier], $"date-format={format}"));

    [Theory]
    [InlineData("yesterday")]
    [InlineData("2021-02-30")]
    [InlineData("2021-03-24 25:00")]
    [InlineData("2021-03-24 10:00 XYZ")]
    [InlineData("2021-03")]
    [InlineData("########")]
    [InlineData("12:34.5")]
    [InlineData("10:15")]
    [InlineData("17")]
    public void A_time_that_cannot_be_read_is_refused_by_its_row(string time) =>
        AssertSays(Refusal(Csv(["2021-03-24", time, "2021-03-25"])), "row 3", "--timestamp");

    [Fact]
    public void A_column_that_mixes_the_orders_names_both_rows() =>
        AssertSays(Refusal(Csv(["24/03/2021", "01/01/2021", "03/24/2021"])), "row 4", "'24/03/2021' in row 2");

    [Fact]
    public void Times_that_do_not_fit_the_date_format_are_refused() =>
        AssertSays(Refusal(Csv(["24/03/2021"]), "date-format=month-first"), "row 2", "does not fit --date-format");

    [Theory]
    [InlineData("")]
    [InlineData("NULL")]
    [InlineData("NaT")]
    [InlineData("0000-00-00 00:00:00")]
    public void An_event_without_a_time_follows_the_one_above_it(string missing)
    {
        LogFile file = Read(Csv(["2021-03-25", missing, "2021-03-24"]));

        Assert.Equal("c,a,b", file.Traces());
        Assert.Equal(1, file.Warning("no time in 1 row (row 3)").Count);
    }

    [Fact]
    public void Mixtures_that_may_mislead_are_pointed_out()
    {
        Assert.Equal(1, Read(Csv(["2021-03-24 09:00+01:00", "2021-03-24 10:00"])).Warning("no offset").Count);
        Assert.Equal(1, Read(Csv(["2021-04-03", "24/03/2021"])).Warning("swaps").Count);
    }

    [Theory]
    [InlineData("tr-TR")]
    [InlineData("th-TH")]
    [InlineData("ar-SA")]
    public void The_locale_does_not_matter(string culture)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        try
        {
            Assert.Equal("b,a", Order(["24 APRIL 2021", "44279.5"]));
            Assert.Equal(Samples.Traces, Read(Samples.In("xlsx")).Traces());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    // One case, whose events are a, b, c and so on.
    private static string Csv(string[] times) =>
        "case;activity;timestamp\n" + string.Concat(times.Select((time, row) => $"1;{(char)('a' + row)};{time}\n"));

    private static string Order(string[] times, params string[] options) => Read(Csv(times), options).Traces();
}
