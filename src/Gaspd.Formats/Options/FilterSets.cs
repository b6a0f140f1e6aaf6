using Gaspd.Core;
using Gaspd.Formats.Logs;

namespace Gaspd.Formats.Options;

/// <summary>
/// Reads <c>--filter</c>. An option has one value, so this is how a case is asked to have both A and B, or how filters
/// are added to those that a run has already.
/// </summary>
internal static class FilterSets
{
    /// <summary>Each item of the LIST is the query of a URL, with options that choose cases.</summary>
    /// <exception cref="BadInputException">An item holds anything else.</exception>
    public static IReadOnlyList<LogOptions> Parse(string list) =>
        [.. ValueList.Split("filter", list).Select(query =>
            RunOptions.Parse(Options(query)).Log is { HasUnusedClock: false } filters
                ? filters
                : throw new BadInputException("In --filter, start and stop need longer-than or shorter-than."))];

    /// <summary>The options of one item.</summary>
    /// <inheritdoc cref="Parse" path="/exception"/>
    public static IEnumerable<KeyValuePair<string, string>> Options(string query) => query.Split('&').Select(pair =>
        pair.Split('=', 2) is [string name, [_, ..] value] && ChoosesCases(OptionTable.Find(name))
            ? KeyValuePair.Create(name, Uri.UnescapeDataString(value.Replace('+', ' ')))
            : throw new BadInputException(
                "--filter takes options that choose cases, such as with=Pay&from=2025-03-01, "
                + $"not {Wording.Quote(pair)}."));

    private static bool ChoosesCases(RunOption? option) =>
        option is { Group: OptionGroups.Filters, Name: not ("filter" or "hide" or "merge-repeats" or "as-of") };
}
