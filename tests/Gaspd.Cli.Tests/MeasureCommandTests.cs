using System.Text.Json.Nodes;

namespace Gaspd.Cli.Tests;

public sealed class MeasureCommandTests : IDisposable
{
    private const string Csv = """
        case,activity,start,end,Shop
        1,Cut,2025-01-01 08:00,2025-01-01 10:00,North
        1,Weld,2025-01-01 10:30,2025-01-01 15:00,North
        2,Cut,2025-01-01 09:00,2025-01-01 10:00,South
        """;

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task It_prints_the_answer_and_writes_its_rows_and_cases()
    {
        (string rows, string cases) = (folder.Write("rows.csv", ""), folder.Write("cases.csv", ""));
        string text = (await GaspdCommand.RunAsync(
            "measure", folder.Write("log.csv", Csv), "--stop", "Weld", "--within", "6h", "--by", "Shop",
            "--out", rows, "--cases", cases)).Succeeded();

        Assert.Contains("median 7 hours", text, StringComparison.Ordinal);
        Assert.Equal("North,1,1,0,1,25200,25200,25200,25200,0,1,0,0,0,0", File.ReadAllLines(rows)[1]);
        Assert.Equal("2,running,2025-01-01T15:00:00Z,21600,Cut,", File.ReadAllLines(cases)[2]);
    }

    [Fact]
    public async Task Inspect_lists_the_attributes_to_ask_about() => Assert.True(JsonNode.DeepEquals(
        JsonNode.Parse("""
            [{ "name": "Shop", "kind": "text", "distinct": 2,
               "values": [{ "value": "North", "count": 2 }, { "value": "South", "count": 1 }] }]
            """),
        JsonNode.Parse((await GaspdCommand.RunAsync("inspect", folder.Write("log.csv", Csv), "--json")).Succeeded())!
            ["attributes"]));
}
