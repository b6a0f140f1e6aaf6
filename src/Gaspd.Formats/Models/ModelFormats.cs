using Gaspd.Core;
using Gaspd.Formats.Exports;
using Gaspd.Formats.Pictures;

namespace Gaspd.Formats.Models;

/// <summary>The one table of the formats that a model can be written in.</summary>
internal static class ModelFormats
{
    private const string Text = "text/plain; charset=utf-8";

    public static ModelFormat Json { get; } = new("json", "GASPD model", ".json", "application/json", ModelJson.Write);

    public static ModelFormat Dot { get; } =
        new(
            "dot",
            "Graphviz DOT",
            ".dot",
            "text/vnd.graphviz; charset=utf-8",
            DotWriter.Write)
        { Draw = DotWriter.Write };

    public static ModelFormat Svg { get; } =
        new("svg", "SVG picture", ".svg", "image/svg+xml", SvgWriter.Write) { Draw = SvgWriter.Write };

    /// <summary>Where two formats share an extension, the first is the one that the extension names.</summary>
    public static IReadOnlyList<ModelFormat> All { get; } =
    [
        Svg,
        Json,
        Dot,
        new("mermaid", "Mermaid flowchart", ".mmd", Text, MermaidWriter.Write) { Draw = MermaidWriter.Write },
        new("bpmn", "BPMN 2.0 diagram", ".bpmn", "application/xml", BpmnWriter.Write),
        new ModelFormat("pnml", "Petri net for ProM and pm4py", ".pnml", "application/xml", PnmlWriter.Write)
            .SpellingOutGroups(),
        new ModelFormat("dfg", "pm4py DFG", ".dfg", Text, Pm4pyWriter.Write) { Losses = Pm4pyWriter.Losses }
            .SpellingOutGroups(),
        new ModelFormat("sdfm", "Ebi model", ".sdfm", Text, EbiWriter.Write).SpellingOutGroups(),
        new ModelFormat("sdfa", "Entropia automaton", ".sdfa", "application/json", EntropiaWriter.WriteSdfa)
            .SpellingOutGroups(deterministic: true),
        new ModelFormat("entropia", "Entropia graph", ".entropia.json", "application/json", EntropiaWriter.WriteGraph)
            .SpellingOutGroups(deterministic: true),
        new("csv", "Arcs as a table", ".csv", "text/csv; charset=utf-8", ArcsCsvWriter.Write)
        {
            Losses = ArcsCsvWriter.Losses,
        },
    ];

    private static string Names => string.Join(", ", All.Select(format => format.Name));

    /// <exception cref="BadInputException">No format has that name.</exception>
    public static ModelFormat Named(string name) =>
        All.FirstOrDefault(format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException($"There is no format '{name}'. The formats are {Names}.");

    public static ModelFormat? FindByExtension(string path) =>
        All.Where(format => path.EndsWith(format.Extension, StringComparison.OrdinalIgnoreCase))
            .MaxBy(format => format.Extension.Length);

    /// <exception cref="BadInputException">No format has the path's extension.</exception>
    public static ModelFormat OfPath(string path) => FindByExtension(path)
        ?? throw new BadInputException(
            $"The name '{Path.GetFileName(path)}' does not say which format to write. "
            + $"End it in one of {string.Join(", ", All.Select(format => format.Extension).Distinct())}, "
            + $"or give --format: {Names}.");
}
