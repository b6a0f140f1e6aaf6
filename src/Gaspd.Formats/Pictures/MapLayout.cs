using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>Where everything in a model's map goes, in pixels from the top left corner.</summary>
internal sealed class MapLayout
{
    public const double FontSize = 14;
    public const double LineHeight = 16;
    public const double LoopReach = 17;
    public const double Margin = 10;
    public const double LabelHeight = 14;
    public const double DetailHeight = 10;
    public const double GroupHeader = 21;
    public const double GroupPadding = 8;

    // Leaves room for the note and the legend.
    private const double MinWidth = 660;

    private readonly MapStyle[] styles;

    /// <summary>Places the grid, with room for the words and lines of each of the styles.</summary>
    public MapLayout(MapFlow flow, MapGrid grid, params MapStyle[] styles)
    {
        (Flow, Grid, this.styles) = (flow, grid, styles);
        Bypasses = new Bypasses(Model, grid);
        Lines = [.. Model.Nodes.Select(node => Caption.Lines(Caption.Name(node)))];
        Labels = new Slot[Model.Arcs.Count];
        RowHeights = new double[grid.Rows.Length];
        SizeNodes();
        SizeArcs();
        RowSpacing.Apply(grid);
        UpperPorts = Ports.Of(grid.Tracks, flow.IsMain, upper: true);
        LowerPorts = Ports.Of(grid.Tracks, flow.IsMain, upper: false);
        StackRows();
        (Width, Height) = ShiftIntoFrame(Bypasses.Any ? Bypasses.PlaceRails() : Folding.Apply(grid));
        PlaceSideLabels();
    }

    public MapFlow Flow { get; }

    public Sdag Model => Flow.Model;

    public MapGrid Grid { get; }

    public Bypasses Bypasses { get; }

    /// <summary>The lines of each node's name.</summary>
    public IReadOnlyList<string>[] Lines { get; }

    /// <summary>The box of each arc's label.</summary>
    public Slot[] Labels { get; }

    /// <summary>Where each arc meets its upper node, from that node's middle.</summary>
    public double[] UpperPorts { get; }

    public double[] LowerPorts { get; }

    public double[] RowHeights { get; }

    public double Width { get; }

    /// <summary>Without the note.</summary>
    public double Height { get; }

    public static MapLayout Of(MapFlow flow, params MapStyle[] styles) => new(flow, MapGrid.Of(flow), styles);

    /// <summary>The small end that an arc has to itself, if any.</summary>
    public Slot? EarlyEnd(int arc) =>
        Model.Arcs[arc].To == Model.Output && Grid.Tracks[arc]![^1] is { IsNode: true } end
            && end != Grid.Nodes[Model.Output] ? end : null;

    /// <summary>Whether an arc's label stands to the right of it, rather than on it.</summary>
    public bool IsLabelBeside(int arc) => Grid.Tracks[arc] is null || StraightTrack(arc) is not null;

    private void SizeNodes()
    {
        var above = new Dictionary<Slot, int>();
        var below = new Dictionary<Slot, int>();
        foreach (Slot[] track in Grid.Tracks.OfType<Slot[]>())
        {
            below[track[0]] = below.GetValueOrDefault(track[0]) + 1;
            above[track[^1]] = above.GetValueOrDefault(track[^1]) + 1;
        }

        foreach (SdagNode node in Model.Nodes)
        {
            Slot box = Grid.Nodes[node.Id];
            double name = Lines[node.Id].Max(line => TextWidth.Of(line, FontSize));
            double numbers = styles.Max(style => TextWidth.Of(style.Nodes[node.Id].Numbers, FontSize));
            bool activity = node.Kind == NodeKind.Activity;
            double text = activity ? Math.Max(Math.Max(name, numbers) + 14, 56) : name + numbers + 30;
            foreach (GroupRow row in styles.SelectMany(style => style.Nodes[node.Id].Rows))
            {
                double member = row.Lines.Max(line => TextWidth.Of(line, FontSize));
                text = Math.Max(text, member + TextWidth.Of(row.Count, FontSize) + 12 + (2 * GroupPadding));
            }

            // The main path takes the middle, and all other arcs may be on one side of it.
            int arcs = Math.Max(above.GetValueOrDefault(box), below.GetValueOrDefault(box));
            double ports =
                ((arcs - 1) * Ports.Spacing * (Flow.MainNodes.Contains(node.Id) ? 2 : 1)) + (2 * Ports.Corner);
            box.Width = 2 * Math.Ceiling(Math.Max(text, ports) / 2);
            box.Height = activity ? (Lines[node.Id].Count * LineHeight) + 18
                : node.IsTerminal ? 22
                : GroupHeader + (styles[0].Nodes[node.Id].Rows.Sum(row => row.Lines.Count) * LineHeight) + 5;
        }
    }

