using System.Text;
using Gaspd.Core.Cases;
using Gaspd.Formats.Logs;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Logs;

public sealed class WhereTests
{
    // Each case has one activity, which names it.
    private const string Csv = """
        case,activity,timestamp,Age,Due,Note,Age>65
        1,a,2025-01-01 09:00,9,2025-03-01 23:00,first class,no
        2,b,2025-01-01 10:00,70,2025-03-02 08:00,second class,yes
        3,c,2025-01-01 11:00,100,2025-03-03 00:00,,yes
        4,d,2025-01-01 12:00,20,,urgent,no
        4,d,2025-01-01 13:00,80,,first class,no
        """;

    [Theory]
    [InlineData("bcd", "Age>=70")]
    [InlineData("cd", " Age > 70 ")]
    [InlineData("ad", "Age<70")]
    [InlineData("b", "Age>=30,Age<=75")]
    [InlineData("ac", "Age!=70,Age!=20")]
    [InlineData("b", "Age=70,Age=9,Age>10")]
    [InlineData("abd", "Note~class")]
    [InlineData("bc", "Note!=first class")]
    [InlineData("c", "Note=")]
    [InlineData("ab", "Due<=2025-03-02")]
    [InlineData("c", "Due>2025-03-02")]
    [InlineData("bc", "Due>=2025-03-02T00:30+01:00")]
    [InlineData("bc", "Age>65=yes")]
    public void Conditions_compare_numbers_and_dates_by_their_values(string cases, string where) =>
        Assert.Equal(cases, string.Concat(Read(Csv, $"where={where}").Log.Activities));

    [Theory]
    [InlineData("Age=>70", "never '>70'")]
    [InlineData("Age==70", "never '=70'")]
    [InlineData("Age<>70", "cannot compare")]
    [InlineData("Age!>70", "no such column")]
    [InlineData("!Age=70", "no such column")]
    [InlineData("Age≥70", "NAME=VALUE")]
    [InlineData("Age>=70 years", "holds numbers")]
    [InlineData("Due>yesterday", "holds dates")]
    [InlineData("Note>5", "neither numbers nor dates")]
    public void A_spelling_that_would_be_ignored_in_part_is_refused(string where, string cause) =>
        AssertSays(Refusal(Csv, $"where={where}"), cause);

    [Theory]
    [InlineData("lifecycle=all,start", "--lifecycle takes")]
    [InlineData("step=a,b,c", "--step takes two")]
    [InlineData("filter=with=a&hide=b", "--filter takes")]
    [InlineData("filter=with=a&start=b", "need longer-than")]
    [InlineData("longer-than=1h30min", "a number and a unit")]
    [InlineData("longer-than=5m", "a number and a unit")]
    [InlineData("hours=Mon-Fri 09:00-17:00 UTC", "--hours takes")]
    [InlineData("hours=Mon-Fri", "--hours takes")]
    [InlineData("hours=Mon 09:00-17:00,Sun 22:00-10:00", "twice")]
    [InlineData("holidays=25/12/2025", "--holidays takes")]
    [InlineData("time-zone=Europe/Amsterdm", "Did you mean 'Europe/Amsterdam'?")]
    public void So_is_one_of_any_other_option(string option, string cause) => AssertSays(Refusal(Csv, option), cause);

    [Theory]
    [InlineData("start=a", "Ignored --start")]
    [InlineData("lifecycle=complete,strat", "No event is marked 'strat'")]
    public void What_has_no_effect_is_pointed_out(string option, string words) =>
        Assert.Equal(1, Read(Csv, option).Warning(words).Count);

    [Theory]
    [InlineData(',', "\"1,234.50\"", "999")]
    [InlineData(';', "1.234,50", "999,5")]
    [InlineData(';', "1 234,5 €", "12 €")]
    [InlineData(',', "$1234", "-$2000")]
    public void Amounts_are_read_as_exports_write_them(char separator, string large, string small) => Assert.Equal(
        "a",
        Read(
            $"case|activity|Amount\n1|a|{large}\n2|b|{small}".Replace('|', separator),
            "where=Amount>1000,Amount<1235").Traces());

    [Fact]
    public void A_value_that_is_no_number_is_counted_in_a_warning() => Assert.Equal(
        1, Read("case,activity,n\n1,a,5\n2,b,unknown", "where=n>1").Warning("cannot be compared").Count);

    [Fact]
    public void An_event_that_the_lifecycle_drops_still_counts() => Assert.Equal(
        "a",
        Read(
            "case,activity,lifecycle,by\n1,a,start,Ann\n1,a,complete,Bob\n2,b,complete,Bob",
            "lifecycle=complete",
            "where=by=Ann").Traces());

    [Fact]
    public void A_table_keeps_only_the_attributes_that_are_asked_for()
    {
        Assert.Empty(Table(new()).Attributes);
        Assert.Equal(["Note"], Table(new() { Attributes = ["note"] }).Attributes.Select(column => column.Name));
        Assert.Equal(
            [("Age", AttributeKind.Number, false), ("Due", AttributeKind.Date, true)],
            Table(new() { AttributeScope = AttributeScope.All }).Attributes.Take(2)
                .Select(column => (column.Name, column.Typed.Value.Kind, column.IsOfCase)));

        static CaseTable Table(LogOptions options) =>
            LogReader.ReadTable(new MemoryStream(Encoding.UTF8.GetBytes(Csv)), "log", options, default).Table;
    }
}
