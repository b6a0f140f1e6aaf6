using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.Reports.Files;
using Gaspd.Reports.Pages;
using Gaspd.Reports.Results;

namespace Gaspd.Reports.Tests;

public sealed class ReportTests
{
    [Fact]
    public void A_sheet_scores_a_model_as_the_front_does_on_both_parts_of_the_log()
    {
        RunResult run = QuickRun.Sample;
        Assert.All(run.Front.Models.Concat(run.Front.Baseline), model =>
        {
            var sheet = JsonElement.Parse(MapSheets.For(run.Log, run.Settings).Write(model.ToSdag(), MapKind.Strict));
            Assert.Equal(model.Score.Relevance, sheet.GetProperty("relevance").GetDouble(), 1e-9);
            Assert.Equal(model.Score.Coverage, sheet.GetProperty("coverage").GetDouble());
            Assert.Equal(
                model.Holdout!.Value.Relevance,
                sheet.GetProperty("holdout").GetProperty("relevance").GetDouble(),
                1e-9);
        });
    }

    [Fact]
    public void The_replay_of_a_dfg_agrees_with_entropic_relevance() =>
        Assert.All(QuickRun.Sample.Front.Models, model =>
        {
            (Sdag dfg, EventLog log) = (model.ToSdag().ToDfg(), QuickRun.Sample.Log);
            Assert.Equal(
                EntropicRelevance.Of(dfg, log).Relevance,
                SheetOf(dfg, log, MapKind.Strict).GetProperty("relevance").GetDouble(),
                1e-9);
        });

    [Fact]
    public void A_sheet_says_where_the_most_frequent_misfits_leave_the_map()
    {
        string[] traces = ["ab", "ab", "ab", "ab", "axb", "axb", "axb", "a", "a", "abb"];
        var log = EventLog.FromTraces(traces.Select(trace => trace.Select(letter => letter.ToString())));
        var sheet = SheetOf(DrawnModels.Chain(["a", "b"]), log, MapKind.Strict);
        Assert.Equal(
            [("axb", 3, 1), ("a", 2, 1), ("abb", 1, 2)],
            sheet.GetProperty("uncovered").EnumerateArray().Select(misfit =>
                (
                    string.Concat(misfit.GetProperty("trace").EnumerateArray()),
                    misfit.GetProperty("count").GetInt32(),
                    misfit.GetProperty("followed").GetInt32())));
    }

    [Theory]
    [InlineData(MapKind.Overview, "ab axb a b", "ab axb a", "ab axb")]
    [InlineData(MapKind.Strict, "ab", "ab", "ab")]
    public void A_sheet_lists_the_most_frequent_variants_through_each_box_and_arc(
        MapKind kind, string throughStart, string throughA, string fromAToB)
    {
        JsonElement sheet = SheetOf(DrawnModels.Chain(["a", "b"]), DrawnModels.TimedLog(), kind);
        Assert.Equal(
            (throughStart, throughA, fromAToB),
            (Through("nodeFacts", 0), Through("nodeFacts", 1), Through("arcFacts", 1)));

        string Through(string parts, int index) =>
            string.Join(' ', sheet.GetProperty(parts)[index].GetProperty("variants").EnumerateArray()
                .Select(variant =>
                    string.Concat(sheet.GetProperty("variants")
                        .GetProperty($"{variant}")
                        .GetProperty("trace")
                        .EnumerateArray())));
    }

    [Fact]
    public void The_histogram_holds_every_case_once_and_keeps_a_long_tail_out_of_its_bars()
    {
        var durations = CaseDurations.Of([.. Enumerable.Range(0, 99).Append(5_000).Select(days => days * 86_400.0)]);

        Assert.Equal(
            ("days", 5, 49.5 * 86_400, 1), (durations.Unit, durations.Width, durations.Median, durations.Longer));
        Assert.Equal([.. Enumerable.Repeat(5, 19), 4], durations.Bars);
        Assert.Equal(89 * 86_400, durations.P90);
    }

    [Theory]
    [InlineData("2024-02-28 2024-03-01 2024-03-01", "day", "2024-02-28", "[1,0,2]")]
    [InlineData("2024-01-07 2024-01-08 2024-03-10", "week", "2024-01-01", "[1,1,0,0,0,0,0,0,0,1]")]
    [InlineData("0001-01-01 9999-12-31", "year", "0001-01-01", "[1,1]")]
    public void Arrivals_are_counted_by_whole_periods(string dates, string unit, string first, string bars)
    {
        var builder = new EventLogBuilder();
        foreach (string date in dates.Split(' '))
        {
            builder.AddCase([builder.Activity("a")], [DateTime.Parse(date, CultureInfo.InvariantCulture).Ticks], null);
        }

        JsonElement arrivals = SheetOf(DrawnModels.Chain(["a"]), builder.Build(), MapKind.Overview)
            .GetProperty("log").GetProperty("arrivals");

        Assert.Equal(
            (unit, first, bars),
            ($"{arrivals.GetProperty("unit")}", $"{arrivals.GetProperty("edges")[0]}",
                $"{arrivals.GetProperty("bars")}"));
    }

