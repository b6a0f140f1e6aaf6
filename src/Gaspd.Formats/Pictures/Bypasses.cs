using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>
/// Routes the arcs that the layout left out around the map: out between two rows, along a rail in the margin, and in
/// above the target. Rework runs up the left and skips run down the right. Arcs to one target share a rail.
/// </summary>
internal sealed class Bypasses
{
    private const double Spacing = 4;
    private const double RailSpacing = 7;
    private const double Turn = 6;

    private readonly MapGrid grid;
    private readonly Rail?[] railOfArc;
    private readonly int[] exitOfArc;
    private readonly List<Rail> rails = [];

    // For each row of nodes and each side: the runs out, and the runs in, that cross the gap above that row.
    private readonly int[,] exits;
    private readonly int[,] entries;

    /// <summary>Gives each such arc a track that ends at its label, in the row below its source.</summary>
    public Bypasses(Sdag model, MapGrid grid)
    {
        this.grid = grid;
        (railOfArc, exitOfArc) = (new Rail?[model.Arcs.Count], new int[model.Arcs.Count]);
        (exits, entries) = (new int[grid.Rows.Length, 2], new int[grid.Rows.Length, 2]);
        var railOfTarget = new Rail?[model.Nodes.Count, 2];
        for (int index = 0; index < railOfArc.Length; index++)
        {
            SdagArc arc = model.Arcs[index];
            if (grid.Tracks[index] is null && arc.From != arc.To)
            {
                (Slot from, Slot to) = (grid.Nodes[arc.From], grid.Nodes[arc.To]);
                int side = to.Row > from.Row ? 1 : 0;
                Rail rail = railOfArc[index] = railOfTarget[arc.To, side] ??= NewRail(to, side);
                (rail.FirstRow, rail.LastRow) =
                    (Math.Min(rail.FirstRow, from.Row + 1), Math.Max(rail.LastRow, from.Row + 2));
                exitOfArc[index] = exits[from.Row + 2, side]++;
                var label = new Slot { Row = from.Row + 1, Side = rail.Outwards };
                grid.Rows[label.Row].Add(label);
                grid.Tracks[index] = [from, label];
            }
        }
    }

    public bool Any => rails.Count > 0;

    /// <summary>The height that the gap above a row needs for the runs that cross it.</summary>
    public double RoomAbove(int row)
    {
        int runs = Math.Max(exits[row, 0] + entries[row, 0], exits[row, 1] + entries[row, 1]);
        return runs == 0 ? 0 : 28 + (runs * Spacing);
    }

    /// <summary>
    /// Puts each rail just outside the rows that it passes, short ones innermost. Gives the rails' places.
    /// </summary>
    public IEnumerable<Slot> PlaceRails()
    {
        double[][] reach =
        [
            [.. grid.Rows.Select(row => row.Count == 0 ? double.MinValue : Turn + RailSpacing - row[0].Left)],
            [.. grid.Rows.Select(row =>
                row.Count == 0 ? double.MinValue : Turn + RailSpacing + row[^1].Right + row[^1].Extra)],
        ];
        foreach (Rail rail in rails.OrderBy(rail => rail.LastRow - rail.FirstRow))
        {
            var passed = new ArraySegment<double>(reach[rail.Side], rail.FirstRow, rail.LastRow - rail.FirstRow + 1);
            double distance = passed.Max() + RailSpacing;
            passed.AsSpan().Fill(distance);
            rail.Place.X = rail.Outwards * distance;
        }

        return rails.Select(rail => rail.Place);
    }

    /// <summary>
    /// Continues an arc's path from its label to just above its target. Gives the X at which it arrives.
    /// </summary>
    public double Draw(int arc, SvgPath path, double[] rowHeights)
    {
        (Rail rail, Slot label) = (railOfArc[arc]!, grid.Tracks[arc]![1]);
        double exit = label.Bottom + Turn + (exitOfArc[arc] * Spacing);
        double entry = rail.Target.Y - (rowHeights[rail.Target.Row] / 2) - 16 - (rail.Entry * Spacing);
        double arrival = rail.Target.X + (rail.Outwards * ((rail.Target.Width / 2) - 7));
        (double x, double outwards, double along) =
            (rail.Place.X, rail.Outwards * Turn, Math.Clamp((entry - exit) / 2, -Turn, Turn));
        path.Add('V', exit - Turn).Add('Q', label.X, exit, label.X + outwards, exit);
        path.Add('H', x - outwards).Add('Q', x, exit, x, exit + along);
        path.Add('V', entry - along).Add('Q', x, entry, x - outwards, entry);
        path.Add('H', arrival + outwards).Add('Q', arrival, entry, arrival, entry + Turn);
        return arrival;
    }

    private Rail NewRail(Slot target, int side)
    {
        rails.Add(
            new Rail(target, side, entries[target.Row, side]++) { FirstRow = target.Row - 1, LastRow = target.Row });
        return rails[^1];
    }

    private sealed record Rail(Slot Target, int Side, int Entry)
    {
        public int Outwards => (2 * Side) - 1;

        public Slot Place { get; } = new();

        public int FirstRow { get; set; }

        public int LastRow { get; set; }
    }
}
