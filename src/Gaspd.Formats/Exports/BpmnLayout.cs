using System.Drawing;
using Gaspd.Core.Models;
using Gaspd.Formats.Pictures;

namespace Gaspd.Formats.Exports;

/// <summary>
/// Lays a BPMN diagram out from left to right, with square flows. It is the grid of a map turned on its side: a row of
/// slots is a column here, and a slot's X is its height.
/// </summary>
internal sealed class BpmnLayout
{
    private const int TaskWidth = 124;
    private const int Padding = 16;
    private const int GroupTitle = 28;
    private const int Channel = 10;
    private const int Margin = 60;

    private readonly BpmnGraph graph;
    private readonly MapGrid grid;
    private readonly Size[] sizes;

    // By row: where a column's middle is, and the flows that turn in a gap.
    private readonly int[] columns;
    private readonly List<Turn>[] turns;

    // The stretch of its column that an element's flows take up, above and below it.
    private readonly Dictionary<Slot, (double Top, double Bottom)> reaches = [];

    public BpmnLayout(BpmnGraph graph)
    {
        var flow = new MapFlow(graph.Flows);
        (this.graph, grid, sizes) = (graph, MapGrid.Of(flow), [.. graph.Elements.Select(SizeOf)]);
        (columns, turns) = (new int[grid.Rows.Length + 1], [.. grid.Rows.Select(_ => new List<Turn>()), []]);
        int rail = SpaceLanes(flow);
        List<Func<Point>>[] routes = [.. graph.Flows.Arcs.Select((arc, index) =>
            grid.Tracks[index] is Slot[] track ? Along(arc, track) : Around(arc, rail += Channel))];
        SpaceColumns();
        Shapes = [.. grid.Nodes.Zip(sizes, (slot, size) =>
            new Rectangle(new Point(columns[slot.Row], (int)slot.X) - (size / 2), size))];
        Routes = [.. routes.Select(route => Corners([.. route.Select(point => point())]))];
    }

    /// <summary>By element.</summary>
    public Rectangle[] Shapes { get; }

    /// <summary>The waypoints of each flow.</summary>
    public Point[][] Routes { get; }

    /// <summary>A group's members, from its top left corner. They fill a block that is about square.</summary>
    public static Rectangle[] MembersOf(SdagNode group)
    {
        int across = (int)Math.Ceiling(Math.Sqrt(group.Members.Count / 3.0));
        int height = group.Members.Max(member => TaskHeight(member.Label));
        return [.. group.Members.Select((_, index) => new Rectangle(
            Padding + (index % across * (TaskWidth + Padding)),
            GroupTitle + (index / across * (height + Padding)),
            TaskWidth,
            height))];
    }

    private static Size SizeOf(BpmnElement element) => element.Kind switch
    {
        BpmnKind.Task => new Size(TaskWidth, TaskHeight(element.Node.Label!)),
        BpmnKind.Group => (Size)new Point(MembersOf(element.Node).Aggregate(Rectangle.Union).Size)
            + new Size(2 * Padding, 2 * GroupTitle),
        _ => element.IsGateway ? new Size(50, 50) : new Size(36, 36),
    };

    private static int TaskHeight(string name) =>
        Math.Max(60, 30 + (14 * (int)Math.Ceiling(TextWidth.Of(name, 14) / (TaskWidth - Padding))));

    // Drops the points at which a route does not turn.
    private static Point[] Corners(Point[] route)
    {
        Point[] points = [.. route.Where((point, index) => index == 0 || point != route[index - 1])];
        return [.. points.Where((_, index) => index == 0 || index == points.Length - 1
            || (points[index - 1].X != points[index + 1].X && points[index - 1].Y != points[index + 1].Y))];
    }

    // Gives the height below which nothing lies.
    private int SpaceLanes(MapFlow flow)
    {
        foreach ((Slot slot, Size size) in grid.Nodes.Zip(sizes))
        {
            (slot.Width, slot.Height) = (size.Height + (2 * Padding), size.Width);
        }

        foreach ((int arc, Slot[]? track) in grid.Tracks.Index())
        {
            for (int step = 1; track is not null && step < track.Length - (flow.IsMain[arc] ? 0 : 1); step++)
            {
                Slot slot = track[step];
                slot.Above = flow.IsMain[arc] || step > 1 ? track[step - 1] : null;
                slot.Pull = flow.IsMain[arc] ? 1e9 : flow.Pull(arc);
                slot.Width = slot.IsNode ? slot.Width : Padding;
            }
        }

        RowSpacing.Apply(grid);
        Slot[] slots = [.. grid.Rows.SelectMany(row => row)];
        double top = slots.Min(slot => slot.Left);
        Array.ForEach(slots, slot => slot.X = Math.Round(slot.X - top + Margin));

        // An element that misses the line of its flow by a few pixels would put a kink in it.
        foreach (Slot[] track in grid.Tracks.OfType<Slot[]>().OrderBy(track => track[0].Row))
        {
            for (int step = 2; step < track.Length; step += 2)
            {
                bool near = Math.Abs(track[step].X - track[step - 2].X) < Channel && track[step].Pull < 1e9;
                track[step].X = near ? track[step - 2].X : track[step].X;
            }
        }

        return (int)slots.Max(slot => slot.Right);
    }

