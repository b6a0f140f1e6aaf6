using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>A row in a group's box: a member, or those that are folded away, which have no label.</summary>
internal sealed record GroupRow(string? Label, IReadOnlyList<string> Lines, string Count, string Ink = MapStyle.DarkInk)
{
    private const int MaxRows = 8;

    /// <summary>The members in their usual order. Of a long list, the most frequent and then the rest.</summary>
    /// <param name="group">Gives the counts.</param>
    /// <param name="arranged">The same group as it was laid out, which chooses the rows.</param>
    public static GroupRow[] Of(SdagNode group, SdagNode arranged)
    {
        HashSet<string> listed = [.. arranged.Members.OrderByDescending(member => member.Count)
            .Take(arranged.Members.Count > MaxRows ? MaxRows - 1 : MaxRows).Select(member => member.Label)];
        ILookup<bool, GroupMember> members = group.Members.ToLookup(member => listed.Contains(member.Label));
        IEnumerable<GroupRow> rows =
            members[true].Select(member => new GroupRow(member.Label, Caption.Lines(member.Label), Events([member])));
        return members[false].Count() is > 0 and int rest
            ? [.. rows, new(null, [$"and {Caption.Whole(rest)} more"], Events(members[false]), MapStyle.SoftInk)]
            : [.. rows];
    }

    private static string Events(IEnumerable<GroupMember> members) =>
        members.All(member => member.Count is not null) ? Caption.Whole(members.Sum(member => member.Count ?? 0)) : "";
}