    [Fact]
    public void A_sheet_of_chosen_cases_counts_and_sums_up_only_those()
    {
        var sheets = MapSheets.For(DrawnModels.TimedLog(), new SearchSettings());
        var chosen = EventLog.FromTraces([["a"], ["a", "x"], ["a"]]);
        var sheet = JsonElement.Parse(sheets.Write(DrawnModels.Chain(["a", "b"]), MapKind.Overview, chosen));

        Assert.Equal(
            [3, 3, 0, 3],
            sheet.GetProperty("nodeFacts").EnumerateArray().Select(node => node.GetProperty("count").GetInt32()));
        Assert.Equal(
            """[{"name":"a","count":2},{"name":"x","count":1}]""",
            sheet.GetProperty("log").GetProperty("endings").GetRawText());
    }

    [Fact]
    public void People_beyond_the_busiest_share_a_box_so_that_every_arc_is_a_direct_handover()
    {
        // The desk passes each case to one of 30 clerks, of whom the first nine have two cases, and gets it back.
        Sdag map = HandoverMap.Of(EventLog.FromTraces(Enumerable.Range(0, 39)
            .Select(index => (string[])["desk", $"clerk {index % 30:00}", "desk"])));
        SdagNode others = map.Nodes[^2];

        Assert.Equal(("22 others", 23), (others.Label, others.Count));
        Assert.Equal(
            [(1, others.Id, 23), (others.Id, 1, 23)],
            map.Arcs.Where(arc => arc.From == others.Id || arc.To == others.Id)
                .Select(arc => (arc.From, arc.To, (int)arc.Count!)));
    }

    [Fact]
    public void A_large_front_gives_the_report_its_small_models_its_knee_and_a_spread_up_to_its_largest()
    {
        FrontModel any = QuickRun.Sample.Front.Models[0];
        FrontModel[] models = [.. Enumerable.Range(3, 900).Select(size =>
            new FrontModel(
                any.Candidate with { Size = size, Score = new Score(1e4 / (size + 150), 1) },
                null,
                any.Activities,
                any.Cases))];
        var front = new Front(models, [], 100, null);

        FrontModel[] kept = ReportMaps.Thin(models, models[front.Knee], smallest: 100, spread: 20);

        Assert.Equal(models[..100], kept.Take(100));
        Assert.Contains(models[front.Knee], kept);
        Assert.Same(models[^1], kept[^1]);
        Assert.InRange(kept.Length, 110, 121);
    }

    [Fact]
    public void No_name_becomes_markup_in_the_report()
    {
        RunResult run = QuickRun.Of(
            new LogFile("</title><script>{{data}}", EventLog.FromTraces([AwkwardNames.All]), new LogReading()));
        string html =
            Encoding.UTF8.GetString(ResultFiles.Of(run).Single(file => file.Path == ResultPaths.Report).Render());
        Assert.Equal((2, 2), (html.AsSpan().Count("<script"), html.AsSpan().Count("</script>")));
        Assert.DoesNotContain("<!--", html, StringComparison.Ordinal);
        Assert.Contains("<h1>&lt;/title&gt;&lt;script&gt;{{data}}</h1>", html, StringComparison.Ordinal);
    }

    [Fact]
    public void No_case_id_is_in_the_report_or_its_packed_sheets_even_where_the_table_of_cases_has_them()
    {
        var builder = new EventLogBuilder();
        for (int index = 1; index <= 20; index++)
        {
            builder.AddCase(
                [builder.Activity("admit"), builder.Activity($"treat {index % 3}")], [1, index], $"patient-{index}");
        }

        RunResult run =
            QuickRun.Of(new LogFile("ward.csv", builder.Build(), new LogReading())) with { WithCases = true };
        string html = Text(ResultPaths.Report);
        var data = JsonElement.Parse(html.Split("id=\"data\">")[1].Split("</script>")[0]);
        string packed = string.Concat(
            data.GetProperty("sheets")
                .EnumerateObject()
                .Select(sheet => sheet.Value)
                .Append(data.GetProperty("variants"))
                .Select(Unpack));

        Assert.Contains("patient-7", Text(ResultPaths.Cases), StringComparison.Ordinal);
        Assert.Contains("treat 2", packed, StringComparison.Ordinal);
        Assert.DoesNotContain("patient", html + packed, StringComparison.Ordinal);

        string Text(string path) =>
            Encoding.UTF8.GetString(ResultFiles.Of(run).Single(file => file.Path == path).Render());

        static string Unpack(JsonElement base64)
        {
            using var gzip = new GZipStream(new MemoryStream(base64.GetBytesFromBase64()), CompressionMode.Decompress);
            return new StreamReader(gzip).ReadToEnd();
        }
    }

    private static JsonElement SheetOf(Sdag map, EventLog log, MapKind kind) =>
        JsonElement.Parse(MapSheets.For(log, new SearchSettings()).Write(map, kind));
}