    private void SpaceColumns()
    {
        for (int row = 0, x = Margin; row < columns.Length; row++)
        {
            // Of two flows that turn the same way, the one that is further that way turns first, so they do not cross.
            foreach ((int index, Turn turn) in turns[row].OrderBy(turn => turn.To > turn.From ? -turn.From : turn.From)
                .Index())
            {
                turn.X = x + 20 + (index * Channel);
            }

            int width = row % 2 == 0
                ? (int)grid.Rows[row].Max(slot => slot.Height)
                : 36 + (turns[row].Count * Channel);
            (columns[row], x) = (x + (width / 2), x + width);
        }
    }

    // The points are worked out later, since the width of each gap depends on how many flows turn in it.
    private List<Func<Point>> Along(SdagArc arc, Slot[] track)
    {
        bool forwards = track[0] == grid.Nodes[arc.From];
        (int left, int right) = forwards ? (arc.From, arc.To) : (arc.To, arc.From);
        bool leftBends = !forwards || graph.Elements[left].IsGateway;
        bool rightBends = !forwards || graph.Elements[right].IsGateway;
        int[] heights = [.. track.Where((_, step) => step % 2 == 0).Select(slot => (int)slot.X)];
        int? between = !forwards && track.Length == 3 ? (int)track[1].X : null;
        List<Func<Point>> route = Attach(left, +1, leftBends, forwards, between ?? heights[1], out heights[0]);
        List<Func<Point>> end = Attach(right, -1, rightBends, forwards, heights[^2], out heights[^1]);
        for (int gap = 1; gap < heights.Length; gap++)
        {
            route.AddRange(TurnIn(track[(2 * gap) - 1].Row, heights[gap - 1], heights[gap]));
        }

        route.AddRange(end.AsEnumerable().Reverse());
        return forwards ? route : [.. route.AsEnumerable().Reverse()];
    }

    /// <summary>
    /// The points from an element's edge to the height at which a flow crosses the next gap. A gateway's flows, and
    /// those that run backwards, meet the top or the bottom, which keeps them off the line that runs through it.
    /// </summary>
    private List<Func<Point>> Attach(int element, int side, bool bends, bool forwards, int towards, out int height)
    {
        (Slot slot, Size half) = (grid.Nodes[element], sizes[element] / 2);
        int y = height = (int)slot.X;
        bool far = Math.Abs(towards - y) >= half.Height + Channel;
        bool clear = far && bends && IsClear(slot, towards);

        // Flows into a join have no names, so they may share its side.
        if (!bends || (forwards && (!far || (side < 0 && !clear))))
        {
            return [() => new Point(columns[slot.Row] + (side * half.Width), y)];
        }

        int down = towards < y ? -1 : 1;
        int turn = height = clear ? towards : y + (down * (half.Height + Padding));
        (double top, double bottom) = reaches.GetValueOrDefault(slot, (slot.Left, slot.Right));
        reaches[slot] = (Math.Min(top, turn), Math.Max(bottom, turn));
        return [() => new Point(columns[slot.Row], y + (down * half.Height)), () => new Point(columns[slot.Row], turn)];
    }

    // Whether a flow can run up or down a column, and turn there, without meeting an element or sharing a line.
    private bool IsClear(Slot slot, int towards) => grid.Rows[slot.Row].All(other => other == slot || (other.IsNode
        ? reaches.GetValueOrDefault(other, (other.Left, other.Right)) is var (top, bottom)
            && (bottom < Math.Min(slot.X, towards) || top > Math.Max(slot.X, towards))
        : Math.Abs(other.X - towards) >= Channel / 2));

    // A flow that the layout left out runs below the diagram.
    private List<Func<Point>> Around(SdagArc arc, int rail) =>
    [
        .. Attach(arc.From, +1, bends: false, forwards: true, rail, out int from),
        .. TurnIn(grid.Nodes[arc.From].Row + 1, from, rail),
        .. TurnIn(grid.Nodes[arc.To].Row - 1, rail, (int)grid.Nodes[arc.To].X),
        .. Attach(arc.To, -1, bends: false, forwards: true, rail, out _),
    ];

    private Func<Point>[] TurnIn(int row, int from, int to)
    {
        if (from == to)
        {
            return [];
        }

        var turn = new Turn(from, to);
        turns[row].Add(turn);
        return [() => new Point(turn.X, from), () => new Point(turn.X, to)];
    }

    /// <summary>An upright part of a flow, between two columns.</summary>
    private sealed record Turn(int From, int To)
    {
        public int X { get; set; }
    }
}
