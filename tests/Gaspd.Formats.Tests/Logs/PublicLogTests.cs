using Gaspd.Core.Logs;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Logs;

public sealed class PublicLogTests
{
    [Fact]
    public void The_samples_of_other_tools_have_their_known_counts() => Assert.All(Table("formats/expected.tsv"), row =>
    {
        byte[] file = File.ReadAllBytes(PublicFile.At($"formats/{row[0]}"));
        string[] options = row[1].Length == 0 ? [] : [row[1][2..].Replace(' ', '=')];
        if (row[2].StartsWith("refused", StringComparison.Ordinal))
        {
            AssertSays(Refusal(file, options), "concept:name");
        }
        else
        {
            Assert.Equal(row[2..6], Counts(Read(file, options).Log));
        }
    });

    [Fact]
    public void The_public_logs_have_their_known_counts() =>
        Assert.All(
            Table("targets.tsv"),
            row =>
                Assert.Equal(row[1..5], Counts(Read(File.ReadAllBytes(PublicFile.At($"logs/{row[0]}.xes.gz"))).Log)));

    [Theory]
    [InlineData("running-example.xes", "running-example.csv")]
    [InlineData("running-example.xes", "running-example.parquet")]
    [InlineData("running-example.xes", "running_example_semicolon.csv")]
    [InlineData("roadtraffic100traces.xes", "roadtraffic100traces.csv")]
    [InlineData("reviewing.xes.gz", "reviewing.csv")]
    public void A_table_gives_the_traces_of_its_xes_twin(string xes, string table) =>
        Assert.Equal(
            Read(File.ReadAllBytes(PublicFile.At($"formats/{xes}"))).Traces(),
            Read(File.ReadAllBytes(PublicFile.At($"formats/{table}"))).Traces());

    private static string[][] Table(string path) =>
        [.. File.ReadLines(PublicFile.At(path)).Skip(1).Select(line => line.Split('\t'))];

    private static string[] Counts(EventLog log) =>
        [$"{log.CaseCount}", $"{log.EventCount}", $"{log.Activities.Count}", $"{log.VariantCount}"];
}
