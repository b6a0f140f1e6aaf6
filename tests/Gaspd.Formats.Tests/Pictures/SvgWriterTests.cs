using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Formats.Pictures;

namespace Gaspd.Formats.Tests.Pictures;

public sealed partial class SvgWriterTests
{
    [Theory]
    [InlineData("one arc")]
    [InlineData("self-loops")]
    [InlineData("awkward names")]
    [InlineData("control characters")]
    [InlineData("long names")]
    [InlineData("awkward group")]
    [InlineData("long group")]
    [InlineData("5,000 in a row")]
    [InlineData("5,000 side by side")]
    [InlineData("everything follows everything")]
    [InlineData("size 1,000")]
    public void An_odd_model_is_drawn_whole_and_without_overlaps(string name)
    {
        Sdag model = DrawnModels.Named(name);
        AssertTidy(model, SvgWriter.Write(model));
    }

    [Fact]
    public void Random_models_are_laid_out_tidily()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            Sdag model = DrawnModels.Tangle(seed, 2 + seed, seed * (seed % 4));
            AssertTidy(model, SvgWriter.Write(model));
        }
    }

    [Fact]
    public void The_column_for_huge_models_is_tidy_too()
    {
        Sdag model = DrawnModels.Tangle(3, 20, 40);
        var flow = new MapFlow(model);
        var style = MapStyle.Of(flow, MapMeasure.Counts);
        AssertTidy(model, SvgWriter.Write(style, new MapLayout(flow, MapGrid.Column(flow), style)));
    }

    [Fact]
    public void The_main_path_runs_straight_down_and_looks_heavier_than_rework()
    {
        var builder = new SdagBuilder();
        (int check, int repair, int ship) =
            (builder.AddNode("check"), builder.AddNode("repair"), builder.AddNode("ship"));
        foreach ((int from, int to, int weight) in new[]
        {
            (0, repair, 1), (0, check, 99), (check, repair, 5), (repair, check, 1), (check, ship, 95), (ship, -1, 1),
        })
        {
            builder.AddArc(from, to, weight);
        }

        XElement svg = Parse(SvgWriter.Write(builder.Build(1_000)));
        Box[] nodes = NodeBoxes(svg);
        Assert.True(
            nodes[0].Bottom < nodes[check].Top && nodes[check].Bottom < nodes[ship].Top
                && nodes[ship].Bottom < nodes[^1].Top);
        Assert.True(Thickness(check, ship) > 2 * Thickness(check, repair));
        Assert.Single(
            new[] { 0, check, ship, nodes.Length - 1 }.Select(node => nodes[node].Left + nodes[node].Right).Distinct());
        Assert.Equal("~1,000", Groups(svg, "label").Single(label => Joins(label, check, ship)).Value);
        Assert.Contains("estimates", Groups(svg, "note").Single().Value, StringComparison.Ordinal);

        double Thickness(int from, int to) =>
            (double)Groups(svg, "arc")
                .Single(arc => Joins(arc, from, to))
                .Elements()
                .First()
                .Attribute("stroke-width")!;
    }

    [Theory]
    [InlineData(18)]
    [InlineData(33)]
    [InlineData(50)]
    public void A_long_process_is_folded_so_that_a_laptop_shows_its_numbers_12_px_high(int steps)
    {
        Sdag model = DrawnModels.Chain(Enumerable.Range(0, steps).Select(step => $"Do step number {step}"));
        byte[] picture = SvgWriter.Write(model);
        XElement svg = Parse(picture);
        double scale = Math.Min(1026 / (double)svg.Attribute("width")!, 684 / (double)svg.Attribute("height")!);
        Assert.InRange(scale * (double)svg.Attribute("font-size")!, 12, 30);
        AssertTidy(model, picture);
    }

    [Fact]
    public void An_overview_map_shows_the_logs_counts_and_what_its_arcs_leave_unexplained()
    {
        XElement svg = Parse(SvgWriter.Write(DrawnModels.Counted(MapKind.Overview)));
        Assert.Equal(
            ["start  10 cases  →1", "9  →2", "1→  8", "end  2→  10"],
            Groups(svg, "node").Select(node => node.Elements().Last().Value));
        Assert.Equal(["9", "7", "8"], Groups(svg, "label").Select(label => label.Value));
        Assert.StartsWith(
            "Boxes hold 85% of the log's events, arcs 80% of its steps.",
            Groups(svg, "note").Single().Value,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_strict_map_counts_only_the_cases_that_fit_and_says_so()
    {
        XElement svg = Parse(SvgWriter.Write(DrawnModels.Counted(MapKind.Strict)));
        Assert.Equal(
            ["start  4 of 10 cases", "4", "4", "end  4"],
            Groups(svg, "node").Select(node => node.Elements().Last().Value));
        Assert.Contains("40% of cases", Groups(svg, "note").Single().Value, StringComparison.Ordinal);
    }

    [Fact]
    public void The_time_view_has_the_same_boxes_with_mean_waits_and_a_legend_of_total_waits()
    {
        var drawing = new Drawing(DrawnModels.Counted(MapKind.Overview));
        (XElement counts, XElement times) = (Parse(drawing.Svg()), Parse(drawing.Svg(MapMeasure.Times)));
        Assert.Equal(Groups(counts, "node").Select(Box.Of), Groups(times, "node").Select(Box.Of));
        Assert.Equal("9  →2", Groups(times, "node activity").First().Elements().Last().Value);
        Assert.Equal("2.9 h ×7", Groups(times, "label").Single().Value);

        // Four cases wait two hours, and three wait four.
        XElement[] legend = [.. Groups(times, "note").Single().Elements()];
        Assert.Equal("20 h", legend[^1].Value);
        Assert.Equal(
            (string?)legend[^2].Attribute("stroke"),
            (string?)Groups(times, "arc").Single(arc => Joins(arc, 1, 2)).Elements().First().Attribute("stroke"));
    }

    [Fact]
    public void A_group_lists_its_members_in_their_usual_order_with_their_counts()
    {
        var log = EventLog.FromTraces(
            "first b a last,first b a a last,first a b last,first last".Split(',').Select(trace => trace.Split(' ')));
        XElement svg = Parse(
            SvgWriter.Write(new LogReplay(log).Count(DrawnModels.Grouped("a", "b"), MapKind.Overview)));

        Assert.Equal(["in any order", "3", "b", "3", "a", "4"], GroupTexts(svg));
        Assert.StartsWith(
            "Boxes hold 100% of the log's events, arcs and groups 100%",
            Groups(svg, "note").Single().Value,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_long_group_folds_its_rarest_members_and_a_recount_keeps_every_box_and_row()
    {
        string[] members = [.. "abcdefghij".Select(letter => $"{letter}")];
        Sdag Count(Sdag map, params string[] visit) =>
            new LogReplay(EventLog.FromTraces([["first", .. visit, "last"]])).Count(map, MapKind.Overview);
        var whole = new Drawing(Count(DrawnModels.Grouped(members), [.. members, .. members[3..]]));

        (XElement before, XElement after) =
            (Parse(whole.Svg()), Parse(whole.Recounted(Count(whole.Model, "a", "a", "j")).Svg()));

        Assert.Equal("d 2 e 2 f 2 g 2 h 2 i 2 j 2 and 3 more 3", string.Join(' ', GroupTexts(before).Skip(2)));
        Assert.Equal("d 0 e 0 f 0 g 0 h 0 i 0 j 1 and 3 more 2", string.Join(' ', GroupTexts(after).Skip(2)));
        Assert.Equal(NodeBoxes(before), NodeBoxes(after));
    }

    [Fact]
    public void A_model_without_times_has_no_time_view() => Assert.Contains(
        "no waiting times",
        Assert.Throws<BadInputException>(() => SvgWriter.Write(DrawnModels.Chain(["a"]), MapMeasure.Times)).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData(0, "0 s")]
    [InlineData(0.004, "<1 s")]
    [InlineData(89, "89 s")]
    [InlineData(-600, "-10 min")]
    [InlineData(11_520, "3.2 h")]
    [InlineData(86_400, "24 h")]
    [InlineData(400 * 86_400, "400 d")]
    [InlineData(4e10, "1,268 yr")]
    public void Durations_are_in_human_units(double seconds, string expected) =>
        Assert.Equal(expected, Caption.Duration(seconds));

    [Fact]
    public void Names_show_as_typed_and_long_ones_lose_nothing()
    {
        string[] names = [.. AwkwardNames.All, new string('W', 300)];
        XElement svg = Parse(SvgWriter.Write(DrawnModels.Chain(names)));
        Assert.Equal(
            names,
            Groups(svg, "node activity")
                .Select(node =>
                    string.Concat(node.Elements(svg.Name.Namespace + "text").SkipLast(1).Select(line => line.Value))));
    }

    [Fact]
    public void The_bytes_are_the_same_on_any_thread_and_in_any_culture()
    {
        Sdag model = DrawnModels.Tangle(5, 25, 40);
        byte[] expected = SvgWriter.Write(model);
        Parallel.ForEach(["de-DE", "ar-SA", "sv-SE", "tr-TR"], culture =>
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            Assert.Equal(expected, SvgWriter.Write(model));
        });
    }

    [Theory]
    [InlineData(1, "100%")]
    [InlineData(0.9999, ">99.9%")]
    [InlineData(0.996, "99.6%")]
    [InlineData(0.5, "50%")]
    [InlineData(0.004, "0.4%")]
    [InlineData(0.00001, "<0.1%")]
    public void Only_a_certain_step_reads_100_percent_and_none_reads_0(double probability, string expected) =>
        Assert.Equal(expected, Caption.Percent(probability));

    private static void AssertTidy(Sdag model, byte[] picture)
    {
        XElement svg = Parse(picture);
        Box[] nodes = NodeBoxes(svg);
        XElement[] earlyEnds = [.. Groups(svg, "early-end")];
        Box[] boxes = [.. nodes.Concat(Groups(svg, "label").Concat(earlyEnds).Select(Box.Of)).OrderBy(box => box.Left)];
        Assert.Equal(model.Nodes.Count + model.Arcs.Count + earlyEnds.Length, boxes.Length);
        Assert.All(
            boxes,
            box => Assert.True(
                box is { Left: >= 0, Top: >= 0 } && box.Right <= (int)svg.Attribute("width")!
                    && box.Bottom <= (int)svg.Attribute("height")!));

        // In a folded map, a node may stand higher than the start, but only in a later column.
        Assert.All(nodes[1..^1], node => Assert.True(
            (node.Top > nodes[0].Bottom || node.Left > nodes[0].Right)
                && (node.Bottom < nodes[^1].Top || node.Right < nodes[^1].Left)));
        for (int first = 0; first < boxes.Length; first++)
        {
            for (int second = first + 1; second < boxes.Length && boxes[second].Left < boxes[first].Right; second++)
            {
                Assert.False(
                    boxes[first].Top < boxes[second].Bottom && boxes[second].Top < boxes[first].Bottom,
                    "Two boxes overlap.");
            }
        }

        (int, int)[] drawn = [.. Groups(svg, "arc")
            .Select(arc => ((int)arc.Attribute("data-from")!, (int)arc.Attribute("data-to")!))
            .Order()];
        Assert.Equal(model.Arcs.Select(arc => (arc.From, arc.To)), drawn);
        Assert.All(Groups(svg, "arc"), arc =>
        {
            Match tip = PathStart().Match((string)arc.Elements().Last().Attribute("d")!);
            (int x, int y) = (
                int.Parse(tip.Groups[1].Value, CultureInfo.InvariantCulture),
                int.Parse(tip.Groups[2].Value, CultureInfo.InvariantCulture));
            (int from, int to) = ((int)arc.Attribute("data-from")!, (int)arc.Attribute("data-to")!);
            Box target = earlyEnds.Where(end => Joins(end, from, to)).Select(Box.Of).SingleOrDefault(nodes[to]);
            Assert.True(
                x >= target.Left - 1 && x <= target.Right + 1 && y >= target.Top - 1 && y <= target.Bottom + 1,
                "An arrow misses its target.");
        });
    }

    private static Box[] NodeBoxes(XElement svg) =>
        [.. Groups(svg, "node").OrderBy(node => (int)node.Attribute("data-id")!).Select(Box.Of)];

    private static XElement Parse(byte[] svg) => XElement.Parse(Encoding.UTF8.GetString(svg));

    private static IEnumerable<XElement> Groups(XElement svg, string kind) =>
        svg.Elements().Where(group => ((string)group.Attribute("class")!).StartsWith(kind, StringComparison.Ordinal));

    private static IEnumerable<string> GroupTexts(XElement svg) =>
        Groups(svg, "node group").Descendants(svg.Name.Namespace + "text").Select(text => text.Value);

    private static bool Joins(XElement arc, int from, int to) =>
        (int)arc.Attribute("data-from")! == from && (int)arc.Attribute("data-to")! == to;

    [GeneratedRegex(@"^M(\d+) (\d+)")]
    private static partial Regex PathStart();

    private sealed record Box(int Left, int Top, int Right, int Bottom)
    {
        public static Box Of(XElement group)
        {
            XElement rect = group.Element(group.Name.Namespace + "rect")!;
            (int x, int y) = ((int)rect.Attribute("x")!, (int)rect.Attribute("y")!);
            return new Box(x, y, x + (int)rect.Attribute("width")!, y + (int)rect.Attribute("height")!);
        }
    }
}
