namespace Gaspd.Core.Models;

/// <summary>The role of a node in an <see cref="Sdag"/>.</summary>
public enum NodeKind
{
    /// <summary>Where every case starts.</summary>
    Input,

    /// <summary>One occurrence of an activity in the map.</summary>
    Activity,

    /// <summary>Where every case ends.</summary>
    Output,
}

/// <summary>A node of an <see cref="Sdag"/>.</summary>
/// <param name="Id">Its index in <see cref="Sdag.Nodes"/>.</param>
/// <param name="Kind">Its role.</param>
/// <param name="Label">The activity's name; null for the input and the output.</param>
/// <param name="Frequency">How often the model expects its cases to pass through it.</param>
public readonly record struct SdagNode(int Id, NodeKind Kind, string? Label, double Frequency)
{
    /// <summary>How many of a log's events, or cases, are at it. Null unless the map was counted on a log.</summary>
    public long? Count { get; init; }
}
