using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Gaspd.Cli.Tests;

public sealed class InspectTests : IDisposable
{
    private const string Csv = "Case ID;Activity;Timestamp\n1;b;25/03/2025\n1;审批;24/03/2025\n2;审批;01/04/2025\n"
        + "2;b;02/04/2025\n3;\u001b[31mred;02/04/2025\n;b;02/04/2025\n";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Json_has_the_counts_the_variants_and_the_reading()
    {
        JsonNode log = JsonNode.Parse(
            (await GaspdCommand.RunAsync("inspect", folder.Write("LOG.XES", Csv), "--json")).Succeeded())!;

        Assert.Equal(
            [3, 5, 3, 2], ((string[])["cases", "events", "activities", "variants"]).Select(name => (int)log[name]!));
        Assert.True(
            JsonNode.DeepEquals(JsonNode.Parse("""{"trace": ["审批", "b"], "count": 2}"""), log["topVariants"]![0]));
        Assert.Equal(
            ["CSV", "utf-8", ";", "Timestamp", "day-first"],
            ((string[])["format", "encoding", "separator", "timestamp", "dateFormat"]).Select(name =>
                (string)log["reading"]![name]!));
        Assert.Equal(1, (int)Assert.Single(log["reading"]!["warnings"]!.AsArray())!["count"]!);
    }

    [Fact]
    public async Task Text_says_the_same_and_keeps_names_from_steering_the_terminal()
    {
        string text = (await GaspdCommand.RunAsync("inspect", folder.Write("log.csv", Csv))).Succeeded();

        Assert.All(
            ["3 cases, 5 events, 3 activities, 2 variants", "day-first", "row 7", "审批 > b"],
            part => Assert.Contains(part, text, StringComparison.Ordinal));
        Assert.DoesNotContain('\u001b', text);
    }

    [Theory]
    [InlineData("<log>", " ", "--max-expansion")]
    [InlineData("case,activity\n", "1,a\n", "--max-trace-length")]
    [InlineData("case,activity\n1,", "a", "--max-record-bytes")]
    public async Task A_bomb_of_four_gigabytes_is_refused_in_a_small_heap(string start, string filler, string option)
    {
        byte[] megabytes = Gzip(string.Concat(Enumerable.Repeat(filler, (4 << 20) / filler.Length)));
        File.WriteAllBytes(
            folder.PathOf("bomb.gz"),
            [.. Gzip(start), .. Enumerable.Repeat(megabytes, 1000).SelectMany(member => member)]);
        Dictionary<string, string> heapOf128Megabytes = new() { ["DOTNET_GCHeapHardLimit"] = "0x8000000" };

        GaspdCommand inspect = await GaspdCommand.RunAsync(heapOf128Megabytes, "inspect", folder.PathOf("bomb.gz"));

        Assert.Contains(option, inspect.Refused(), StringComparison.Ordinal);
    }

    private static byte[] Gzip(string text)
    {
        var packed = new MemoryStream();
        using (var writer = new StreamWriter(new GZipStream(packed, CompressionLevel.SmallestSize)))
        {
            writer.Write(text);
        }

        return packed.ToArray();
    }
}
