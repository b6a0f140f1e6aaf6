using Gaspd.Core.Cases;

namespace Gaspd.Formats.Logs;

/// <summary>What an attribute holds, in the whole file.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Kind">text, number or date.</param>
/// <param name="Distinct">The number of its values. Null if there were too many to count.</param>
/// <param name="Values">The most frequent. Without <paramref name="Distinct"/>, those among the first seen.</param>
internal sealed record AttributeSummary(string Name, string Kind, int? Distinct, IReadOnlyList<ValueCount> Values)
{
    public static AttributeSummary[] Of(CaseTable table) =>
        [.. Listed(table).Select(attribute => Of(attribute, top: 10))];

    /// <summary>The attributes that are no more than that.</summary>
    public static IEnumerable<AttributeColumn> Listed(CaseTable table) =>
        table.Attributes.Where(attribute => attribute.Role == AttributeRole.Ordinary);

    public static AttributeSummary Of(AttributeColumn attribute, int top)
    {
        int[] codes = [.. Enumerable.Range(0, attribute.Values.Count).Where(attribute.IsValue)];
        return new(
            attribute.Name,
            attribute.Typed.Value.Kind.ToString().ToLowerInvariant(),
            attribute.HasMoreValues ? null : codes.Length,
            [.. codes.OrderByDescending(code => attribute.Counts[code]).Take(top)
                .Select(code =>
                    new ValueCount(attribute.Text(code), attribute.HasMoreValues ? null : attribute.Counts[code]))]);
    }
}

/// <summary>A value, and the number of rows, events or traces that have it, if all were counted.</summary>
internal sealed record ValueCount(string Value, int? Count);
