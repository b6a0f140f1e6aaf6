using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>Where everything in a model's map goes, in pixels from the top left corner.</summary>
internal sealed class MapLayout
{
    public const double NameSize = 18;
    public const double NumberSize = 14;
    public const double LineHeight = 20;
    public const double LabelHeight = 16;
    public const double LoopReach = 22;
    public const double PortSpacing = 12;

    private const double Margin = 20;

    private readonly Sdag model;

    public MapLayout(Sdag model, MapStyle style, MapGrid grid)
    {
        this.model = model;
        Grid = grid;
        Bypasses = new Bypasses(model, grid);
        Lines = [.. model.Nodes.Select(Caption.Lines)];
        Labels = new Slot[model.Arcs.Count];
        RowHeights = new double[grid.Rows.Length];
        SizeNodes();
        SizeArcs(style);
        RowSpacing.Apply(grid);
        Width = ShiftIntoFrame();
        Height = StackRows();
    }

    public MapGrid Grid { get; }

    public Bypasses Bypasses { get; }

    /// <summary>The lines of each node's name.</summary>
    public IReadOnlyList<string>[] Lines { get; }

    /// <summary>The box of each arc's label. Those of self-loops are not placed yet.</summary>
    public Slot[] Labels { get; }

    public double[] RowHeights { get; }

    public double Width { get; }

    public double Height { get; }

    private void SizeNodes()
    {
        var above = new Dictionary<Slot, int>();
        var below = new Dictionary<Slot, int>();
        foreach (Slot[] track in Grid.Tracks.OfType<Slot[]>())
        {
            below[track[0]] = below.GetValueOrDefault(track[0]) + 1;
            above[track[^1]] = above.GetValueOrDefault(track[^1]) + 1;
        }

        foreach (SdagNode node in model.Nodes)
        {
            Slot box = Grid.Nodes[node.Id];
            double name = 0;
            foreach (string line in Lines[node.Id])
            {
                name = Math.Max(name, TextWidth.Of(line, NameSize));
            }

            double count = TextWidth.Of(Caption.Count(node.Frequency), NumberSize);
            bool activity = node.Kind == NodeKind.Activity;
            double text = activity ? Math.Max(Math.Max(name, count) + 22, 64) : name + count + 30;
            double ports = (Math.Max(above.GetValueOrDefault(box), below.GetValueOrDefault(box)) * PortSpacing) + 26;
            box.Width = 2 * Math.Ceiling(Math.Max(text, ports) / 2);
            box.Height = activity ? (Lines[node.Id].Count * LineHeight) + 24 : 28;
        }
    }

    private void SizeArcs(MapStyle style)
    {
        for (int index = 0; index < Labels.Length; index++)
        {
            SdagArc arc = model.Arcs[index];
            Slot[]? track = Grid.Tracks[index];
            double pull = style.Pull(arc) * style.Pull(arc);
            for (int step = 1; track is not null && step < track.Length - 1; step++)
            {
                // The slot next to each node is in no lane, so that the arc can sweep towards the node.
                track[step].Above = step >= 3 && step < track.Length - 2 ? track[step - 1] : null;
                (track[step].Width, track[step].Pull) = (style.Width(arc), pull);
            }

            Slot label = Labels[index] = track is null ? new Slot() : LabelSlot(track, index);
            double text = Math.Max(
                TextWidth.Of(Caption.Percent(arc.Probability), NumberSize),
                TextWidth.Of(Caption.Count(arc.Frequency), NumberSize));
            (label.Width, label.Height, label.Pull) = (2 * Math.Ceiling((text + 5) / 2), LabelHeight, pull);
            if (arc.From == arc.To)
            {
                Grid.Nodes[arc.From].Extra = LoopReach + label.Width + 2;
            }
        }
    }

    // Near the source, where the arc runs straight and apart from the others. Neighbours take turns, which saves width.
    private Slot LabelSlot(Slot[] track, int arc)
    {
        int step = track.Length < 5 ? 1 : Math.Min(2 + (arc % 2), track.Length - 3);
        return track[0] == Grid.Nodes[model.Arcs[arc].From] ? track[step] : track[^(step + 1)];
    }

    private double ShiftIntoFrame()
    {
        (double left, double right) = (double.MaxValue, double.MinValue);
        List<Slot> slots = [.. Grid.Rows.SelectMany(row => row), .. Bypasses.PlaceRails()];
        foreach (Slot slot in slots)
        {
            (left, right) = (Math.Min(left, slot.Left), Math.Max(right, slot.Right + slot.Extra));
        }

        foreach (Slot slot in slots)
        {
            slot.X += Margin - left;
        }

        return Math.Ceiling(right - left + (2 * Margin));
    }

    // Rows stand farther apart where arcs run far sideways between them, or those arcs would merge into one line.
    private double StackRows()
    {
        var sideways = new double[Grid.Rows.Length];
        foreach (Slot[] track in Grid.Tracks.OfType<Slot[]>())
        {
            for (int step = 1; step < track.Length; step++)
            {
                (Slot upper, Slot lower) = (track[step - 1], track[step]);
                double run = Math.Abs(lower.X - upper.X) - (((upper.IsNode ? upper.Width : 0)
                    + (lower.IsNode ? lower.Width : 0)) / 2);

                // An arc that swerves through its label needs room to turn, or the label could be taken for another's.
                bool swerves = run > -Ports.Corner && track.Length == 3;
                sideways[lower.Row] = Math.Max(sideways[lower.Row], swerves ? run + 130 : run);
            }
        }

        double top = Margin;
        for (int row = 0; row < Grid.Rows.Length; row++)
        {
            foreach (Slot slot in Grid.Rows[row])
            {
                RowHeights[row] = Math.Max(RowHeights[row], slot.Height);
            }

            top += row == 0
                ? 0
                : Math.Max(
                    Math.Round(Math.Min((row % 2 == 0 ? 15 : 8) + (0.09 * sideways[row]), 36)),
                    Bypasses.RoomAbove(row));
            foreach (Slot slot in Grid.Rows[row])
            {
                slot.Y = Math.Round(top + (RowHeights[row] / 2));
            }

            top += RowHeights[row];
        }

        return Math.Ceiling(top + Margin);
    }
}
