using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>
/// Draws arcs as SVG path data. An arc runs straight down past every row of nodes, so it never cuts one.
/// </summary>
internal sealed class ArcCurves(MapLayout layout)
{
    private const double CornerRadius = 10;

    /// <summary>The arc's line and its arrowheads.</summary>
    public (string Line, string Head) Of(int index, double thickness)
    {
        SdagArc arc = layout.Model.Arcs[index];
        (Slot from, Slot to) = (layout.Grid.Nodes[arc.From], layout.Grid.Nodes[arc.To]);
        double head = Math.Round(4.8 + (0.8 * thickness));
        return layout.Grid.Tracks[index] switch
        {
            null => Loop(from, head),
            [_, _] => Around(index, from, to, head),
            Slot[] track => Along(track, index, downwards: track[0] == from, head),
        };
    }

    private (string, string) Along(Slot[] track, int arc, bool downwards, double head)
    {
        var path = new SvgPath();
        double x = Math.Round(track[0].X + layout.UpperPorts[arc]);
        double y = track[0].Bottom + (downwards ? 0 : head - 1);
        (string tip, string onTheWay) = (Head(x, track[0].Bottom, 0, -1, head), "");
        path.Add('M', x, y);
        for (int step = 1; step < track.Length; step += 2)
        {
            (Slot above, Slot middle, Slot below) = (track[step - 1], track[step], track[step + 1]);
            double middleX = Snap(middle.X, x);
            double endX = Snap(below.X + (below.IsNode ? layout.LowerPorts[arc] : 0), middleX);
            double bottom = below.IsNode ? below.Top - (downwards ? head - 1 : 0) : double.MaxValue;
            double leave = Math.Max(y, above.Y + (layout.RowHeights[above.Row] / 2));
            if (middle.Fold is (Slot lower, Slot upper))
            {
                double turn = (leave + middle.Y) / 2;
                middleX = above.IsNode || middle.Height > 0 ? middleX : x;
                path.Add('V', leave).Add('C', x, turn, middleX, turn, middleX, middle.Y);
                AppendFold(path, middleX, lower, upper, endX);

                // Arrows side by side would cover each other, so each stands a little lower than its neighbour.
                onTheWay += Head(lower.X, (0.3 * lower.Y) + (3 * upper.Y), 0, downwards ? -1 : 1, head + 1);
                y = upper.Y;
            }
            else if (middleX != x || endX != x)
            {
                double arrive = Math.Min(bottom, below.Y - (layout.RowHeights[below.Row] / 2));
                AppendBend(path, (x, leave), (middleX, middle.Y), (endX, arrive), labelled: middle.Height > 0);
            }

            (x, y) = (endX, below.IsNode ? bottom : y);
        }

        path.Add('V', y);
        return (path.ToString(), (downwards ? Head(x, track[^1].Top, 0, 1, head) : tip) + onTheWay);
    }

    // From the foot of one column to the head of the next.
    private static void AppendFold(SvgPath path, double fromX, Slot lower, Slot upper, double toX)
    {
        (double low, double high) =
            (Math.Min(CornerRadius, (lower.X - fromX) / 2), Math.Min(CornerRadius, (toX - upper.X) / 2));
        path.Add('V', lower.Y - low).Add('Q', fromX, lower.Y, fromX + low, lower.Y);
        path.Add('H', lower.X - low).Add('Q', lower.X, lower.Y, lower.X, lower.Y - low);
        path.Add('V', upper.Y + high).Add('Q', upper.X, upper.Y, upper.X + high, upper.Y);
        path.Add('H', toX - high).Add('Q', toX, upper.Y, toX, upper.Y + high);
    }

    // Two cubics that start and end vertically. They share a slope in the middle, unless the arc turns back there.
    private static void AppendBend(
        SvgPath path, (double X, double Y) start, (double X, double Y) middle, (double X, double Y) end, bool labelled)
    {
        (double before, double after) = (middle.X - start.X, end.X - middle.X);
        (double rise, double fall) = (middle.Y - start.Y, end.Y - middle.Y);
        double slope = before * after > 0
            ? 2 * Math.Sign(before) * Math.Min(Math.Abs(before) / rise, Math.Abs(after) / fall)
            : 0;
        slope = labelled ? Math.Clamp(slope, -0.5, 0.5) : slope;
        path.Add('V', start.Y);
        path.Add(
            'C',
            start.X,
            start.Y + (0.5 * rise),
            middle.X - (0.4 * rise * slope),
            middle.Y - ((slope == 0 ? 0.65 : 0.4) * rise),
            middle.X,
            middle.Y);
        path.Add(
            'C',
            middle.X + (0.4 * fall * slope),
            middle.Y + ((slope == 0 ? 0.65 : 0.4) * fall),
            end.X,
            end.Y - (0.5 * fall),
            end.X,
            end.Y);
    }

    private static (string, string) Loop(Slot node, double head)
    {
        (double side, double reach) = (node.Right, node.Right + MapLayout.LoopReach + 2);
        var path = new SvgPath();
        path.Add('M', side, node.Y - 9);
        path.Add('C', reach, node.Y - 13, reach, node.Y + 9, side + head - 1, node.Y + 8);
        return (path.ToString(), Head(side, node.Y + 8, -1, 0, head));
    }

    private (string, string) Around(int arc, Slot from, Slot to, double head)
    {
        (Slot label, double x) = (layout.Labels[arc], from.X + layout.UpperPorts[arc]);
        double leave = from.Y + (layout.RowHeights[from.Row] / 2);
        SvgPath path = new SvgPath().Add('M', x, from.Bottom).Add('V', leave);
        path.Add('C', x, (leave + label.Top) / 2, label.X, (leave + label.Top) / 2, label.X, label.Y);
        double arrival = layout.Bypasses.Draw(arc, path, layout.RowHeights);
        return (path.Add('V', to.Top - head + 1).ToString(), Head(arrival, to.Top, 0, 1, head));
    }

    // A triangle with its tip at the point, heading along the unit vector.
    private static string Head(double x, double y, int alongX, int alongY, double length)
    {
        (double baseX, double baseY, double half) =
            (Math.Round(x) - (alongX * length), Math.Round(y) - (alongY * length), Math.Round(0.58 * length));
        var path = new SvgPath();
        path.Add(
            'M',
            x,
            y,
            baseX - (alongY * half),
            baseY - (alongX * half),
            baseX + (alongY * half),
            baseY + (alongX * half));
        return path.Add('Z').ToString();
    }

    private static double Snap(double x, double previous) => Math.Abs(x - previous) < 3 ? previous : Math.Round(x);
}
