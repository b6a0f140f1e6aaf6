using Gaspd.Core;
using Gaspd.Formats.Logs;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Logs;

public sealed class WorkbookTests
{
    private static readonly object?[][] Other = [["case", "activity"], [1, "other"]];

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

    [Fact]
    public void A_refusal_gives_the_row_that_excel_shows() =>
        AssertSays(Refusal(Workbook.Of(("Log", [[], .. Samples.Rows, [3, "a", "soon"]]))), "row 8", "'soon'");
}
