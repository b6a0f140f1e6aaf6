using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Gaspd.Formats.Logs;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Logs;

/// <summary>
/// Exports that differ in more than their period. In the data a bar ends a row, and two end a file. Each set of files
/// must give one log under any names.
/// </summary>
public sealed class JoinedExportTests
{
    private const string Timed = "case,activity,timestamp";
    private const string Work = "case,activity,start,end";

    [Theory]
    [InlineData("a,b,c", "1,a,2025-03-14 09:00:17|1,b,2025-03-15 10:20:41||1,b,2025-03-15 10:20|1,c,2025-03-16 11:00")]
    [InlineData("a,b,c", "1,a,2025-03-14 09:00:17|1,b,2025-03-15 10:20:41||1,b,2025-03-15 10:21|1,c,2025-03-16 11:00")]
    [InlineData("a,b,c", "1,a,2025-03-14 09:00:17|1,b,2025-03-15 10:20:41||1,b,2025-03-15 10:20|1,c,2025-03-15 10:20")]
    [InlineData("a,b,c", "1,a,2025-03-14 09:00:17|1,b,2025-03-15 10:20:41||1,c,2025-03-15 10:20")]
    [InlineData("a,b", "1,a,2025-03-14 09:00:17.123|1,b,2025-03-15 10:20:41.9||1,b,2025-03-15 10:20:42")]
    [InlineData("a,b", "1,a,2025-03-14 09:00:17.123456|1,b,2025-03-15 10:20:41.7||1,a,2025-03-14 09:00:17.123")]
    [InlineData("a,b,c", "1,a,2025-03-14 09:05|1,b,2025-03-15 18:20||1,b,2025-03-15|1,c,2025-03-15")]
    [InlineData("a,b,b", "1,a,2025-03-14 09:00:17|1,b,2025-03-15 10:20:41||1,b,2025-03-15 10:22")]
    [InlineData("b,b,c", "1,b,2025-03-15 10:20:01|1,b,2025-03-15 10:20:21||1,b,2025-03-15 10:20|1,c,2025-03-16 10:01")]
    [InlineData("a,b,c", "1,a,2025-03-14|1,b,||1,b,2025-03-15|1,c,2025-03-16")]
    [InlineData("a,b,c,d", "1,a,2025-03-13|1,b,2025-03-14||1,c,2025-03-14|1,d,2025-03-15")]
    [InlineData("a,b,c,d", "1,a,2025-03-13|1,c,2025-03-14||1,b,2025-03-14|1,c,2025-03-14|1,d,2025-03-15")]
    [InlineData("a,b,c", "1,a,2025-03-14|1,b,2025-03-14||1,b,2025-03-14|1,c,2025-03-14")]
    [InlineData("a,b,c,d", "1,b,2025-03-14|1,a,2025-03-13||1,d,2025-03-15|1,c,2025-03-15")]
    [InlineData("a | a,b | b", "2,a,2025-03-10|1,a,2025-03-14||1,b,2025-03-14|3,b,2025-03-20")]
    [InlineData("a,b,c", "1,a,25/02/2025 09:00|1,c,20/03/2025 15:00||1,b,03/15/2025 09:00")]
    [InlineData("a,b,c", "1,a,25.02.2025|1,b,28.02.2025||1,c,01.03.2025")]
    [InlineData("a,b,c", "1,a,25.02.2025||1,b,2025-02-26 09:00:00||1,c,2/27/2025 1:00 PM")]
    public void Files_join_by_their_contents(string log, string files) =>
        Assert.All(InEveryOrder(Timed, files), zip => Assert.Equal(log, Read(zip).Traces()));

    [Theory]
    [InlineData("1,a,08:00,09:00|1,b,10:00,||1,b,10:00,11:00|1,c,12:00,13:00")]
    [InlineData("1,a,08:00,09:00|1,b,10:00,NULL||1,b,10:00,||1,b,10:00,11:00|1,c,12:00,")]
    [InlineData("1,a,08:00,09:00|1,b,10:00,2099-12-31||1,b,10:00,11:00|1,c,12:00,13:00")]
    [InlineData("1,a,08:00:07,09:00:07|1,b,10:00:07,||1,b,10:00,11:00|1,c,12:00,13:00")]
    [InlineData("1,a,08:00,||1,a,08:00,09:00|1,b,10:00,11:00|1,c,12:00,13:00")]
    [InlineData("1,a,08:00,09:00|1,c,11:00,11:00||1,b,10:00,11:00")]
    public void Work_that_one_export_has_open_and_the_next_finished_is_one_event(string files) => Assert.All(
        InEveryOrder(Work, Regex.Replace(files, @",(?=\d\d:)", ",2025-03-14 ")),
        zip =>
        {
            LogFile file = Read(zip);

            Assert.Equal("a,b,c", file.Traces());
            Assert.Equal(TimeSpan.TicksPerHour, file.Log.Records!.Times[1] - file.Log.Records.Starts[1]);
        });

