using Gaspd.Core;
using Gaspd.Formats.Options;

namespace Gaspd.Formats.Tests.Options;

public sealed class RunOptionsTests
{
    [Theory]
    [InlineData("max-size")]
    [InlineData("maxsize")]
    [InlineData("Max_Size")]
    public void A_name_is_known_in_the_spelling_of_every_entrance(string name) =>
        Assert.Equal(7, Parse((name, "7")).Search.MaxSize);

    [Theory]
    [InlineData("maxsise", "7", "'maxsise'")]
    [InlineData("seed", "1.5", "--seed")]
    [InlineData("effort", "0,5", "--effort")]
    [InlineData("effort", "NaN", "--effort")]
    [InlineData("holdout", "1", "--holdout")]
    [InlineData("population", "0", "--population")]
    [InlineData("method", "1", "--method")]
    [InlineData("triples-per-activity", "0", "--triples-per-activity")]
    [InlineData("max-events", "-1", "--max-events")]
    [InlineData("encoding", "klingon", "--encoding")]
    [InlineData("separator", "ab", "--separator")]
    [InlineData("date-format", "whatever", "--date-format")]
    [InlineData("date-format", "%Q", "--date-format")]
    [InlineData("from", "03/04/2025", "--from")]
    [InlineData("watch", "0", "--watch")]
    [InlineData("cases", "out.csv", "--cases")]
    public void A_wrong_option_is_named(string name, string value, string named) =>
        Assert.Contains(
            named, Assert.Throws<BadInputException>(() => Parse((name, value))).Message, StringComparison.Ordinal);

    [Fact]
    public void Options_that_clash_are_refused()
    {
        Assert.Throws<BadInputException>(() => Parse(("seed", "1"), ("SEED", "2")));
        Assert.Throws<BadInputException>(() => Parse(("activity", "a"), ("classifier", "b")));
    }

    [Fact]
    public void Options_survive_blob_metadata()
    {
        RunOptions options = Parse(
            ("case", " 案例 100%25 "),
            ("date-format", "%d/%m/%Y"),
            ("effort", "0.25"),
            ("method", "paper"),
            ("max-bytes", "9000000000"));

        Assert.Equal(options, FromMetadata(options.Changed.ToDictionary(
            option => RunOption.KeyOf(option.Key), option => Uri.EscapeDataString(option.Value))));
    }

    [Theory]
    [InlineData("%d/%m/%Y %H:%M")]
    [InlineData("%d%b%Y")]
    public void Metadata_that_is_typed_by_hand_needs_no_encoding(string pattern) =>
        Assert.Equal(
            pattern,
            FromMetadata([new("dateformat", pattern), new("hdi_isfolder", "false")]).Log.DateFormat);

    [Fact]
    public void Only_what_decides_the_result_is_part_of_the_identity()
    {
        Assert.Equal(
            RunOptions.Default.Identity,
            Parse(("max-events", "9"), ("triples-per-activity", "64"), ("max-size", "100")).Identity);
        Assert.NotEqual(RunOptions.Default.Identity, Parse(("seed", "99")).Identity);
        Assert.NotEqual(RunOptions.Default.Identity, Parse(("lifecycle", "complete")).Identity);
    }

    [Fact]
    public void The_identity_of_the_defaults_is_the_released_one() =>
        Assert.DoesNotMatch("cases|watch|with|where|from|until|hide", Parse(("cases", "false"), ("hide", "")).Identity);

    [Theory]
    [InlineData("cases", "true", "cases=true")]
    [InlineData("watch", "7", "watch=7")]
    [InlineData("ends-with", "a,b", "endswith=a%2Cb")]
    [InlineData("from", "2025-03-01T01:00+01:00", "from=2025-03-01&")]
    [InlineData("until", "2025-03-01 09:30:00.5", "until=2025-03-01T09%3A30%3A00.5Z")]
    public void A_filter_or_an_added_result_is_part_of_the_identity(string name, string value, string part)
    {
        RunOptions options = Parse((name, value));

        Assert.Contains(part, options.Identity, StringComparison.Ordinal);
        Assert.Equal(options, RunOptions.Parse(options.Changed));
    }

    [Fact]
    public void A_later_source_wins_and_an_empty_value_clears()
    {
        RunOptions options = Parse(("seed", "5"), ("hide", "a"), ("activity", "Step"), ("max-size", "9"), ("with", "b"))
            .Override([new("seed", "6"), new("hide", "")], [new("classifier", "x y"), new("maxsize", "")]);

        Assert.Equal(Parse(("seed", "6"), ("classifier", "x y"), ("with", "b")), options);
    }

    [Fact]
    public void Metadata_that_is_no_option_gives_a_warning()
    {
        var metadata = MetadataOptions.Parse(
            [new("uid", "1"), new("batch", "2"), new("speed", "3"), new("seed", "4"), new("hdi_isfolder", "false")]);

        Assert.Equal([new("seed", "4")], metadata.Values);
        Assert.EndsWith("'batch', 'speed', 'uid'.", Assert.Single(metadata.Warnings).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("maxsise", "maxsize")]
    [InlineData("timestmap", "timestamp")]
    [InlineData("seeed", "seed")]
    [InlineData("Date_Fromat", "dateformat")]
    public void Metadata_that_misspells_an_option_is_refused(string key, string meant) => Assert.Contains(
        $"'{meant}'?",
        Assert.Throws<BadInputException>(() => MetadataOptions.Parse([new(key, "1")])).Message,
        StringComparison.Ordinal);

    private static RunOptions Parse(params (string Name, string Value)[] values) =>
        RunOptions.Parse(values.Select(value => KeyValuePair.Create(value.Name, value.Value)));

    private static RunOptions FromMetadata(IEnumerable<KeyValuePair<string, string>> metadata) =>
        RunOptions.Parse(MetadataOptions.Parse(metadata).Values);
}
