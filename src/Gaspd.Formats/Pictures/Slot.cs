namespace Gaspd.Formats.Pictures;

/// <summary>A place in one row of a map: a node, or the point where an arc passes the row.</summary>
internal sealed class Slot
{
    public int Row { get; set; }

    /// <summary>Its place in its row, from the left.</summary>
    public int Column { get; set; }

    /// <summary>Slots of one lane have the same <see cref="X"/>.</summary>
    public int Lane { get; set; }

    /// <summary>The slot whose lane this one would like to continue.</summary>
    public Slot? Above { get; set; }

    /// <summary>How much the straightness of the arc through it counts.</summary>
    public double Pull { get; set; }

    public double X { get; set; }

    public double Y { get; set; }

    public double Width { get; set; }

    public double Height { get; set; }

    /// <summary>Room kept free on the right, for a self-loop or a label beside the arc.</summary>
    public double Extra { get; set; }

    /// <summary>For the label of a bypass, the side that its arc leaves by: -1 or 1.</summary>
    public int Side { get; init; }

    /// <summary>Where the map is folded below this slot: the lower and upper corner of its arc's way up.</summary>
    public (Slot Lower, Slot Upper)? Fold { get; set; }

    public bool IsNode { get; init; }

    public double Top => Y - (Height / 2);

    public double Bottom => Y + (Height / 2);

    public double Left => X - (Width / 2);

    public double Right => X + (Width / 2);
}
