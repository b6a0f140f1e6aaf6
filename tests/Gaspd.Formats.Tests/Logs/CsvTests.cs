using System.Text;
using Gaspd.Formats.Logs;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Logs;

public sealed class CsvTests
{
    private const string Csv = Samples.Csv;

    private static readonly Dictionary<string, string> Twins = new()
    {
        ["semicolons"] = Csv.Replace(',', ';'),
        ["bars"] = Csv.Replace(',', '|'),
        ["a sep= line"] = "sep=~\r\n" + Csv.Replace(',', '~'),
        ["CRLF"] = Csv.Replace("\n", "\r\n"),
        ["CR"] = Csv.Replace('\n', '\r'),
        ["no last line end"] = Csv.TrimEnd(),
        ["blank rows"] = "\n" + Csv.Replace("\n2", "\n\n  \n,,\n2") + ",,\n\u001A",
        ["a title"] = "Orders; exported 4 March, 2025\n\nBy: \"Ops\" team\n" + Csv,
        ["all quoted"] = $"\"{Csv.TrimEnd().Replace(",", "\",\"").Replace("\n", "\"\n\"")}\"",
        ["in apostrophes"] = $"'{Csv.TrimEnd().Replace(",", "','").Replace("\n", "'\n'")}'",
        ["padding"] = Csv.Replace(",", " \0,\u00A0 "),
        ["a separator at each end"] = Csv.Replace("\n", ",\n"),
        ["decimal commas"] = Csv.Replace(',', ';').Replace("\n", ";1,5;2,5;3,5\n"),
        ["sqlcmd"] = Csv.Replace("Timestamp\n", "Timestamp\n-------,--------,---------\n") + "\n(5 rows affected)\n",
        ["psql"] = Csv.Replace(",", " | ").Replace("Timestamp\n", "Timestamp\n--------+----------+-----\n")
            + "(5 rows)\n",
        ["mysql"] = $"+----+----+----+\n| {Csv.TrimEnd().Replace(",", " | ").Replace("\n", " |\n| ")} |\n"
            + $"+----+----+----+\n",
        ["two exports joined"] = Csv.Replace("\n2,Order", "\n\uFEFFCase ID,Activity,Timestamp\n2,Order"),
        ["decomposed accents"] = Csv.Normalize(NormalizationForm.FormD),
        ["each row quoted whole, by Excel"] =
            $"\"{Csv.TrimEnd().Replace("Order", "\"\"Order\"\"").Replace("\n", "\"\n\"")}\"\n",
    };

    public static TheoryData<string> TwinNames => [.. Twins.Keys];

    [Theory]
    [MemberData(nameof(TwinNames))]
    public void An_ordinary_file_gives_the_log_of_its_clean_twin(string twin) =>
        Assert.Equal(Samples.Traces, Read(Twins[twin]).Traces());

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void The_encoding_is_found(string name, bool marked)
    {
        Encoding encoding = Named(name);
        LogFile file = Read([.. marked ? encoding.Preamble : [], .. encoding.GetBytes(Csv)]);

        Assert.Equal((Samples.Traces, encoding.WebName), (file.Traces(), file.Reading.Encoding));
    }

    [Fact]
    public void A_legacy_byte_may_come_late_or_among_utf8()
    {
        string early = "case,activity\n" + string.Concat(Enumerable.Repeat("1,a\n", 100_000));
        LogFile file = Read([
            .. Encoding.UTF8.GetBytes(early + "é,Größe – 5 €\n"), .. Named("windows-1252").GetBytes("é,Größe – 5 €\n"),
        ]);

        Assert.Equal(["Größe – 5 €", "a"], file.Log.Activities);
        Assert.Equal(2, file.Log.CaseCount);
        Assert.Equal(1, file.Warning("Windows-1252").Count);
    }

    [Theory]
    [InlineData("windows-1251", "Оплата")]
    [InlineData("gbk", "审批")]
    [InlineData("gbk", "支付")]
    [InlineData("shift_jis", "承認表")]
    public void Another_code_page_must_be_named(string encoding, string name)
    {
        byte[] bytes = Named(encoding).GetBytes($"case,activity\n1,{name}\n");

        AssertSays(Refusal(bytes), "--encoding");
        Assert.Equal(name, Read(bytes, $"encoding={encoding}").Traces());
    }

    [Theory]
    [InlineData("\"a, \"\"b\"\"\"", "a, \"b\"")]
    [InlineData("\"two\r\nlines\"", "two\nlines")]
    [InlineData(" \"spaced, out\" ", "spaced, out")]
    [InlineData("5\" disk", "5\" disk")]
    [InlineData("\"Big\" order", "\"Big\" order")]
    [InlineData("\"say \\\"hi\\\", twice\"", "say \"hi\", twice")]
    [InlineData("\"C:\\\"", "C:\\")]
    [InlineData("\"\"\"\\N\"\"\"", "\"\\N\"")]
    [InlineData("=\"007\"", "007")]
    [InlineData("=1+1", "=1+1")]
    [InlineData("</script>", "</script>")]
    [InlineData("INPUT", "INPUT")]
    [InlineData("NULL", "NULL")]
    [InlineData("审批", "审批")]
    public void A_field_is_read_as_it_was_meant(string field, string name) =>
        Assert.Equal($"{name},End", Read($"case,activity,note\n1,{field},\"x\"\n1,End,\"y\"\n").Traces());

    [Fact]
    public void Case_ids_are_text()
    {
        Assert.Equal(5, Read("case,activity\n007,a\n7,a\nNA,a\nnull,a\n7.0,a\n").Log.CaseCount);
        Assert.Equal(2, Read("case,activity\nNULL,a\n4.5E+11,a\n1,a\n").Warning("missing or rounded id").Count);
    }

    [Fact]
    public void Composed_and_decomposed_names_are_one_activity()
    {
        LogFile file = Read("case,activity\n1,Caf\u00E9\n1,Cafe\u0301\n");

        Assert.Equal(["Caf\u00E9"], file.Log.Activities);
        Assert.Equal(1, file.Warning("accents").Count);
    }

    [Fact]
    public void Rows_without_a_case_or_an_activity_are_counted_and_located()
    {
        LogFile file = Read("case,activity\n1,a\n,b\n\n1,\u00A0\n1\n1,c\n");

        Assert.Equal("a,c", file.Traces());
        Assert.Equal(1, file.Warning("(row 3) with an empty case").Count);
        Assert.Equal(2, file.Warning("(first at row 5) with an empty activity").Count);
    }

    [Theory]
    [InlineData("case,activity,cost\n1,a,5\n1,Check, then pay,5\n", "Row 3 has 4 fields")]
    [InlineData("case,activity\n1,a\n1,\"never closed\n1,c\n", "row 3")]
    [InlineData("case,activity\n1,\"open\n1,\"b\"\n", "row 2")]
    [InlineData("case,activity\n", "no rows")]
    [InlineData("case,activity\n1,\n", "no row has both")]
    [InlineData("case:activity\n1:a\n", "--separator")]
    public void A_table_that_cannot_be_read_rightly_is_refused(string csv, string cause) =>
        AssertSays(Refusal(csv), cause);

    [Fact]
    public void A_separator_can_be_named() => Assert.Equal("a", Read("case:activity\n1:a\n", "separator=:").Traces());

    [Fact]
    public void Rows_may_straddle_the_buffer() => Assert.All(Enumerable.Range(0, 24), shift =>
    {
        LogFile file = Read(
            $"case,activity{new string(' ', shift)}\r\n"
            + $"{string.Concat(Enumerable.Repeat("1,\"a\"\"\r\nb\" \r\n1,c\r\n", 6000))},x");

        Assert.Equal(["a\"\nb", "c"], file.Log.Activities);
        Assert.Equal(12_000, file.Log.EventCount);
        Assert.Equal(1, file.Warning("row 12002").Count);
    });

    private static Encoding Named(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
}
