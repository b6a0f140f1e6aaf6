using Gaspd.Core.Models;
using Gaspd.Formats.Pictures;

namespace Gaspd.Formats.Exports;

/// <summary>What a node of a <see cref="BpmnGraph"/> is.</summary>
internal enum BpmnKind
{
    Start,
    Task,
    Group,
    Split,
    Join,
    End,
}

/// <summary>An event, activity or gateway, and the map's node that it belongs to.</summary>
internal sealed record BpmnElement(BpmnKind Kind, SdagNode Node)
{
    public bool IsGateway => Kind is BpmnKind.Split or BpmnKind.Join;
}

/// <summary>
/// A map as BPMN's elements. A node with several arcs in or out gets a gateway on that side, and each arc to the end
/// gets an end event of its own.
/// </summary>
internal sealed class BpmnGraph
{
    private readonly List<BpmnElement> elements = [];

    public BpmnGraph(Sdag model)
    {
        (ILookup<int, SdagArc> entering, ILookup<int, SdagArc> leaving) =
            (model.Arcs.ToLookup(arc => arc.To), model.Arcs.ToLookup(arc => arc.From));
        (int[] entries, int[] exits) = (new int[model.Output], new int[model.Output]);
        List<SdagArc> flows = [];
        foreach (SdagNode node in model.Nodes.SkipLast(1))
        {
            int id = entries[node.Id] = exits[node.Id] = Add(KindOf(node), node);
            if (entering[node.Id].Count() > 1)
            {
                flows.Add(new SdagArc(entries[node.Id] = Add(BpmnKind.Join, node), id, 1, node.Flow));
            }

            if (leaving[node.Id].Count() > 1)
            {
                flows.Add(new SdagArc(id, exits[node.Id] = Add(BpmnKind.Split, node), 1, node.Flow));
            }
        }

        // The main path's end comes last, so that the layout takes it for the output.
        bool[] isMain = new MapFlow(model).IsMain;
        IEnumerable<SdagArc> arcs = model.Arcs.Index().OrderBy(arc => isMain[arc.Index]).Select(arc => arc.Item);
        flows.AddRange(arcs.Select(arc => arc with
        {
            From = exits[arc.From],
            To = arc.To == model.Output ? Add(BpmnKind.End, model.Nodes[arc.To]) : entries[arc.To],
        }));
        Flows = new Sdag(
            [.. elements.Select((element, id) => element.Node with { Id = id })],
            [.. flows.OrderBy(flow => flow.From).ThenBy(flow => flow.To)]);
    }

    public IReadOnlyList<BpmnElement> Elements => elements;

    /// <summary>A node for each element and an arc for each sequence flow. It is only fit to be laid out.</summary>
    public Sdag Flows { get; }

    private static BpmnKind KindOf(SdagNode node) => node.Kind switch
    {
        NodeKind.Input => BpmnKind.Start,
        NodeKind.Group => BpmnKind.Group,
        _ => BpmnKind.Task,
    };

    private int Add(BpmnKind kind, SdagNode node)
    {
        elements.Add(new BpmnElement(kind, node));
        return elements.Count - 1;
    }
}
