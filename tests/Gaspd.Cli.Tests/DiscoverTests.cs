using System.Text.Json.Nodes;

namespace Gaspd.Cli.Tests;

public sealed class DiscoverTests : IDisposable
{
    private static readonly string[] Quick =
        ["--population", "10", "--generations", "3", "--effort", "0.01", "--max-size", "40"];

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_files_are_the_same_on_one_core_and_in_any_locale()
    {
        Dictionary<string, string> elsewhere = new() { ["DOTNET_PROCESSOR_COUNT"] = "1", ["LC_ALL"] = "tr_TR.UTF-8" };

        (await GaspdCommand.RunAsync([
            "discover", Repository.SampleLog, "--out", folder.PathOf("a"), "--holdout", "0.25", .. Quick,
        ])).Succeeded();
        (await GaspdCommand.RunAsync(
            elsewhere,
            ["discover", Repository.SampleLog, "--out", folder.PathOf("b"), "--holdout", "0.25", .. Quick]))
            .Succeeded();

        Assert.Contains(Files("a"), file => file.Name == "report.html");
        Assert.Equal(Files("a"), Files("b"));
    }

    [Fact]
    public async Task A_model_of_the_front_scores_as_the_front_says()
    {
        string table = (await GaspdCommand.RunAsync(
            ["discover", Repository.SampleLog, "--out", folder.PathOf("out"), .. Quick])).Succeeded();
        JsonNode entry = JsonNode.Parse(File.ReadAllText(folder.PathOf("out/front.json")))!["models"]!.AsArray()[^1]!;

        JsonNode score = JsonNode.Parse((await GaspdCommand.RunAsync(
            "score", folder.PathOf($"out/{entry["file"]}"), Repository.SampleLog, "--json")).Succeeded())!;

        Assert.Contains("DFvM", table, StringComparison.Ordinal);
        Assert.All(
            ["size", "relevance", "coverage"], name => Assert.Equal((double)entry[name]!, (double)score[name]!, 1e-9));
    }

    [Theory]
    [InlineData("--max-size", "2")]
    [InlineData("--holdout", "0,2")]
    [InlineData("--method", "best")]
    [InlineData("--effrot", "1")]
    public async Task A_bad_option_is_named(string option, string value) =>
        Assert.Contains(
            option,
            (await GaspdCommand.RunAsync(
                "discover", Repository.SampleLog, "--out", folder.PathOf("out"), option, value)).Refused(),
            StringComparison.Ordinal);

    [Fact]
    public async Task A_misspelled_command_is_named() =>
        Assert.Contains(
            "no command 'dicsover'",
            (await GaspdCommand.RunAsync("dicsover", Repository.SampleLog)).Refused(),
            StringComparison.Ordinal);

    private (string Name, string Text)[] Files(string run) =>
        [.. Directory.GetFiles(folder.PathOf(run), "*", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal).Select(path => (Path.GetFileName(path), File.ReadAllText(path)))];
}
