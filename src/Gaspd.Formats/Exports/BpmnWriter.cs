using System.Drawing;
using System.Xml.Linq;
using Gaspd.Core;
using Gaspd.Core.Models;
using Gaspd.Formats.Pictures;
using static System.FormattableString;

namespace Gaspd.Formats.Exports;

/// <summary>
/// Writes a map as a BPMN 2.0 process with its diagram. A group is an ad-hoc subprocess, and a choice an exclusive
/// gateway whose flows are named by their counts.
/// </summary>
internal static class BpmnWriter
{
    private static readonly XNamespace Bpmn = "http://www.omg.org/spec/BPMN/20100524/MODEL";
    private static readonly XNamespace BpmnDi = "http://www.omg.org/spec/BPMN/20100524/DI";
    private static readonly XNamespace Dc = "http://www.omg.org/spec/DD/20100524/DC";
    private static readonly XNamespace Di = "http://www.omg.org/spec/DD/20100524/DI";

    public static byte[] Write(Sdag model)
    {
        var graph = new BpmnGraph(model);
        var layout = new BpmnLayout(graph);
        IReadOnlyList<SdagArc> flows = graph.Flows.Arcs;
        (ILookup<int, SdagArc> incoming, ILookup<int, SdagArc> outgoing) =
            (flows.ToLookup(flow => flow.To), flows.ToLookup(flow => flow.From));
        var process = new XElement(
            Bpmn + "process",
            Attributes(("id", "process"), ("isExecutable", false)),
            new XElement(Bpmn + "documentation", Caption.Coverage(model)),
            graph.Elements.Select((element, id) => Element(element, id, incoming[id], outgoing[id])),
            flows.Select(flow => new XElement(
                Bpmn + "sequenceFlow",
                Attributes(
                    ("id", IdOf(flow)),
                    ("name", NameOf(flow)),
                    ("sourceRef", IdOf(flow.From)),
                    ("targetRef", IdOf(flow.To))))));
        var plane = new XElement(
            BpmnDi + "BPMNPlane",
            Attributes(("id", "plane"), ("bpmnElement", "process")),
            graph.Elements.SelectMany((element, id) => Shapes(element, id, layout.Shapes[id])),
            flows.Zip(layout.Routes, (flow, route) => Edge(flow, route, NameOf(flow))));
        return XmlFile.Write(new XElement(
            Bpmn + "definitions",
            Attributes(
                (XNamespace.Xmlns + "bpmn", Bpmn),
                (XNamespace.Xmlns + "bpmndi", BpmnDi),
                (XNamespace.Xmlns + "dc", Dc),
                (XNamespace.Xmlns + "di", Di),
                ("id", "definitions"),
                ("targetNamespace", "urn:gaspd"),
                ("exporter", "GASPD")),
            process,
            new XElement(BpmnDi + "BPMNDiagram", new XAttribute("id", "diagram"), plane)));

        string? NameOf(SdagArc flow) =>
            graph.Elements[flow.From].Kind == BpmnKind.Split ? Caption.Count(flow.Count, flow.Frequency) : null;
    }

    private static XElement Element(
        BpmnElement element, int id, IEnumerable<SdagArc> incoming, IEnumerable<SdagArc> outgoing)
    {
        SdagNode node = element.Node;
        (string tag, string? name, string? unit) = element.Kind switch
        {
            BpmnKind.Start => ("startEvent", null, "Cases"),
            BpmnKind.Task => ("task", Name(node.Label!), "Events"),
            BpmnKind.Group => ("adHocSubProcess", Caption.AnyOrder, "Visits"),
            BpmnKind.End => ("endEvent", null, null),
            _ => ("exclusiveGateway", (string?)null, (string?)null),
        };
        return new XElement(
            Bpmn + tag,
            Attributes(
                ("id", IdOf(id)),
                ("name", name),
                ("gatewayDirection", element.Kind switch
                {
                    BpmnKind.Split => "Diverging",
                    BpmnKind.Join => "Converging",
                    _ => null,
                })),
            unit is null ? null : Count(unit, node.Count, node.Frequency),
            incoming.Select(flow => new XElement(Bpmn + "incoming", IdOf(flow))),
            outgoing.Select(flow => new XElement(Bpmn + "outgoing", IdOf(flow))),
            element.Kind != BpmnKind.Group ? null : node.Members.Select((member, index) => new XElement(
                Bpmn + "task",
                Attributes(("id", IdOf(id, index)), ("name", Name(member.Label))),
                member.Count is null ? null : Count("Events", member.Count, 0))));
    }

    private static IEnumerable<XElement> Shapes(BpmnElement element, int id, Rectangle bounds)
    {
        bool group = element.Kind == BpmnKind.Group;
        yield return Shape(IdOf(id), bounds, group ? "isExpanded" : element.IsGateway ? "isMarkerVisible" : null);
        foreach ((int index, Rectangle member) in (group ? BpmnLayout.MembersOf(element.Node) : []).Index())
        {
            yield return Shape(IdOf(id, index), member with { Location = member.Location + (Size)bounds.Location });
        }
    }

    private static XElement Shape(string id, Rectangle bounds, string? flag = null) => new(
        BpmnDi + "BPMNShape",
        Attributes(("id", $"{id}_di"), ("bpmnElement", id)),
        flag is null ? null : new XAttribute(flag, true),
        Bounds(bounds));

    // A flow's name stands above its first level stretch, where it has parted from the gateway's other flows.
    private static XElement Edge(SdagArc flow, Point[] route, string? name)
    {
        int level = route[0].Y == route[1].Y ? 0 : 1;
        int width = (int)TextWidth.Of(name, 11) + 2;
        int x = route[level].X + (route[level + 1].X < route[level].X ? -width - 3 : 3);
        return new XElement(
            BpmnDi + "BPMNEdge",
            Attributes(("id", $"{IdOf(flow)}_di"), ("bpmnElement", IdOf(flow))),
            route.Select(point => new XElement(Di + "waypoint", Attributes(("x", point.X), ("y", point.Y)))),
            name is null ? null : new XElement(BpmnDi + "BPMNLabel", Bounds(new(x, route[level].Y - 16, width, 14))));
    }

    private static XElement Bounds(Rectangle box) =>
        new(Dc + "Bounds", Attributes(("x", box.X), ("y", box.Y), ("width", box.Width), ("height", box.Height)));

    private static XElement Count(string unit, long? count, double estimate) =>
        new(Bpmn + "documentation", $"{unit}: {Caption.Count(count, estimate)}");

    private static IEnumerable<XAttribute> Attributes(params (XName Name, object? Value)[] attributes) => attributes
        .Where(attribute => attribute.Value is not null)
        .Select(attribute => new XAttribute(attribute.Name, attribute.Value!));

    private static string IdOf(int element) => Invariant($"node{element}");

    private static string IdOf(int group, int member) => Invariant($"node{group}_{member}");

    private static string IdOf(SdagArc flow) => Invariant($"flow{flow.From}_{flow.To}");

    private static string Name(string name) => XmlFile.CanHold(name)
        ? name
        : throw new BadInputException(
            $"BPMN cannot hold the activity {Wording.Quote(name)}, which has a control character. Choose svg or json.");
}