    [Theory]
    [InlineData("1,a,25/02/2025 09:00|1,c,20/03/2025 15:00||1,b,03/05/2025 9:00 AM")]
    [InlineData("1,a,25/02/2025 09:00|1,c,20/03/2025 15:00||1,b,03/05/2025 09:00")]
    [InlineData("1,a,25.02.2025|1,c,20.03.2025||1,b,3/5/2025")]
    public void A_file_whose_dates_may_be_of_another_style_is_named_and_the_advice_works(string files)
    {
        byte[] zip = InEveryOrder(Timed, files).First();

        AssertSays(Refusal(zip), "of '1.csv'", "--date-format month-first");
        Assert.Equal("a,b,c", Read(zip, "date-format=month-first").Traces());
        Assert.Equal("a,c,b", Read(zip, "date-format=day-first").Traces());
    }

    [Fact]
    public void Daily_exports_follow_those_whose_dates_tell()
    {
        string files = string.Join("||", Enumerable.Range(0, 45).Select(day => string.Create(
            CultureInfo.InvariantCulture,
            $"{day},a,{new DateTime(2025, 3, 1).AddDays(day):dd/MM/yyyy}|{day - 20},b,"
            + $"{new DateTime(2025, 3, 1).AddDays(day):dd/MM/yyyy}")));

        LogFile file = Read(Zip(Timed, files.Split("||")));

        Assert.Equal((25, "day-first", null), (file.Log.Cases(0), file.Reading.DateFormat, file.Reading.NoTimes));
        Assert.Empty(file.Reading.Warnings);
    }

    [Theory]
    [InlineData("000451,a,2025-03-14|000451,c,2025-03-15||451,b,2025-03-15", "zeros")]
    [InlineData("451.0,a,2025-03-14|451.0,c,2025-03-15||451,b,2025-03-15", "zeros")]
    [InlineData("007,a,2025-03-14|7,a,2025-03-14||7,b,2025-03-15|007,b,2025-03-16", null)]
    [InlineData("1,a,2024-03-14|1,b,2024-03-15|2,a,2024-04-01||1,a,2025-03-14|1,b,2025-03-15|2,a,2025-04-01", "from 1")]
    [InlineData("1,a,2025-03-14|2,a,2025-03-15||1,b,2025-03-20|2,b,2025-03-21", null)]
    public void Ids_that_may_not_mean_the_same_are_pointed_out(string files, string? warning) => Assert.All(
        InEveryOrder(Timed, files),
        zip => Assert.Equal(
            warning is null ? [] : [true], Read(zip).Reading.Warnings.Select(one => one.Message.Contains(warning!))));

    [Fact]
    public void Overlapping_exports_of_any_precision_give_the_log_of_the_whole()
    {
        string[] formats = ["yyyy-MM-dd HH:mm:ss.fff", "yyyy-MM-dd HH:mm:ss", "yyyy-MM-dd HH:mm", "yyyy-MM-dd"];
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            DateTime time = new(2025, 1, 1);
            (int Case, int Activity, DateTime Time)[] events = [.. Enumerable.Range(0, 80).Select(_ => (
                random.Next(4),
                random.Next(5),
                time = time.AddMilliseconds(1 + random.Next(1 << random.Next(8, 28)))))];
            DateTime[] days = [.. events.Select(one => one.Time.Date).Distinct()];
            string Export(IEnumerable<DateTime> period, string format) => string.Join('|', events
                .Where(one => period.Contains(one.Time.Date))
                .Select(one =>
                    $"{one.Case},s{one.Activity},{one.Time.ToString(format, CultureInfo.InvariantCulture)}"));
            string[] exports = [.. days.Select((_, day) =>
                Export(days[Math.Max(0, day - random.Next(3))..(day + 1)], formats[random.Next(formats.Length)]))];
            random.Shuffle(exports);

            Assert.Equal(Read(Zip(Timed, [Export(days, formats[0])])).Traces(), Read(Zip(Timed, exports)).Traces());
        }
    }

    [Fact]
    public void Without_times_numbered_files_join_in_the_order_of_their_numbers() => Assert.Equal(
        "a,b",
        Read(Samples.Zip(("w-10.csv", [.. "case,activity\n1,b"u8]), ("w-9.csv", [.. "case,activity\n1,a"u8])))
            .Traces());

    private static IEnumerable<byte[]> InEveryOrder(string header, string files) =>
        [Zip(header, files.Split("||")), Zip(header, [.. files.Split("||").Reverse()])];

    private static byte[] Zip(string header, string[] files) => Samples.Zip([.. files.Select((rows, number) =>
        ($"{number}.csv", Encoding.UTF8.GetBytes($"{header}|{rows}".Replace('|', '\n'))))]);
}
