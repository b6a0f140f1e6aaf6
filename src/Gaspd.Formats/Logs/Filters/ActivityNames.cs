using Gaspd.Core;
using Gaspd.Core.Cases;

namespace Gaspd.Formats.Logs.Filters;

/// <summary>Looks up the activities that an option's LIST names.</summary>
internal static class ActivityNames
{
    /// <exception cref="BadInputException">The log lacks one of them.</exception>
    public static int[] CodesOf(this CaseTable table, string option, string list)
    {
        Dictionary<string, int> codes =
            table.Activities.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return [.. ValueList.Split(option, list).Select(NameDecoder.Composed).Select(name =>
            codes.TryGetValue(name, out int code) ? code : throw Unknown(option, name, table.Activities))];
    }

    /// <summary>For each activity, whether the list names it. Null without a list.</summary>
    /// <exception cref="BadInputException">The log lacks one of them.</exception>
    public static bool[]? MembersOf(this CaseTable table, string option, string? list)
    {
        bool[]? members = list is null ? null : new bool[table.Activities.Count];
        foreach (int code in list is null ? [] : table.CodesOf(option, list))
        {
            members![code] = true;
        }

        return members;
    }

    private static BadInputException Unknown(string option, string name, IReadOnlyList<string> activities) => new(
        $"--{option} names {Wording.Quote(name)}, but the log has no such activity. "
        + $"{Wording.Suggest(name, activities)}It has {Wording.List(activities.Order(StringComparer.Ordinal))}.");
}
