using System.Text;
using Gaspd.Core;
using Gaspd.Formats.Logs;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Logs;

public sealed class SeveralFilesTests
{
    private const string Header = "case,activity,timestamp\n";

    [Fact]
    public void A_case_is_gathered_from_files_of_any_format_and_column_order() => Assert.Equal(
        "a,b,c,d",
        Read(Zip(
            Header + "1,c,2025-01-03",
            "Timestamp;Note;Activity;Case\n2025-01-01;x;a;1",
            Header,
            "",
            """{"case": 1, "activity": "d", "timestamp": "2025-01-04"}""",
            """
            <log><trace><event><string key="concept:name" value="b"/><date key="time:timestamp" value="2025-01-02"/>
            </event><string key="concept:name" value="1"/></trace></log>
            """)).Traces());

    [Fact]
    public void A_repeated_event_counts_as_often_as_in_the_file_that_has_most_of_it()
    {
        const string A = "1,a,2025-01-01\n";
        LogFile file = Read(Zip(Header + A + A, Header + A + A + A + "1,b,2025-01-01", Header + A + "1,a,2025-01-02"));

        Assert.Equal("a,a,a,b,a", file.Traces());
        Assert.Equal(3, file.Warning("another file").Count);
    }

    [Fact]
    public void Overlapping_exports_give_the_log_of_the_whole()
    {
        var random = new SeededRandom(5);
        for (int round = 0; round < 30; round++)
        {
            (int Day, string Text)[] rows = [.. Enumerable.Range(0, 120).Select(row =>
                (row / 6, $"{random.Next(6)},{"abc"[random.Next(3)]},2025-01-{1 + (row / 6):00} 0{row % 6 / 3}:00\n"))];
            string Export(int from, int to) =>
                Header + string.Concat(rows.Where(row => row.Day >= from && row.Day < to).Select(row => row.Text));
            LogFile whole = Read(Export(0, 20));
            LogFile parts = Read(Zip([.. Enumerable.Range(0, 10).OrderBy(_ => random.Next(100))
                .Select(part => Export((2 * part) - random.Next(5), (2 * part) + 2))]));

            Assert.Equal(whole.Traces(), parts.Traces());
            Assert.Equal(whole.Log.Records!.Times.Order(), parts.Log.Records!.Times.Order());
        }
    }

    [Fact]
    public void Day_against_month_is_settled_by_any_file() =>
        Assert.Equal("b,a,c", Read(Zip(Header + "1,a,04/03/2025\n1,b,03/04/2025", Header + "1,c,12/25/2025")).Traces());

    [Theory]
    [InlineData("customer,name\n1,Ann", "other columns")]
    [InlineData("case,activity\n1,b", "lacks 'timestamp'")]
    [InlineData("Just a note", "other columns")]
    [InlineData(Header + "1,b,soon", "'soon' in row 2")]
    [InlineData("%PDF-1.4", "PDF")]
    public void A_file_that_does_not_fit_is_named(string second, string cause) =>
        AssertSays(Refusal(Zip(Header + "1,a,2025-01-01", second)), "In the file 'part-1.csv'", cause);

    [Fact]
    public void A_warning_that_many_files_give_stands_once()
    {
        LogFile file = Read(Zip(Header + "1,a,2025-01-01", Header + ",b,\n1,b,2025-01-02", Header + ",c,\n,c,"));

        Assert.Equal(3, file.Warning("In 'part-1.csv', and likewise in 1 other file: Skipped 1 row (row 2)").Count);
    }

    [Fact]
    public void A_folder_and_its_zip_file_are_one_log_without_the_markers()
    {
        using var folder = new TemporaryFolder();
        string root = Directory.CreateDirectory(folder.PathOf("sales")).FullName;
        AssertSays(Assert.Throws<BadInputException>(() => LogReader.OpenLog(root)).Message, "holds no log");
        Directory.CreateDirectory(folder.PathOf("sales/day=2/_temporary"));
        folder.Write("sales/_first.csv", Header + "1,a,2025-01-01");
        folder.Write("sales/day=2/part-0", Header + "1,b,2025-01-02");
        folder.Write("sales/day=2/_temporary/part-1", Header + "1,x,2025-01-02");
        folder.Write("sales/gaspd.json", "{}");
        LogFile file = LogReader.Read(root + "/", null, TestContext.Current.CancellationToken);
        using FileStream zip = LogReader.OpenLog(root);
        LogFile packed = Read(zip);

        Assert.Equal(("sales", "a,b", "a,b"), (file.Name, file.Traces(), packed.Traces()));
        Assert.Null(packed.Reading.Compression);
    }

    [Theory]
    [InlineData(true, "a/_SUCCESS _started_17 _committed_17 a/_temporary/0/x.csv .x.csv.crc x.csv.filepart x.PARTIAL")]
    [InlineData(true, "~$x.xlsx a/.DS_Store a/ a_$folder$ a/gaspd.json x.csv._COPYING_ _delta_log/0.json Thumbs.db")]
    [InlineData(false, "_export.csv a/part-00000 success.csv temporary/x.csv x.partial.csv ./x.csv _started.csv")]
    public void Markers_and_unfinished_copies_are_known_by_name(bool passedOver, string paths) =>
        Assert.All(paths.Split(' '), path => Assert.Equal(passedOver, FileNames.IsNotALog(path)));

    private static byte[] Zip(params string[] files) =>
        Samples.Zip([.. files.Select((text, part) => ($"part-{part}.csv", Encoding.UTF8.GetBytes(text)))]);
}
