using System.Text;
using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Core.Search;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Logs;

public sealed class LimitTests
{
    [Theory]
    [MemberData(nameof(Samples.Formats), MemberType = typeof(Samples))]
    public void Every_format_holds_the_limits(string format)
    {
        foreach ((string option, int need) in ((string, int)[])
        [
            ("max-bytes", 100),
            ("max-events", 5),
            ("max-activities", 3),
            ("max-trace-length", 3),
            ("max-name-length", 6),
        ])
        {
            AssertSays(
                Refusal(Samples.In(format), [$"{option}={need - 1}", .. Samples.OptionsFor(format)]), $"--{option}");
        }
    }

    [Fact]
    public void A_log_right_at_the_limits_is_read() => Assert.Equal(
        Samples.Traces,
        Read(
            Samples.Csv,
            "max-events=5",
            "max-activities=3",
            "max-trace-length=3",
            "max-name-length=6",
            $"max-bytes={Samples.In("CSV").Length}").Traces());

    [Theory]
    [InlineData("<log>", "<list>", "--max-nesting")]
    [InlineData("{\"case\":", "[", "--max-nesting")]
    [InlineData("<log><trace a=\"", "x", "--max-record-bytes")]
    [InlineData("<log><!--", "x", "--max-record-bytes")]
    [InlineData("{\"case\":\"", "x", "--max-record-bytes")]
    [InlineData("case,activity\n1,\"", "x\n", "--max-record-bytes")]
    [InlineData("case,activity\n1,a", ",", "--max-record-bytes")]
    public void What_never_ends_is_refused(string start, string filler, string option) =>
        AssertSays(
            Refusal(start + string.Concat(Enumerable.Repeat(filler, 600_000)), "max-record-bytes=200000"), option);

    [Fact]
    public void A_table_cannot_be_endlessly_wide() =>
        AssertSays(Refusal("case,activity" + new string(',', 20_000)), "20,000 fields");

    [Fact]
    public void A_compression_bomb_is_refused_before_it_is_unpacked()
    {
        byte[] spaces = new byte[1 << 20];
        Array.Fill(spaces, (byte)' ');
        byte[] megabyte = Samples.Gzip(spaces);
        var bomb = new MemoryStream(
            [.. Samples.Gzip("<log>"u8.ToArray()), .. Enumerable.Repeat(megabyte, 4000).SelectMany(member => member)]);

        AssertSays(Assert.Throws<BadInputException>(() => Read(bomb)).Message, "bomb", "--max-expansion");
        Assert.InRange(bomb.Position, 0, bomb.Length / 10);
    }

    [Theory(Timeout = 60_000)]
    [InlineData(0xFF)] // A number that never ends.
    [InlineData(0x19)] // Lists in lists.
    public async Task A_parquet_footer_that_never_ends_is_refused(byte filler)
    {
        byte[] footer = [.. filler == 0xFF ? [0x15] : (byte[])[0xF9], .. Enumerable.Repeat(filler, 1 << 20)];
        byte[] file = [.. "PAR1"u8, .. footer, .. BitConverter.GetBytes(footer.Length), .. "PAR1"u8];

        AssertSays(await Task.Run(() => Refusal(file), TestContext.Current.CancellationToken), "Parquet", "damaged");
    }

    [Fact]
    public void A_workbook_is_measured_by_what_it_unpacks_to()
    {
        byte[] workbook = Samples.Zip([
            .. Workbook.Parts(("Log", Samples.Rows)),
            ("xl/sharedStrings.xml", Encoding.UTF8.GetBytes(new string(' ', 100_000))),
        ]);

        AssertSays(Refusal(workbook, "max-bytes=50000"), "--max-bytes");
        AssertSays(Refusal(workbook, "max-bytes=500000"), "texts", "--max-bytes");
    }

    [Theory]
    [InlineData("one long trace", 1, 100_000)]
    [InlineData("many activities", 2500, 5000)]
    [InlineData("one case", 1, 1)]
    [InlineData("only empty traces", 2, 0)]
    public void Extreme_logs_within_the_limits_go_through_to_a_front(string shape, int cases, int events)
    {
        IEnumerable<string> rows =
            Enumerable.Range(0, events).Select(i => shape == "many activities" ? $"{i / 2},a{i}\n" : $"1,a{i % 7}\n");
        EventLog log = Read(events == 0 ? "<log><trace/><trace/></log>" : "case,activity\n" + string.Concat(rows)).Log;

        Assert.Equal((cases, events), (log.CaseCount, (int)log.EventCount));
        Assert.NotEmpty(
            Discovery.Run(
                log,
                new SearchSettings { Population = 8, Generations = 2, Effort = 0.01 },
                cancellation: TestContext.Current.CancellationToken).Models);
    }
}
