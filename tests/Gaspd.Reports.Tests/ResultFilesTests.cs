using System.Globalization;
using System.Text;
using System.Text.Json;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Models;
using Gaspd.Reports.Files;
using Gaspd.Reports.Results;

namespace Gaspd.Reports.Tests;

public sealed class ResultFilesTests
{
    private static readonly RunResult Run = QuickRun.Sample;
    private static readonly Dictionary<string, byte[]> Files = Render(Run);
    private static readonly JsonElement Index = JsonElement.Parse(Files["front.json"]);

    [Fact]
    public void The_index_names_every_model_file_and_no_other()
    {
        IEnumerable<string> named = Index.GetProperty("models").EnumerateArray()
            .Concat(Index.GetProperty("overview").GetProperty("models").EnumerateArray())
            .Concat(Index.GetProperty("grouped").GetProperty("models").EnumerateArray())
            .SelectMany(model => new[] { "file", "dot", "svg" }.Select(kind => model.GetProperty(kind).GetString()!));
        Assert.Equal(
            Files.Keys.Order(), named.Concat(["front.json", "front.csv", "report.html"]).Distinct().Order());
        Assert.Equal(
            3 * (Run.Front.Models.Count + Run.Overview!.Models.Count + Run.Overview.Grouped!.Models.Count),
            named.Count());
    }

    [Fact]
    public void The_index_holds_the_front_at_full_precision()
    {
        Assert.Equal(1, Index.GetProperty("formatVersion").GetInt32());
        Assert.Equal(
            ("claims.csv", 400),
            (
                Index.GetProperty("log").GetProperty("name").GetString(),
                Index.GetProperty("log").GetProperty("cases").GetInt32()));
        Assert.Equal(0.2, Index.GetProperty("settings").GetProperty("holdout").GetDouble());
        Assert.Equal(Run.Front.Models[Run.Front.Knee].Size, Index.GetProperty("knee").GetInt32());
        foreach ((string name, IReadOnlyList<FrontModel> curve) in new[]
        {
            ("models", Run.Front.Models), ("baseline", Run.Front.Baseline),
        })
        {
            Assert.Equal(
                curve.Select(model =>
                    (model.Size, model.Score.Relevance, model.Score.Coverage, model.Holdout!.Value.Relevance)),
                Index.GetProperty(name).EnumerateArray().Select(entry => (
                    entry.GetProperty("size").GetInt32(),
                    entry.GetProperty("relevance").GetDouble(),
                    entry.GetProperty("coverage").GetDouble(),
                    entry.GetProperty("holdout").GetProperty("relevance").GetDouble())));
        }
    }

    [Fact]
    public void The_table_has_a_full_row_for_each_model()
    {
        string[][] rows =
            [.. Encoding.UTF8.GetString(Files["front.csv"]).TrimEnd().Split('\n').Select(line => line.Split(','))];
        Assert.All(rows, row => Assert.Equal(rows[0].Length, row.Length));
        Assert.Equal(["size", "relevance", "coverage"], rows[0][..3]);
        Assert.Equal(
            Run.Front.Models.Select(model => model.Score.Relevance),
            rows[1..].Select(row => double.Parse(row[1], CultureInfo.InvariantCulture)));
        Assert.All(rows[1..], row => Assert.Contains(row[^1], Files));
    }

    [Fact]
    public void A_model_file_reads_back_as_the_model() => Assert.All(Run.Front.Models, model =>
    {
        Sdag read = ModelReader.Read(new MemoryStream(Files[ResultPaths.Of(model, ModelFormats.Json)]));
        Assert.Equal(model.ToSdag().Nodes.Select(node => node.Label), read.Nodes.Select(node => node.Label));
        Assert.Equal(
            model.ToSdag().Arcs,
            read.Arcs,
            (a, b) => (a.From, a.To) == (b.From, b.To) && Math.Abs(a.Frequency - b.Frequency) < 1e-6);
    });

    [Fact]
    public void An_overview_file_reads_back_with_the_counts_and_times_of_the_whole_log() =>
        Assert.All(Run.Overview!.Models, model =>
        {
            Sdag counted = new LogReplay(Run.Log).Count(model.ToSdag(), MapKind.Overview);
            Sdag read = ModelReader.Read(new MemoryStream(Files[ResultPaths.Of(model, ModelFormats.Json)]));
            Assert.Equal(new MapCounts(MapKind.Overview, 400, 2945) { Variants = Run.Log.VariantCount }, read.Counts);
            Assert.Equal(
                counted.Nodes.Select(node => (node.Label, node.Count)),
                read.Nodes.Select(node => (node.Label, node.Count)));
            Assert.Equal(
                counted.Arcs.Select(arc => (arc.Count, arc.Time)), read.Arcs.Select(arc => (arc.Count, arc.Time)));
            Assert.All(read.Arcs, arc => Assert.Equal(arc.From != 0 && arc.To != read.Output, arc.Time is not null));
        });

    [Fact]
    public void Another_culture_gives_the_same_bytes()
    {
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");
        Assert.All(Render(Run), file => Assert.Equal(Files[file.Key], file.Value));
    }

    [Fact]
    public void A_log_of_empty_traces_gets_all_its_files()
    {
        RunResult run = QuickRun.Of(new LogFile("empty.xes", EventLog.FromTraces([[], []]), new LogReading()));
        Assert.Equal(
            [
                "front.csv", "models/size-0003.json", "models/size-0003.dot", "models/size-0003.svg",
                "overview/size-0003.json", "overview/size-0003.dot", "overview/size-0003.svg", "report.html",
                "front.json",
            ],
            Render(run).Keys);
    }

    private static Dictionary<string, byte[]> Render(RunResult run) =>
        ResultFiles.Of(run).Append(ResultFiles.FrontJson(run)).ToDictionary(file => file.Path, file => file.Render());
}
