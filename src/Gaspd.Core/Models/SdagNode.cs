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

    /// <summary>Two or more activities that happen here in varying order, each any number of times.</summary>
    Group,
}

/// <summary>A node of an <see cref="Sdag"/>.</summary>
/// <param name="Id">Its index in <see cref="Sdag.Nodes"/>.</param>
/// <param name="Kind">Its role.</param>
/// <param name="Label">The activity's name; null for the input, the output and a group.</param>
/// <param name="Frequency">How often the model expects its cases to pass through it.</param>
public readonly record struct SdagNode(int Id, NodeKind Kind, string? Label, double Frequency)
{
    /// <summary>
    /// How many of a log's events, or cases, are at it; for a group, its visits. Null unless the map was counted on a
    /// log.
    /// </summary>
    public long? Count { get; init; }

    /// <summary>A group's activities, in their usual order. Empty for any other node.</summary>
    public IReadOnlyList<GroupMember> Members
    {
        get => field ?? [];
        internal init => field = EquatableList<GroupMember>.OrNull(value);
    }

    /// <summary>From a visit's first event to its last. Null unless it is a group, and the log has times.</summary>
    public WaitingTime? Time { get; internal init; }

    /// <summary>From the start of each event at it to its end. Null unless the log's events have both.</summary>
    public WaitingTime? Work { get; internal init; }

    /// <summary>The most frequent orders of a counted group's visits, by falling count.</summary>
    internal IReadOnlyList<VisitOrder> Orders
    {
        get => field ?? [];
        init => field = EquatableList<VisitOrder>.OrNull(value);
    }

    /// <summary>The activities that it has: its label, or its members.</summary>
    internal IEnumerable<string> Labels => Label is null ? Members.Select(member => member.Label) : [Label];
}
