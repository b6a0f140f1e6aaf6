using System.Runtime.CompilerServices;
using Gaspd.Core.Models;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;

namespace Gaspd.Formats.Pictures;

/// <summary>Has MSAGL's layered layout assign the rows and order each one so that few arcs cross.</summary>
internal static class MsaglGrid
{
    // Above this size, further sweeps to reduce crossings cost more than they show.
    private const int Large = 70;

    public static MapGrid Of(MapFlow flow)
    {
        (Sdag model, int[] place) = (flow.Model, flow.Place);
        var graph = new GeometryGraph();
        var nodes = new Node[place.Length];
        foreach (int node in flow.Order)
        {
            graph.Nodes.Add(nodes[node] = NewNode());
        }

        // MSAGL's first order of each row follows the order in which it is given the arcs.
        HashSet<Node> earlyEnds = [];
        bool[] routed = LayoutBudget.Choose(flow);
        foreach (int index in flow.HeaviestFirst)
        {
            SdagArc arc = model.Arcs[index];
            if (routed[index])
            {
                (int upper, int lower) = flow.Ends(arc);
                Node target = flow.EndsEarly(index) ? NewNode() : nodes[lower];
                var edge = new Edge(nodes[upper], target) { Weight = flow.Pull(index), UserData = index };
                if (target != nodes[lower])
                {
                    graph.Nodes.Add(target);
                    earlyEnds.Add(target);
                }

                // A label makes MSAGL put a row between every two rows of nodes.
                edge.Label = new Label(1, 1, edge);
                graph.Edges.Add(edge);
            }
        }

        var settings = new SugiyamaLayoutSettings
        {
            LayeringOnly = true,
            BrandesThreshold = 0,
            MaxNumberOfPassesInOrdering = model.Size > Large ? 3 : 8,
            RandomSeedForOrdering = 0,
        };

        // A node whose arcs all point up, end early or are bypasses must still lie above the end.
        foreach (Node node in nodes)
        {
            if (node != nodes[model.Output] && node.OutEdges.All(edge => earlyEnds.Contains(edge.Target)))
            {
                settings.AddUpDownConstraint(node, nodes[model.Output]);
            }
        }

        new LayeredLayout(graph, settings).Run();
        return Read(DatabaseOf(graph.AlgorithmData), place, graph.Nodes.Count, model.Arcs.Count);
    }

    private static Node NewNode() => new(CurveFactory.CreateRectangle(100, 40, default));

    // The points where arcs pass rows are public types, but the engine that holds them is not. Asking for MSAGL's own
    // curves instead takes several times as long, and they meet in a knot at each busy node.
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_Database")]
    private static extern Database DatabaseOf(
        [UnsafeAccessorType("Microsoft.Msagl.Layout.Layered.LayeredLayoutEngine, Microsoft.Msagl")] object engine);

    private static MapGrid Read(Database database, int[] place, int nodeCount, int arcCount)
    {
        var slots = new Slot?[database.Anchors.Length];
        var nodes = new Slot[place.Length];
        for (int node = 0; node < nodes.Length; node++)
        {
            nodes[node] = SlotOf(place[node]);
        }

        var tracks = new Slot[]?[arcCount];
        foreach (List<PolyIntEdge> parallel in database.Multiedges.Values)
        {
            foreach (PolyIntEdge edge in parallel)
            {
                if (edge.Edge.UserData is int arc)
                {
                    var track = new Slot[edge.LayerEdges.Count + 1];
                    track[0] = SlotOf(edge.LayerEdges[0].Source);
                    for (int step = 1; step < track.Length; step++)
                    {
                        track[step] = SlotOf(edge.LayerEdges[step - 1].Target);
                    }

                    tracks[arc] = track;
                }
            }
        }

        return new MapGrid(InRows([.. slots.OfType<Slot>()]), nodes, tracks);

        Slot SlotOf(int vertex)
        {
            Point origin = database.Anchors[vertex].Origin;
            return slots[vertex] ??= new Slot { X = origin.X, Y = -origin.Y, IsNode = vertex < nodeCount };
        }
    }

    private static List<Slot>[] InRows(List<Slot> slots)
    {
        slots.Sort((a, b) => a.Y == b.Y ? a.X.CompareTo(b.X) : a.Y.CompareTo(b.Y));
        List<List<Slot>> rows = [];
        foreach (Slot slot in slots)
        {
            if (rows.Count == 0 || rows[^1][0].Y != slot.Y)
            {
                rows.Add([]);
            }

            slot.Row = rows.Count - 1;
            rows[^1].Add(slot);
        }

        return [.. rows];
    }
}