    private void SizeArcs()
    {
        for (int index = 0; index < Labels.Length; index++)
        {
            (SdagArc arc, Slot[]? track) = (Model.Arcs[index], Grid.Tracks[index]);
            double pull = Flow.Pull(index) * Flow.Pull(index);
            double thickness = styles.Max(style => style.Arcs[index].Width);
            for (int step = 1; track is not null && step < track.Length - 1; step++)
            {
                // The slot next to each node is in no lane, so that the arc can sweep towards the node.
                track[step].Above = step >= 3 && step < track.Length - 2 ? track[step - 1] : null;
                (track[step].Width, track[step].Pull) = (thickness, pull);
            }

            double text = styles.Max(style => style.Arcs[index].LabelWidth(oneLine: IsLabelBeside(index)));
            bool twoLines = !IsLabelBeside(index) && styles.Any(style => style.Arcs[index].Detail != "");
            Slot label = Labels[index] = IsLabelBeside(index) ? new Slot() : LabelSlot(track!, index);
            (label.Width, label.Pull) = (2 * Math.Ceiling((text + 3) / 2), pull);
            label.Height = LabelHeight + (twoLines ? DetailHeight : 0);
            if (EarlyEnd(index) is Slot end)
            {
                (end.Width, end.Height) = (40, 20);
            }
            else if (arc.From == arc.To)
            {
                Grid.Nodes[arc.From].Extra = LoopReach + label.Width + 1;
            }
            else if (StraightTrack(index) is not null)
            {
                // The main path is one lane, nodes and all. Its labels stand beside it, so that its line is unbroken.
                for (int step = 1; step < track!.Length; step++)
                {
                    (track[step].Above, track[step].Pull) = (track[step - 1], 1e9);
                }

                (track[1].Width, track[1].Extra, track[1].Pull) = (12, label.Width, 1e9);
            }
        }
    }

    private Slot[]? StraightTrack(int arc) =>
        Flow.IsMain[arc] && Grid.Tracks[arc] is { Length: > 2 } track ? track : null;

    // Near the source, where the arc runs straight and apart from the others.
    private Slot LabelSlot(Slot[] track, int arc)
    {
        int step = track.Length < 5 ? 1 : 2;
        return track[0] == Grid.Nodes[Model.Arcs[arc].From] ? track[step] : track[^(step + 1)];
    }

    // Rows stand farther apart where arcs run far sideways between them, or those arcs would merge into one line.
    private void StackRows()
    {
        double[] gaps = [.. Grid.Rows.Select(_ => 3.0)];
        foreach ((int row, List<Slot> slots) in Grid.Rows.Index())
        {
            RowHeights[row] = slots.Aggregate(LabelHeight, (height, slot) => Math.Max(height, slot.Height));
        }

        for (int arc = 0; arc < Labels.Length; arc++)
        {
            Slot[] track = Grid.Tracks[arc] ?? [];
            for (int step = 1; step < track.Length; step++)
            {
                (Slot upper, Slot lower) = (track[step - 1], track[step]);
                double run = Math.Abs(
                    lower.X + (lower.IsNode ? LowerPorts[arc] : 0) - upper.X - (upper.IsNode ? UpperPorts[arc] : 0));
                bool arrow = track[0] == Grid.Nodes[Model.Arcs[arc].From] ? lower.IsNode : upper.IsNode;

                // A tall row of labels gives an arc some of the room that it needs.
                double spare = (RowHeights[lower.Row % 2 == 1 ? lower.Row : upper.Row] - LabelHeight) / 2;
                double sweep = Math.Max(Math.Min(1.3 * Math.Sqrt(run), 26) - spare, 0);
                double gap = (arrow && StraightTrack(arc) is null ? 9 : 3) + sweep;
                gaps[lower.Row] = Math.Max(gaps[lower.Row], Math.Round(gap));
            }
        }

        double top = 0;
        for (int row = 0; row < Grid.Rows.Length; row++)
        {
            top += row == 0 ? 0 : Math.Max(gaps[row], Bypasses.RoomAbove(row));
            foreach (Slot slot in Grid.Rows[row])
            {
                slot.Y = Math.Round(top + (RowHeights[row] / 2));
            }

            top += RowHeights[row];
        }
    }

    private (double Width, double Height) ShiftIntoFrame(IEnumerable<Slot> others)
    {
        List<Slot> slots = [.. Grid.Rows.SelectMany(row => row), .. others];
        (double left, double right) = (slots.Min(slot => slot.Left), slots.Max(slot => slot.Right + slot.Extra));
        double width = Math.Max(Math.Ceiling(right - left + (2 * Margin)), MinWidth);
        foreach (Slot slot in slots)
        {
            (slot.X, slot.Y) = (Math.Round(slot.X + ((width - left - right) / 2)), slot.Y + Margin);
        }

        return (width, Math.Ceiling(slots.Max(slot => slot.Bottom) + Margin));
    }

    private void PlaceSideLabels()
    {
        for (int arc = 0; arc < Labels.Length; arc++)
        {
            bool loop = Grid.Tracks[arc] is null;
            if ((loop ? Grid.Nodes[Model.Arcs[arc].From] : StraightTrack(arc)?[1]) is Slot beside)
            {
                Labels[arc].X = beside.Right + (loop ? LoopReach + 1 : 0) + (Labels[arc].Width / 2);
                Labels[arc].Y = beside.Y;
            }
        }
    }
}
