namespace Gaspd.Core.Measures;

/// <summary>One row of a breakdown.</summary>
/// <param name="Value">What its cases share, as text. Null for the cases without a value.</param>
internal sealed record CaseGroup(string? Value)
{
    /// <summary>For a range of numbers: its lower bound, which is in it. Null where it has none.</summary>
    public double? From { get; init; }

    /// <summary>For a range of numbers: its upper bound, which is not in it. Null where it has none.</summary>
    public double? To { get; init; }

    /// <summary>For a period: its first day, and the day after its last.</summary>
    public (DateOnly First, DateOnly End)? Days { get; init; }

    /// <summary>For the row that holds all rarer values: their number.</summary>
    public int? OtherValues { get; init; }
}

/// <summary>A division of a selection's cases.</summary>
/// <param name="Groups">The groups, in the order in which to show them.</param>
/// <param name="GroupOf">The group of each case, by its place in the selection.</param>
internal sealed record CaseGroups(IReadOnlyList<CaseGroup> Groups, int[] GroupOf)
{
    /// <summary>The group of a case without a value, until <see cref="Of"/> has made one.</summary>
    public const int None = -1;

    /// <summary>Adds a last group for the cases without a value, if there are any.</summary>
    public static CaseGroups Of(IReadOnlyList<CaseGroup> groups, int[] groupOf)
    {
        bool lacking = groupOf.Contains(None);
        groupOf.AsSpan().Replace(None, groups.Count);
        return new(lacking ? [.. groups, new CaseGroup(null)] : groups, groupOf);
    }

    /// <summary>The places of each group's cases.</summary>
    public IEnumerable<ReadOnlyMemory<int>> Members()
    {
        (int[] ends, int[] members) = (new int[Groups.Count + 2], new int[GroupOf.Length]);
        Array.ForEach(GroupOf, group => ends[group + 2]++);
        for (int group = 2; group < ends.Length; group++)
        {
            ends[group] += ends[group - 1];
        }

        for (int index = 0; index < GroupOf.Length; index++)
        {
            members[ends[GroupOf[index] + 1]++] = index;
        }

        return Groups.Select((_, group) => (ReadOnlyMemory<int>)members.AsMemory(ends[group]..ends[group + 1]));
    }
}
