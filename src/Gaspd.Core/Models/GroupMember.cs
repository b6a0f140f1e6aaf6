namespace Gaspd.Core.Models;

/// <summary>One of the activities of a group.</summary>
public sealed class GroupMember : IEquatable<GroupMember>
{
    internal GroupMember(string label, long? visits = null, long? count = null) =>
        (Label, Visits, Count) = (label, visits, count);

    /// <summary>The activity's name.</summary>
    public string Label { get; }

    /// <summary>How many of the group's visits have it. Null unless the map was counted on a log.</summary>
    public long? Visits { get; }

    /// <summary>Its events in the group. Null unless the map was counted on a log.</summary>
    public long? Count { get; }

    /// <inheritdoc/>
    public bool Equals(GroupMember? other) => (Label, Visits, Count) == (other?.Label, other?.Visits, other?.Count);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as GroupMember);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Label, Visits, Count);
}
