using System.Text;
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
        IReadOnlyDictionary<string, string> metadata = options.ToMetadata();

        Assert.Equal(options, RunOptions.FromMetadata(metadata));
        Assert.All(metadata, entry => Assert.True(entry.Key.All(char.IsAsciiLetter) && Ascii.IsValid(entry.Value)));
    }

    [Theory]
    [InlineData("%d/%m/%Y %H:%M")]
    [InlineData("%d%b%Y")]
    public void Metadata_that_is_typed_by_hand_needs_no_encoding(string pattern) =>
        Assert.Equal(
            pattern,
            RunOptions.FromMetadata([new("dateformat", pattern), new("hdi_isfolder", "false")]).Log.DateFormat);

    [Fact]
    public void Only_what_decides_the_result_is_part_of_the_identity()
    {
        Assert.Equal(
            RunOptions.Default.Identity,
            Parse(("max-events", "9"), ("triples-per-activity", "64"), ("max-size", "100")).Identity);
        Assert.NotEqual(RunOptions.Default.Identity, Parse(("seed", "99")).Identity);
        Assert.NotEqual(RunOptions.Default.Identity, Parse(("lifecycle", "complete")).Identity);
    }

    private static RunOptions Parse(params (string Name, string Value)[] values) =>
        RunOptions.Parse(values.Select(value => KeyValuePair.Create(value.Name, value.Value)));
}
