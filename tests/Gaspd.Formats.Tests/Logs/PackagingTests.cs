using System.IO.Compression;
using System.Text;
using Gaspd.Core;
using Gaspd.Formats.Logs;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Logs;

public sealed class PackagingTests
{
    private static readonly byte[] Csv = Samples.In("CSV");

    [Theory]
    [MemberData(nameof(Samples.Formats), MemberType = typeof(Samples))]
    public void Every_format_is_told_by_its_content_plain_or_packed(string format)
    {
        byte[] plain = Samples.In(format);
        foreach ((byte[] bytes, string? compression) in ((byte[], string?)[])
        [
            (plain, null), (Samples.Gzip(plain), "gzip"), (Samples.Zip(("LOG.TXT", plain)), "zip"),
        ])
        {
            LogFile file = Read(new AwkwardStream(bytes), Samples.OptionsFor(format));

            Assert.Equal(
                (Samples.Traces, format, compression), (file.Traces(), file.Reading.Format, file.Reading.Compression));
            Assert.Empty(file.Reading.Warnings);
        }
    }

    [Theory]
    [MemberData(nameof(Samples.Formats), MemberType = typeof(Samples))]
    public void A_fault_of_the_stream_is_not_blamed_on_the_log(string format)
    {
        byte[] plain = Samples.In(format);
        foreach (byte[] bytes in (byte[][])[plain, Samples.Gzip(plain), Samples.Zip(("log", plain))])
        {
            var fault = new InvalidDataException("The download's checksum is wrong.");
            Assert.Same(
                fault, Record.Exception(() => Read(new AwkwardStream(bytes[..^9], fault), Samples.OptionsFor(format))));
        }
    }

    [Fact]
    public void A_fault_deep_in_a_gzip_stream_is_not_blamed_on_the_log()
    {
        var random = new Random(1);
        byte[] packed = Samples.Gzip(Encoding.UTF8.GetBytes(
            "case,activity\n" + string.Concat(Enumerable.Range(0, 50_000).Select(_ => $"{random.Next()},a\n"))));
        var fault = new InvalidDataException("The download's checksum is wrong.");

        Assert.Same(fault, Record.Exception(() => Read(new AwkwardStream(packed[..^1000], fault))));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData(" \r\n\r\n", "empty")]
    [InlineData("<!DOCTYPE html>\n<html lang=en><title>404 Not Found</title><br>", "HTML page")]
    [InlineData("<?xml version=\"1.0\"?><Error><Code>AuthenticationFailed</Code></Error>", "error page")]
    [InlineData("<pnml><net/></pnml>", "process model")]
    [InlineData("{\"formatVersion\": 1, \"nodes\": [], \"arcs\": []}", "process model")]
    [InlineData("<log><object-types/><objects/><events/></log>", "OCEL as XML")]
    [InlineData("%PDF-1.7", "PDF")]
    [InlineData("SQLite format 3\0", "SQLite")]
    [InlineData("version https://git-lfs.github.com/spec/v1\noid sha256:00", "Git LFS")]
    [InlineData("\u007fELF\u0002\u0001\u0001\0\0\0", "binary")]
    public void What_is_no_log_is_called_by_its_name(string content, string name) => AssertSays(Refusal(content), name);

    [Fact]
    public void A_gzip_file_that_is_cut_anywhere_is_refused()
    {
        byte[] packed = Samples.Gzip(Csv);

        Assert.All(
            Enumerable.Range(2, packed.Length - 2), length => AssertSays(Refusal(packed[..length]), "gzip", "cut off"));
    }

    [Theory]
    [InlineData("XES")]
    [InlineData("MXML")]
    [InlineData("JSON")]
    [InlineData("OCEL 1")]
    [InlineData("OCEL 2")]
    [InlineData("xlsx")]
    [InlineData("Parquet")]
    public void A_format_that_marks_its_end_is_refused_without_it(string format)
    {
        byte[] whole = Samples.In(format);

        Assert.All(
            Enumerable.Range(1, whole.Length - 1).Where(length => whole.Length - length < 50 || length % 7 == 0),
            length => Refusal(whole[..length], Samples.OptionsFor(format)));
        AssertSays(Refusal(whole[..^30], Samples.OptionsFor(format)), "cut off");
    }

    [Fact]
    public void Gzip_members_are_joined_and_padding_is_ignored()
    {
        byte[] joined = [.. Samples.Gzip(Csv[..40]), .. Samples.Gzip(Csv[40..])];

        Assert.Equal(Samples.Traces, Read(joined).Traces());
        Assert.Equal(Samples.Traces, Read([.. joined, 0, 0, 0]).Traces());
        AssertSays(Refusal(joined[..^20]), "cut off");
    }

    [Fact]
    public void A_wrong_checksum_is_refused()
    {
        byte[] zip = Samples.Zip(CompressionLevel.NoCompression, ("log.csv", Csv));
        zip[zip.AsSpan().IndexOf("Order"u8)] = (byte)'B';
        byte[] gzip = Samples.Gzip(Csv);
        gzip[^6] ^= 1;

        AssertSays(Refusal(zip), "zip", "damaged");
        AssertSays(Refusal(gzip), "gzip", "damaged");
    }

    [Fact]
    public void A_zip_file_must_make_clear_which_is_the_log()
    {
        LogFile file = Read(Samples.Zip(
            ("README.txt", [65]),
            ("__MACOSX/._log.xes.gz", [0]),
            ("data/log.xes.gz", Samples.Gzip(Samples.In("XES")))));

        Assert.Equal(Samples.Traces, file.Traces());
        Assert.Equal(1, file.Warning("data/log.xes.gz").Count);
        AssertSays(Refusal(Samples.Zip()), "empty");
        AssertSays(Refusal(Samples.Zip(("mimetype", [65]), ("content.xml", [65]))), "OpenDocument");
        AssertSays(Refusal(Samples.Gzip(Samples.Gzip(Samples.Gzip(Samples.Gzip(Csv))))), "packed more than");
    }

    [Fact]
    public void A_path_that_is_no_file_is_named()
    {
        AssertSays(
            Assert.Throws<BadInputException>(() =>
                LogReader.Read("absent.csv", null, TestContext.Current.CancellationToken)).Message,
            "no file 'absent.csv'");
    }

    [Fact]
    public void Reading_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            LogReader.Read(new MemoryStream(Csv), "log", null, new CancellationToken(canceled: true)));

    [Fact]
    public void An_option_that_does_not_apply_is_pointed_out() =>
        Assert.Equal(1, Read(Samples.Xes, "sheet=Log").Warning("Ignored --sheet").Count);
}
