using System.Globalization;
using System.Text.RegularExpressions;
using Gaspd.Core;
using Gaspd.Formats.Logs;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Logs;

public sealed class WorkbookTests
{
    private static readonly object?[][] Other = [["case", "activity"], [1, "other"]];
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    [Fact]
    public void The_sheet_that_holds_a_log_is_found()
    {
        LogFile file = Read(Workbook.Of(
            ("Notes", [["Exported in March"]]),
            ("Orders", [["Order ID", "Status"], [1, "open"]]),
            ("Events", Samples.Rows),
            ("Empty", [])));

        Assert.Equal((Samples.Traces, "Events"), (file.Traces(), file.Reading.Sheet));
        Assert.Equal(2, file.Warning("--sheet").Count);
    }

    [Fact]
    public void Of_several_logs_one_must_be_named()
    {
        byte[] workbook = Workbook.Of(("2024", Samples.Rows), ("Later", Other));
        BadInputException refusal = Assert.Throws<BadInputException>(() => Read(workbook));

        AssertSays(refusal.Message, "'2024', 'Later'", "--sheet");
        Assert.Equal(["2024", "Later"], LogChoices.Of(refusal, LogChoices.Sheets));
        Assert.Equal(Samples.Traces, Read(workbook, "sheet=2024").Traces());
        Assert.Equal("other", Read(workbook, "sheet=later").Traces());
        Assert.Equal("other", Read(workbook, "sheet=2").Traces());
        AssertSays(Refusal(workbook, "sheet=3"), "no sheet '3'");
    }

    [Fact]
    public void Cells_are_read_as_they_are_shown()
    {
        var day = new DateTime(2025, 3, 4);
        LogFile file = Read(Workbook.Of(("Log", [
            ["Claims"],
            [],
            [null, "Case", "Activity", "Date", "Time"],
            [null, 450000000000001, "b", day, new TimeSpan(13, 0, 0)],
            [null, Workbook.Merged, 10, day, new TimeSpan(9, 0, 0)],
            [null, "450000000000001", "c", "2025-03-05", "08:00"],
            [null, 450000000000002, "d", day, TimeSpan.Zero],
        ])));

        Assert.Equal(("10,b,c | d", "Date + Time"), (file.Traces(), file.Reading.Timestamp));
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Dates_and_clocks_are_the_same_in_every_kind_of_workbook(bool strict, bool from1904)
    {
        DateTime day = new DateTime(2025, 3, 4).AddDays(from1904 && !strict ? -1462 : 0);
        object?[][] rows =
        [
            ["Case", "Activity", "Date", "Time"],
            [1, "b", day, new TimeSpan(13, 0, 0)],
            [1, "a", day, new TimeSpan(9, 0, 0)],
            [1, "c", day.AddDays(1), TimeSpan.Zero],
        ];
        LogFile file = Read(Workbook.Edited(rows, xml => (strict ? AsStrict(xml) : xml)
            .Replace("<sheets>", $"""<workbookPr date1904="{(from1904 ? "true" : "false")}"/><sheets>""")));

        Assert.Equal(("a,b,c", "Date + Time"), (file.Traces(), file.Reading.Timestamp));
        Assert.Equal(new DateTime(2025, 3, 4, 9, 0, 0).Ticks, file.Log.EachCase().Single().Times.Span[0]);
    }

    [Fact]
    public void A_refusal_gives_the_row_that_excel_shows() =>
        AssertSays(Refusal(Workbook.Of(("Log", [[], .. Samples.Rows, [3, "a", "soon"]]))), "row 8", "'soon'");

    // Strict Open XML has other namespaces, and writes dates and times of day in ISO 8601.
    private static string AsStrict(string xml) => Regex.Replace(
        xml.Replace("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml")
            .Replace("schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument"),
        """s="([12])"><v>([^<]+)""",
        cell => $"""s="{cell.Groups[1]}" t="d"><v>""" + DateTime
            .FromOADate(double.Parse(cell.Groups[2].Value, Invariant))
            .ToString(cell.Groups[1].Value == "1" ? "yyyy-MM-dd" : "HH:mm:ss.fff000000032", Invariant));
}
