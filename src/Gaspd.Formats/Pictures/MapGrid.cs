using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>
/// What is in which row of a map, and in what order. Even rows hold the nodes, and odd rows the arcs' labels.
/// </summary>
/// <param name="Rows">From top to bottom, each from left to right.</param>
/// <param name="Nodes">The slot of each node.</param>
/// <param name="Tracks">
/// For each arc, one slot per row from its upper node to its lower one. Null for a self-loop. A bypass has its source
/// and its label.
/// </param>
internal sealed record MapGrid(List<Slot>[] Rows, Slot[] Nodes, Slot[]?[] Tracks)
{
    // MSAGL's time grows with the square of the size. This is several times the largest model that a front can hold.
    private const int MaxLayeredSize = 30_000;

    /// <summary>
    /// The model's size alone chooses the method, so a model gives the same picture on every machine.
    /// </summary>
    public static MapGrid Of(MapFlow flow) => flow.Model.Size <= MaxLayeredSize ? MsaglGrid.Of(flow) : Column(flow);

    /// <summary>
    /// One node per row, with a bypass for every arc but those to the next row: the grid that needs no layout.
    /// </summary>
    public static MapGrid Column(MapFlow flow)
    {
        (Sdag model, int[] order) = (flow.Model, flow.Order);
        var grid =
            new MapGrid(new List<Slot>[(2 * order.Length) - 1], new Slot[order.Length], new Slot[model.Arcs.Count][]);
        for (int row = 0; row < grid.Rows.Length; row++)
        {
            grid.Rows[row] = row % 2 == 0 ? [grid.Nodes[order[row / 2]] = new Slot { Row = row, IsNode = true }] : [];
        }

        for (int arc = 0; arc < grid.Tracks.Length; arc++)
        {
            (Slot from, Slot to) = (grid.Nodes[model.Arcs[arc].From], grid.Nodes[model.Arcs[arc].To]);
            if (to.Row == from.Row + 2)
            {
                var label = new Slot { Row = from.Row + 1 };
                grid.Rows[label.Row].Add(label);
                grid.Tracks[arc] = [from, label, to];
            }
        }

        return grid;
    }
}
