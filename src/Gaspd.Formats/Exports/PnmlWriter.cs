using System.Globalization;
using System.Xml.Linq;
using Gaspd.Core;
using Gaspd.Core.Models;

namespace Gaspd.Formats.Exports;

/// <summary>
/// Writes a stochastic Petri net with the model's own language: a place for each node, and for each arc a transition
/// that has its target's name and its probability as weight. Those into the end are silent.
/// </summary>
internal static class PnmlWriter
{
    public static byte[] Write(Sdag model)
    {
        var marked = new XElement("place", new XAttribute("idref", PlaceId(model.Output)), new XElement("text", 1));
        var finalMarkings = new XElement("finalmarkings", new XElement("marking", marked));
        var net = new XElement(
            "net",
            new XAttribute("id", "net"),
            new XAttribute("type", "http://www.pnml.org/version-2009/grammar/pnmlcoremodel"),
            Text("name", "GASPD model"),

            // Without these, ProM asks for them in a dialog.
            Stochastic(("executionPolicy", "global preselection"), ("timeUnit", "unspecified")),
            new XElement(
                "page",
                new XAttribute("id", "page"),
                model.Nodes.Select(Place),
                model.Arcs.Select(arc => Transition(arc, model.Nodes[arc.To].Label)),
                model.Arcs.SelectMany(arc =>
                    (XElement[])[Arc(PlaceId(arc.From), TransitionId(arc)), Arc(TransitionId(arc), PlaceId(arc.To))])),
            new XElement(finalMarkings));

        // pm4py looks for the final marking in the net, and ProM's stochastic importer beside it. The net must come
        // last, since pm4py takes the root's last child for it.
        return XmlFile.Write(new XElement("pnml", finalMarkings, net));
    }

    private static string PlaceId(int node) => FormattableString.Invariant($"p{node}");

    private static string TransitionId(SdagArc arc) => FormattableString.Invariant($"t{arc.From}_{arc.To}");

    private static XElement Place(SdagNode node) => new(
        "place",
        new XAttribute("id", PlaceId(node.Id)),
        Text("name", node.Kind switch { NodeKind.Input => "source", NodeKind.Output => "sink", _ => PlaceId(node.Id) }),
        node.Kind == NodeKind.Input ? Text("initialMarking", "1") : null);

    private static XElement Transition(SdagArc arc, string? label) => new(
        "transition",
        new XAttribute("id", TransitionId(arc)),
        Text("name", label is null ? "tau" : Name(label)),
        Stochastic(
            ("distributionType", "IMMEDIATE"),
            ("priority", "1"),
            ("invisible", label is null ? "true" : "false"),
            ("weight", arc.Probability.ToString(CultureInfo.InvariantCulture))),
        label is null ? Tool("ProM", "6.4", new XAttribute("activity", "$invisible$")) : null);

    private static XElement Arc(string source, string target) =>
        new(
            "arc",
            new XAttribute("id", $"{source}-{target}"),
            new XAttribute("source", source),
            new XAttribute("target", target));

    private static XElement Stochastic(params (string Key, string Value)[] properties) =>
        Tool(
            "StochasticPetriNet",
            "0.2",
            properties.Select(property =>
                new XElement("property", new XAttribute("key", property.Key), property.Value)));

    private static XElement Tool(string tool, string version, object content) =>
        new("toolspecific", new XAttribute("tool", tool), new XAttribute("version", version), content);

    private static XElement Text(string element, string text) => new(element, new XElement("text", text));

    // Readers put a transition's id in place of a blank name.
    private static string Name(string name) =>
        !string.IsNullOrWhiteSpace(name) && XmlFile.CanHold(name)
            ? name
            : throw new BadInputException(
                $"PNML cannot hold the activity {Wording.Quote(name)}, which is blank or has a control character. "
                + "Choose sdfa or sdfm.");
}
