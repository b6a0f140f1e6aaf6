using System.Text.Json.Nodes;

namespace Gaspd.Cli.Tests;

public sealed class LearnTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly string log;

    public LearnTests()
    {
        IEnumerable<string> traces = Enumerable.Repeat("acec", 1057)
            .Concat(Enumerable.Repeat("abce", 272))
            .Concat(Enumerable.Repeat("bbbd", 164));
        log = folder.Write(
            "log.csv",
            "case,activity\n"
                + string.Concat(
                    traces.SelectMany((trace, number) => trace.Select(activity => $"{number},{activity}\n"))));
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--omega", "11.1")]
    [InlineData("--omega", "3", "--shallow")]
    public async Task It_learns_the_papers_worked_example(params string[] test)
    {
        string model = folder.PathOf("new/worked.example");

        (await GaspdCommand.RunAsync(["learn", log, .. test, "--t", "1", "--f", "0.89", "--out", model])).Succeeded();
        JsonNode score = JsonNode.Parse((await GaspdCommand.RunAsync("score", model, log, "--json")).Succeeded())!;

        Assert.Equal(16, (int)score["size"]!);
        Assert.Equal(3.275056211, (double)score["relevance"]!, 5e-10);
        Assert.Equal(1493, (double)JsonNode.Parse(File.ReadAllText(model))!["nodes"]![0]!["frequency"]!);
    }

    [Theory]
    [InlineData("0", "1", "1", "--omega")]
    [InlineData("1", "-1", "1", "--t")]
    [InlineData("1", "1", "1.5", "--f")]
    public async Task A_parameter_out_of_range_is_named(string omega, string t, string f, string named) =>
        Assert.Contains(
            $"{named} must",
            (await GaspdCommand.RunAsync(
                "learn", log, "--omega", omega, "--t", t, "--f", f, "--out", folder.PathOf("m.json"))).Refused(),
            StringComparison.Ordinal);
}
