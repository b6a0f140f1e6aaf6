using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Xml.Linq;
using Gaspd.Core.Models;
using Gaspd.Formats.Models;
using Gaspd.Formats.Pictures;

namespace Gaspd.Formats.Tests.Pictures;

public sealed class DotWriterTests
{
    [Theory]
    [InlineData("one arc")]
    [InlineData("self-loops")]
    [InlineData("control characters")]
    [InlineData("long names")]
    public async Task Graphviz_draws_every_node_and_arc(string name)
    {
        Sdag model = DrawnModels.Named(name);
        XElement svg = await RenderAsync(model);
        Assert.Equal((model.Nodes.Count, model.Arcs.Count), (Texts(svg, "node").Count(), Texts(svg, "edge").Count()));
    }

    [Fact]
    public async Task Graphviz_shows_names_as_typed_with_their_estimates()
    {
        XElement svg = await RenderAsync(DrawnModels.Named("awkward names"));
        Assert.Equal(
            ["start|~100 cases", .. AwkwardNames.All.Select(name => $"{name}|~100"), "end|~100"], Texts(svg, "node"));
        Assert.All(Texts(svg, "edge"), label => Assert.Equal("~100", label));
    }

    [Fact]
    public async Task Graphviz_shows_counts_what_is_unexplained_and_the_time_view()
    {
        Sdag model = DrawnModels.Counted(MapKind.Overview);
        XElement counts = await RenderAsync(model);
        Assert.Equal(["start|10 cases  →1", "a|9  →2", "b|1→  8", "end|2→  10"], Texts(counts, "node"));
        Assert.Contains("arcs 80% of its steps", counts.Value, StringComparison.Ordinal);

        XElement times = await RenderAsync(model, MapMeasure.Times);
        Assert.Equal(["", "2.9 h ×7", ""], Texts(times, "edge"));
        Assert.Contains("20 h", Texts(times, "graph").Single(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Graphviz_lists_a_groups_members_as_typed()
    {
        XElement svg = await RenderAsync(DrawnModels.Named("awkward group"));
        Assert.Contains(
            $"in any order|~90|{string.Join('|', AwkwardNames.All[..7])}|two|lines", Texts(svg, "node"));
    }

    [Fact]
    public void Heavier_flow_gets_a_heavier_line()
    {
        string[] arcs = [.. Encoding.UTF8.GetString(DotWriter.Write(DrawnModels.Fan(7)))
            .Split('\n')
            .Where(line => line.StartsWith("  n0 ->", StringComparison.Ordinal))];
        double[] widths = [.. arcs.Select(line =>
            double.Parse(line.Split("penwidth=")[1].Split(',')[0], CultureInfo.InvariantCulture))];
        Assert.Equal(7, widths.Length);
        Assert.Equal(widths.Distinct().Order(), widths);
    }

    // Graphviz keeps runs of spaces by making them unbreakable.
    private static IEnumerable<string> Texts(XElement svg, string kind) => svg.Descendants()
        .Where(group => (string?)group.Attribute("class") == kind)
        .Select(group =>
            string.Join(
                '|',
                group.Elements(svg.Name.Namespace + "text").Select(text => text.Value.Replace('\u00a0', ' ').Trim())));

    private static async Task<XElement> RenderAsync(Sdag model, MapMeasure measure = MapMeasure.Counts)
    {
        string? program = InstalledProgram.Find("dot");
        Assert.SkipWhen(program is null, "Graphviz is not installed.");
        using Process dot = Process.Start(
            new ProcessStartInfo(program, "-Tsvg")
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                StandardOutputEncoding = Encoding.UTF8,
            })!;
        Task<string> svg = dot.StandardOutput.ReadToEndAsync();
        await dot.StandardInput.BaseStream.WriteAsync(DotWriter.Write(model, measure));
        dot.StandardInput.Close();
        await dot.WaitForExitAsync();
        Assert.Equal(0, dot.ExitCode);
        string text = await svg;
        return XElement.Parse(text[text.IndexOf("<svg", StringComparison.Ordinal)..]);
    }
}
