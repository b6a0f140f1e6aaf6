using System.Text;
using Gaspd.Core;
using Gaspd.Core.Learning;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Models;

namespace Gaspd.Formats.Tests.Models;

public class ModelReaderTests
{
    private const string Ends = """{"id":0,"kind":"input"},{"id":9,"kind":"output"}""";

    [Theory]
    [InlineData("icpm2020_E1.xes", "icpm2020_fig4.sdfa", 1.96875)]
    [InlineData("icpm2020_E1.xes", "icpm2020_fig5.json", 2.263919382)]
    [InlineData("icpm2020_E1.xes", "icpm2020_fig6.sdfa", 2.263919382)]
    [InlineData("icpm2020_E2.xes", "icpm2020_fig4.sdfa", 5.486306555)]
    [InlineData("icpm2020_E2.xes", "icpm2020_fig5.json", 4.216797576)]
    [InlineData("icpm2020_E2.xes", "icpm2020_fig6.sdfa", 4.216797576)]
    [InlineData("log1.xes", "automaton.sdfa", 11.367542442)]
    [InlineData("log3.xes", "model3.json", 2.988908542)]
    public void Entropias_models_score_as_in_entropia(string log, string model, double relevance) =>
        Assert.Equal(
            relevance,
            EntropicRelevance.Of(
                ModelReader.Read(PublicFile.At($"entropia/{model}")), PublicLog($"entropia/{log}")).Relevance,
            1e-9);

    [Fact]
    public void The_full_dfg_of_sepsis_scores_as_in_entropia()
    {
        EventLog log = PublicLog("logs/sepsis.xes.gz");

        Sdag dfg = ShrinkingDfg.Dfvm(log, int.MaxValue).First().ToSdag(NodeRule.Reduced, log.Activities, log.CaseCount);

        Assert.Equal(153, dfg.Size);
        Assert.Equal(29.869154024, EntropicRelevance.Of(dfg, log).Relevance, 1e-9);
    }

    [Fact]
    public void Our_own_file_comes_back_whole()
    {
        EventLog log = EventLog.FromTraces([["INPUT", "\"\\N\"", "审批"], ["INPUT", "审批", "审批"], []]);
        Sdag model = Discovery.Run(
            log,
            new SearchSettings { Effort = 0.001 },
            null,
            TestContext.Current.CancellationToken).Models[^1].ToSdag();

        Sdag read = ModelReader.Read(new MemoryStream(ModelJson.Write(model)));

        Assert.Equal(
            model.Nodes.Select(node => (node.Label, Math.Round(node.Frequency, 9))),
            read.Nodes.Select(node => (node.Label, Math.Round(node.Frequency, 9))));
        Assert.Equal(
            model.Arcs.Select(arc => (arc.From, arc.To, arc.Probability)),
            read.Arcs.Select(arc => (arc.From, arc.To, arc.Probability)));
    }

    [Fact]
    public void What_an_automatons_state_leaves_of_1_is_its_chance_of_stopping()
    {
        Sdag model = Read(
            """{"initialState":7,"transitions":[{"from":7,"to":7,"label":"e\u0301","prob":0.75},{"from":8,"to":7,"label":"z","prob":1}]}""");

        Assert.Equal(
            -Math.Log2(0.75 * 0.25), EntropicRelevance.Of(model, EventLog.FromTraces([["é"]])).Relevance, 1e-12);
    }

    [Fact]
    public void An_activity_may_be_named_like_the_start()
    {
        Sdag model = Read("""
            {"nodes":[{"id":1,"label":"INPUT"},{"id":2,"label":"INPUT"},{"id":3,"label":"OUTPUT"}],"arcs":[{"from":2,"to":1,"freq":5},{"from":1,"to":3,"freq":5}]}
            """);

        Assert.Equal([(null, 5), ("INPUT", 5), (null, 5.0)], model.Nodes.Select(node => (node.Label, node.Frequency)));
    }

    [Theory]
    [InlineData("", "not JSON")]
    [InlineData("digraph { a -> b }", "not JSON")]
    [InlineData("[1]", "needs \"nodes\"")]
    [InlineData("""{"formatVersion":1,"models":[]}""", "whole front")]
    [InlineData("""{"formatVersion":3,"nodes":[]}""", "version 3")]
    [InlineData($$"""{"nodes":[{{Ends}}],"arcs":[]}""", "no walk")]
    [InlineData($$"""{"nodes":[{{Ends}}],"arcs":[{"from":0,"to":5,"probability":1}]}""", "node 5")]
    [InlineData($$"""{"nodes":[{{Ends}}],"arcs":[{"from":0,"to":9,"probability":0.5}]}""", "add up to 0.5")]
    [InlineData($$"""{"nodes":[{{Ends}}],"arcs":[{"from":0,"to":9,"probability":"1"}]}""", "\"probability\"")]
    [InlineData($$"""{"nodes":[{{Ends}},{"id":9,"kind":"activity","label":"a"}],"arcs":[]}""", "id 9")]
    [InlineData($$"""{"nodes":[{{Ends}},{"id":1,"kind":"input"}],"arcs":[]}""", "more than one input")]
    [InlineData(
        $$"""{"nodes":[{{Ends}},{"id":1,"kind":"activity","label":"lost"}],"arcs":[{"from":0,"to":9,"probability":1}]}""",
        "'lost'")]
    [InlineData("""{"initialState":0,"transitions":[{"from":0,"to":1,"label":"a","prob":1.5}]}""", "above 1")]
    [InlineData("""{"initialState":0,"transitions":[{"from":0,"to":0,"label":"a","prob":1}]}""", "no walk")]
    public void A_broken_model_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Read(text)).Message, StringComparison.Ordinal);

    private static Sdag Read(string text) => ModelReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    private static EventLog PublicLog(string name) =>
        LogReader.Read(PublicFile.At(name), null, TestContext.Current.CancellationToken).Log;
}
