using System.Text.Json.Nodes;

namespace Gaspd.Cli.Tests;

/// <summary>
/// The tables of cases and of arcs, and the time view, from a log that is small enough to work out by hand.
/// </summary>
public sealed class TableTests : IDisposable
{
    private const string Log = """"
        case,activity,timestamp
        =1+1,Order,2025-03-01 09:00
        =1+1,@Pay,2025-03-01 09:01
        "a,""b""",Order,2025-03-02 09:00
        "a,""b""",Prüfen,2025-03-02 09:02
        "a,""b""",@Pay,2025-03-02 09:05
        007,Order,2025-03-03 09:00
        007,@Pay,2025-03-03 09:03
        """";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Each_case_gets_a_row_in_which_no_cell_is_a_formula()
    {
        (string model, string log) = await LearnAsync();

        string score = (await GaspdCommand.RunAsync(
            "score", model, log, "--json", "--cases", folder.PathOf("cases.csv"))).Succeeded();

        // After Order there are three steps and one skip, which is spelled out in log2(4) bits.
        (double step, double skip) = (Math.Log2(4.0 / 3), 2 + 2.0);
        Assert.Equal([0xEF, 0xBB, 0xBF], File.ReadAllBytes(folder.PathOf("cases.csv"))[..3]);
        Assert.Equal(
            [
                "case,events,fits,escapes,bits,first_deviation,seconds",
                FormattableString.Invariant($"'=1+1,2,true,0,{step},,60"),
                FormattableString.Invariant($"\"a,\"\"b\"\"\",3,false,1,{skip + step},Prüfen,300"),
                FormattableString.Invariant($"007,2,true,0,{step},,180"),
            ],
            File.ReadAllLines(folder.PathOf("cases.csv")));
        Assert.Equal(step + (skip / 3), (double)JsonNode.Parse(score)!["stepwiseRelevance"]!, 1e-12);
        Assert.Equal(0.9, (double)JsonNode.Parse(score)!["stepCoverage"]!, 1e-12);
    }

    [Fact]
    public async Task Each_arc_gets_a_row_with_its_count_and_waits()
    {
        (await GaspdCommand.RunAsync("convert", (await LearnAsync()).Model, folder.PathOf("arcs.csv"))).Succeeded();

        Assert.Equal(
            ["0,,1,Order,2,1,,,", "1,Order,2,'@Pay,2,1,120,120,240", "2,'@Pay,3,,2,1,,,"],
            File.ReadAllLines(folder.PathOf("arcs.csv"))[1..]);
    }

    [Fact]
    public async Task Pm4py_gets_the_counts_and_not_what_the_model_expects_of_all_three_cases()
    {
        (await GaspdCommand.RunAsync("convert", (await LearnAsync()).Model, folder.PathOf("m.dfg"))).Succeeded();

        Assert.Equal("0>1x2", File.ReadAllLines(folder.PathOf("m.dfg"))[^1]);
    }

    [Fact]
    public async Task Only_a_picture_has_a_time_view()
    {
        string model = (await LearnAsync()).Model;

        (await GaspdCommand.RunAsync("convert", model, folder.PathOf("times.dot"), "--show", "times")).Succeeded();

        Assert.Matches("n1 -> n2 .*2 min", File.ReadAllText(folder.PathOf("times.dot")));
        Assert.Contains(
            "no time view",
            (await GaspdCommand.RunAsync("convert", model, folder.PathOf("m.pnml"), "--show", "times")).Refused());
    }

    [Fact]
    public async Task Case_ids_are_published_only_when_asked_for_and_never_in_the_report()
    {
        string[] discover =
        [
            "discover",
            Repository.SampleLog,
            "--out",
            folder.PathOf("out"),
            "--generations",
            "0",
            "--effort",
            "0.01",
            "--max-size",
            "20",
        ];

        (await GaspdCommand.RunAsync([.. discover, "--cases"])).Succeeded();
        Assert.Equal(["cases.csv"], FilesWithIds());
        Assert.Equal(401, File.ReadAllLines(folder.PathOf("out/cases.csv")).Length);

        (await GaspdCommand.RunAsync(discover)).Succeeded();
        Assert.Empty(FilesWithIds());

        IEnumerable<string?> FilesWithIds() =>
            Directory.GetFiles(folder.PathOf("out"), "*", SearchOption.AllDirectories)
                .Where(path => File.ReadAllText(path).Contains("C-0001", StringComparison.Ordinal))
                .Select(Path.GetFileName);
    }

    // The filter keeps the most frequent variant alone.
    private async Task<(string Model, string Log)> LearnAsync()
    {
        (string model, string log) = (folder.PathOf("model.json"), folder.Write("log.csv", Log));
        (await GaspdCommand.RunAsync(
            "learn", log, "--omega", "0.01", "--t", "9", "--f", "0.5", "--out", model)).Succeeded();
        return (model, log);
    }
}
