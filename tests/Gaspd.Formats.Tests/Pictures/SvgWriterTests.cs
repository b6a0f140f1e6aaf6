using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Gaspd.Core.Models;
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
    public void Random_models_are_laid_out_by_the_library_and_tidily()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            Sdag model = DrawnModels.Tangle(seed, 2 + seed, seed * (seed % 4));
            var style = new MapStyle(model);
            MapLayout layout = LayoutChoice.Layered(model, style, TestContext.Current.CancellationToken);
            AssertTidy(model, SvgWriter.Write(model, style, layout));
        }
    }

    [Fact]
    public void The_column_of_last_resort_is_tidy_too()
    {
        Sdag model = DrawnModels.Tangle(3, 20, 40);
        var style = new MapStyle(model);
        AssertTidy(model, SvgWriter.Write(model, style, LayoutChoice.InColumn(model, style)));
    }

    [Fact]
    public void The_main_path_runs_down_and_looks_heavier_than_rework()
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
        Box[] nodes = [.. Groups(svg, "node").Select(Box.Of)];
        Assert.True(
            nodes[0].Bottom < nodes[check].Top && nodes[check].Bottom < nodes[ship].Top
                && nodes[ship].Bottom < nodes[^1].Top);
        Assert.True(Thickness(check, ship) > 2 * Thickness(check, repair));
        Assert.Equal(["95%", "1,000"], Groups(svg, "label").Where(label => Joins(label, check, ship))
            .SelectMany(label => new[] { label.Value, (string)label.Attribute("data-count")! }));

        double Thickness(int from, int to) =>
            (double)Groups(svg, "arc")
                .Single(arc => Joins(arc, from, to))
                .Elements()
                .First()
                .Attribute("stroke-width")!;
    }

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
        Box[] nodes = [.. Groups(svg, "node").Select(Box.Of)];
        Box[] boxes = [.. nodes.Concat(Groups(svg, "label").Select(Box.Of)).OrderBy(box => box.Left)];
        Assert.Equal(model.Size, boxes.Length);
        Assert.All(
            boxes,
            box => Assert.True(
                box is { Left: >= 0, Top: >= 0 } && box.Right <= (int)svg.Attribute("width")!
                    && box.Bottom <= (int)svg.Attribute("height")!));
        Assert.All(nodes[1..^1], node => Assert.True(node.Top > nodes[0].Bottom && node.Bottom < nodes[^1].Top));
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
            Box target = nodes[(int)arc.Attribute("data-to")!];
            Assert.True(
                x >= target.Left - 1 && x <= target.Right + 1 && y >= target.Top - 1 && y <= target.Bottom + 1,
                "An arrow misses its target.");
        });
    }

    private static XElement Parse(byte[] svg) => XElement.Parse(Encoding.UTF8.GetString(svg));

    private static IEnumerable<XElement> Groups(XElement svg, string kind) =>
        svg.Elements().Where(group => ((string)group.Attribute("class")!).StartsWith(kind, StringComparison.Ordinal));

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
