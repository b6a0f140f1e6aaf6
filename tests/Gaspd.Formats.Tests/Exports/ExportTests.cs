using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Formats.Models;

namespace Gaspd.Formats.Tests.Exports;

public sealed class ExportTests
{
    private static readonly string[] Awkward =
        ["</script>", "\"\\N\"", "=1+1", "审批😀", "INPUT", "OUTPUT", "end", "tau", "#1", "$x", "0>1x2w3", "a\tb"];

    [Theory]
    [InlineData("sdfa")]
    [InlineData("entropia")]
    public void What_we_can_read_back_scores_the_same(string format)
    {
        string[] names = [.. Awkward, "two\r\nlines", " "];
        Sdag model = Loop(names);
        var log = EventLog.FromTraces([[], names, [.. names, .. names], ["misfit"]]);
        Sdag read = ModelReader.Read(new MemoryStream(ModelFormats.Named(format).Write(model)));

        Assert.Equal(model.Size, read.Size);
        Assert.Equal(0.75, EntropicRelevance.Of(read, log).Coverage);
        Assert.Equal(EntropicRelevance.Of(model, log).Relevance, EntropicRelevance.Of(read, log).Relevance, 1e-6);
    }

    [Theory]
    [InlineData(28, 21)]
    [InlineData(10, 75)]
    [InlineData(1e10, 750_000_000)]
    public void Entropia_gets_whole_counts_that_fit_32_bits(double cases, int firstArc)
    {
        var map = new SdagBuilder();
        int node = map.AddNode("a");
        map.AddArc(SdagBuilder.Input, node, 3);
        map.AddArc(SdagBuilder.Input, SdagBuilder.Output, 1);
        map.AddArc(node, SdagBuilder.Output, 3);

        JsonElement arcs = JsonElement.Parse(Write("entropia", map.Build(cases))).GetProperty("arcs");

        Assert.Equal(firstArc, arcs[0].GetProperty("freq").GetInt32());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_states_probabilities_add_up_to_exactly_one_unless_it_can_stop(bool canStop)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            double[] weights =
                [.. Enumerable.Range(0, random.Next(2, 40)).Select(_ => Math.Pow(10, -10 * random.NextDouble()))];
            var map = new SdagBuilder();
            for (int i = 0; i < weights.Length; i++)
            {
                int node = canStop && i == 0 ? SdagBuilder.Output : map.AddNode($"a{i}");
                map.AddArc(SdagBuilder.Input, node, weights[i]);
                if (node != SdagBuilder.Output)
                {
                    map.AddArc(node, SdagBuilder.Output, 1);
                }
            }

            Dictionary<string, decimal> written = JsonElement.Parse(Write("sdfa", map.Build(1)))
                .GetProperty("transitions")
                .EnumerateArray()
                .ToDictionary(
                    step => step.GetProperty("label").GetString()!, step => step.GetProperty("prob").GetDecimal());
            decimal stop = 1 - written.Values.Sum();

            Assert.Equal(canStop ? 1 : 0, Math.Sign(stop));
            for (int i = 0; i < weights.Length; i++)
            {
                decimal probability = written.GetValueOrDefault($"a{i}", stop);
                Assert.True(probability is > 0 and { Scale: <= 8 }, $"{probability}");
                Assert.Equal(weights[i] / weights.Sum(), (double)probability, weights.Length * 1e-8);
            }
        }
    }

    [Theory]
    [InlineData("sdfa")]
    [InlineData("entropia")]
    public void Entropia_gets_no_model_that_it_would_misread(string format)
    {
        var map = new SdagBuilder();
        foreach (int node in (int[])[map.AddNode("a"), map.AddNode("a")])
        {
            map.AddArc(SdagBuilder.Input, node, 1);
            map.AddArc(node, SdagBuilder.Output, 1);
        }

        Assert.Contains(
            "--dfg",
            Assert.Throws<BadInputException>(() => Write(format, map.Build(2))).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Ebi_gets_every_node_and_probability() => Assert.Equal(
        [
            "stochastic directly follows model", "0.25", "3", "a", "b", "a", "1", "0w0.75", "1", "2w0.7", "3", "0>1w1",
            "1>2w1", "2>0w0.3",
        ],
        Write("sdfm", Loop("a", "b", "a")).TrimEnd().Split('\n').Where(line => !line.StartsWith('#')));

    [Theory]
    [InlineData(" #1", "$ #1")]
    [InlineData("$multiline", "$$multiline")]
    [InlineData("two$\r\nmultiline$", "$multiline\ntwo$\r$\nmultiline$$\nmultiline$")]
    public void Ebi_gets_names_in_its_own_escaping(string name, string written) =>
        Assert.Contains($"# nodes\n1\n{written}\n# start", Write("sdfm", Loop(name)), StringComparison.Ordinal);

    [Fact]
    public void Pm4py_gets_a_dfg_of_counts_and_the_user_is_told()
    {
        Sdag model = Loop("a", "b", "a");

        Assert.Equal("2\na\nb\n1\n0x75\n1\n0x75\n0>0x32\n0>1x107\n1>0x107\n", Write("dfg", model));
        Assert.Equal(2, ModelFormats.Named("dfg").Losses(model).Count());
        Assert.Equal(Awkward, Write("dfg", Loop(Awkward)).Split('\n')[1..(Awkward.Length + 1)]);
    }

    [Fact]
    public void The_petri_net_gives_a_trace_the_models_probability()
    {
        string[] names = [.. Awkward, "two\r\nlines", "end"];
        XElement net = XDocument.Parse(Write("pnml", Loop(names))).Root!.Element("net")!;
        ILookup<string, string> next = net.Descendants("arc")
            .ToLookup(arc => arc.Attribute("source")!.Value, arc => arc.Attribute("target")!.Value);
        var transitions = net.Descendants("transition").ToDictionary(transition => transition.Attribute("id")!.Value);
        string Property(string id, string key) =>
            transitions[id].Descendants("property").Single(property => property.Attribute("key")!.Value == key).Value;
        string? Label(string id) => Property(id, "invisible") == "true" ? null : transitions[id].Element("name")!.Value;
        double Weight(string id) => double.Parse(Property(id, "weight"), CultureInfo.InvariantCulture);

        string place = net.Descendants("initialMarking").Single().Parent!.Attribute("id")!.Value;
        double probability = 1;
        foreach (string? step in (string?[])[.. names, .. names, null])
        {
            string fired = next[place].Single(id => Label(id) == step);
            probability *= Weight(fired) / next[place].Sum(Weight);
            place = next[fired].Single();
        }

        Assert.Equal(0.75 * 0.3 * 0.7, probability, 1e-12);
        Assert.Equal(place, net.Element("finalmarkings")!.Descendants("place").Single().Attribute("idref")!.Value);
    }

    [Fact]
    public void The_final_marking_stands_where_prom_looks_and_the_net_where_pm4py_does()
    {
        XElement root = XDocument.Parse(Write("pnml", Loop("a"))).Root!;

        Assert.Equal(["finalmarkings", "net"], root.Elements().Select(child => child.Name.LocalName));
        Assert.True(XNode.DeepEquals(root.Element("finalmarkings"), root.Element("net")!.Element("finalmarkings")));
    }

    [Fact]
    public void The_table_of_arcs_has_a_row_per_arc_and_keeps_names_as_text() => Assert.Equal(
        [
            "\uFEFFfrom_id,from,to_id,to,count,probability,median_seconds,mean_seconds,total_seconds",
            "0,,1,\"'=a,b\",,0.75,,,",
            "0,,2,,,0.25,,,",
            "1,\"'=a,b\",1,\"'=a,b\",,0.3,,,",
            "1,\"'=a,b\",2,,,0.7,,,",
            "",
        ],
        Write("csv", Loop("=a,b")).Split("\r\n"));

    [Theory]
    [InlineData("</script>", "#60;/script#62;")]
    [InlineData("\"\\N\" #35;", "#34;#92;N#34; #35;35#59;")]
    [InlineData("`*a*`", "#96;#42;a#42;#96;")]
    [InlineData("审批\nend", "审批<br>end")]
    [InlineData("$$", "#36;#8288;#36;#8288;")]
    public void Mermaid_shows_names_as_text(string name, string written)
    {
        string chart = Write("mermaid", Loop(name));

        Assert.StartsWith(
            $"flowchart TD\n  n0((\"start<br>#126;100 cases\"))\n  n1(\"{written}<br>#126;107\")\n"
                + "  n2(((\"end<br>#126;100\")))\n",
            chart,
            StringComparison.Ordinal);
        Assert.Contains("  n1 -->|\"#126;32\"| n1\n", chart, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("dfg", "two\nlines")]
    [InlineData("dfg", "padded ")]
    [InlineData("sdfm", "two\n# lines")]
    [InlineData("pnml", "bell\u0007")]
    [InlineData("pnml", "")]
    [InlineData("bpmn", "bell\u0007")]
    public void A_name_that_a_format_cannot_hold_is_refused(string format, string name) =>
        Assert.Contains(
            "cannot hold the activity",
            Assert.Throws<BadInputException>(() => Write(format, Loop(name))).Message,
            StringComparison.Ordinal);

    [Fact]
    public void Every_format_carries_a_group_or_says_that_it_did_not()
    {
        // "last" also follows the group, so spelling the group out gives two successors of that name.
        Sdag model = DrawnModels.Grouped("alpha", "last");
        Assert.All(ModelFormats.All, format =>
        {
            string file = Write(format.Name, model);
            Assert.Contains("alpha", file, StringComparison.Ordinal);
            Assert.Equal(
                format.Name is not ("json" or "svg" or "dot" or "mermaid" or "bpmn"), format.Losses(model).Any());
            Assert.True(
                file.Contains("in any order", StringComparison.Ordinal)
                    || file.Contains("\"group\"", StringComparison.Ordinal)
                    || format.Losses(model).First().Contains("has no groups", StringComparison.Ordinal));
        });
    }

    private static string Write(string format, Sdag model) =>
        Encoding.UTF8.GetString(ModelFormats.Named(format).Write(model));

    // A quarter of 100 cases are empty. The others go through all the names, and again with a chance of 0.3.
    private static Sdag Loop(params string[] names)
    {
        var map = new SdagBuilder();
        int[] nodes = Array.ConvertAll(names, map.AddNode);
        map.AddArc(SdagBuilder.Input, SdagBuilder.Output, 0.25);
        map.AddArc(SdagBuilder.Input, nodes[0], 0.75);
        foreach ((int from, int to) in nodes.Zip(nodes[1..]))
        {
            map.AddArc(from, to, 1);
        }

        map.AddArc(nodes[^1], nodes[0], 0.3);
        map.AddArc(nodes[^1], SdagBuilder.Output, 0.7);
        return map.Build(100);
    }
}
