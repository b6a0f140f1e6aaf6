using System.Text.Json.Nodes;

namespace Gaspd.Cli.Tests;

public sealed class ConvertTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly string model;

    // The automaton of the paper's worked example, which has two nodes for c.
    public ConvertTests() => model = folder.Write("a.sdfa", FormattableString.Invariant($$"""
        {"initialState": 0, "transitions": [
          {"from": 0, "to": 1, "label": "a", "prob": 1}, {"from": 1, "to": 1, "label": "b", "prob": {{272.0 / 1601}}},
          {"from": 1, "to": 2, "label": "c", "prob": {{1329.0 / 1601}}}, {"from": 2, "to": 3, "label": "e", "prob": 1},
          {"from": 3, "to": 4, "label": "c", "prob": {{1057.0 / 1329}}}]}
        """));

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("m.json", 16, 3.275056)]
    [InlineData("m.txt", 16, 3.275056, "--format", "entropia")]
    [InlineData("m.SDFA", 15, 4.858167, "--dfg")]
    [InlineData("m.entropia.json", 15, 4.873181, "--dfg", "--weighting", "equal")]
    public async Task The_converted_model_scores_as_the_method_says(
        string name, int size, double relevance, params string[] options)
    {
        IEnumerable<string> traces = Enumerable.Repeat("acec", 1057)
            .Concat(Enumerable.Repeat("abce", 272))
            .Concat(Enumerable.Repeat("bbbd", 164));
        string log = folder.Write(
            "log.csv",
            "case,activity\n"
                + string.Concat(
                    traces.SelectMany((trace, number) => trace.Select(activity => $"{number},{activity}\n"))));

        (await GaspdCommand.RunAsync(["convert", model, folder.PathOf(name), .. options])).Succeeded();
        JsonNode score =
            JsonNode.Parse((await GaspdCommand.RunAsync("score", folder.PathOf(name), log, "--json")).Succeeded())!;

        Assert.Equal(size, (int)score["size"]!);
        Assert.Equal(relevance, (double)score["relevance"]!, 1e-6);
    }

    [Fact]
    public async Task What_a_format_loses_is_said()
    {
        GaspdCommand convert = await GaspdCommand.RunAsync("convert", model, folder.PathOf("m.dfg"));

        convert.Succeeded();
        Assert.Contains("merged", convert.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("m.vsdx", "--format")]
    [InlineData("m.dot", "'vsdx'", "--format", "vsdx")]
    [InlineData("m.svg", "medians", "--dfg", "--show", "times")]
    [InlineData("m.dot", "--dfg", "--weighting", "equal")]
    public async Task A_bad_request_writes_nothing(string name, string named, params string[] options)
    {
        Assert.Contains(
            named,
            (await GaspdCommand.RunAsync(["convert", model, folder.PathOf(name), .. options])).Refused(),
            StringComparison.Ordinal);
        Assert.False(File.Exists(folder.PathOf(name)));
    }
}
