using System.Text;
using System.Text.RegularExpressions;
using Gaspd.Core;
using Gaspd.Core.Cases;
using Gaspd.Core.Times;
using Gaspd.Formats.Logs.Attributes;

namespace Gaspd.Formats.Logs.Filters;

internal static class WhereOptions
{
    /// <summary>The names of the attributes that the options' filters may need.</summary>
    public static IEnumerable<string> WhereNames(this LogOptions options) =>
        options.AllFilters.SelectMany(filters => filters.Where is string list ? new WhereFilter(list).Names : []);
}

/// <summary>
/// Reads <c>--where</c>. Its conditions are judged once per distinct value, and a case then only looks its values up.
/// </summary>
internal sealed partial class WhereFilter
{
    private const int MaxExamples = 200;

    private readonly string[] items;

    /// <exception cref="BadInputException">An item is not a name, an operator and a value.</exception>
    public WhereFilter(string list)
    {
        items = ValueList.Split("where", list);
        Names = [.. items.SelectMany(item => new[] { Parse(item).Name, BeforeEquals(item) }).Distinct()];
    }

    /// <summary>The names of the attributes that it may need.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The test of a case, and whether the list holds case ids.</summary>
    /// <exception cref="BadInputException">The log lacks a name, or nothing can be compared under one.</exception>
    public (Predicate<int> Test, bool NamesIds) On(CaseTable table, ReadContext context)
    {
        (List<Predicate<int>> tests, bool namesIds) = ([], false);
        foreach (IGrouping<string, Condition> group in items
            .Select(item => Resolve(item, table))
            .GroupBy(condition => table.Named("where", condition.Name)[0].Name))
        {
            AttributeColumn[] attributes =
                [.. group.SelectMany(condition => table.Named("where", condition.Name)).Distinct()];
            namesIds |= attributes.Any(attribute => attribute.Role == AttributeRole.CaseId);
            Condition[] wanted = [.. group.Where(condition => condition.Operator != "!=")];
            Condition[] unwanted = [.. group.Except(wanted)];
            RequireValues([.. group], attributes, context);
            if (wanted.Length > 0)
            {
                tests.Add(Any(attributes, attribute => Wanted(attribute, wanted, table.Calendar.Zone, context)));
            }

            if (unwanted.Length > 0)
            {
                tests.Add(Any(attributes, attribute => Matching(attribute, unwanted)).Not());
            }
        }

        return (tests.Aggregate((first, second) => number => first(number) && second(number)), namesIds);

        Predicate<int> Any(AttributeColumn[] attributes, Func<AttributeColumn, bool[]> values) => attributes
            .Select(attribute => table.WithValue(attribute, values(attribute)))
            .Aggregate((first, second) => number => first(number) || second(number));
    }

    private static Condition Parse(string item) => Item().Match(item) is { Success: true } parts
        ? new(parts.Groups["name"].Value, parts.Groups["operator"].Value, parts.Groups["value"].Value)
        : throw new BadInputException(
            "--where takes a list of NAME=VALUE, or of such conditions with <, <=, >, >=, != or ~, such as "
            + $"Region=EU,Amount>=100. {Wording.Quote(item)} is none.");

    private static string BeforeEquals(string item) => item.Split('=')[0].Trim();

    // A column may itself be called "Age>65".
    private static Condition Resolve(string item, CaseTable table) => item.Split('=', 2) is [_, string value]
        && table.AttributeNames.Contains(BeforeEquals(item), StringComparer.OrdinalIgnoreCase)
        ? new(BeforeEquals(item), "=", value.Trim())
        : Parse(item);

    // Values that are given with = or ~ are alternatives, and every comparison must hold too.
    private static bool[] Wanted(AttributeColumn attribute, Condition[] conditions, Zone zone, ReadContext context)
    {
        Condition[] alternatives = [.. conditions.Where(condition => !condition.Compares)];
        bool[] wanted = Matching(attribute, alternatives);
        if (alternatives.Length == 0)
        {
            Array.Fill(wanted, true);
        }

        foreach ((int index, Condition condition) in conditions.Where(condition => condition.Compares).Index())
        {
            Func<int, int?> compare = Comparer(attribute, condition, zone);
            int others = 0;
            for (int code = 0; code < wanted.Length; code++)
            {
                int? sign = compare(code);
                others += sign is null && attribute.IsValue(code) ? 1 : 0;
                wanted[code] &= sign == 0 ? condition.Operator.EndsWith('=')
                    : sign is int side && (side < 0) == condition.Operator.StartsWith('<');
            }

            string name = Wording.Quote(attribute.Name);
            context.Warn(
                index == 0 ? others : 0,
                $"{name} has {Wording.Count(others, "value")} that cannot be compared, which --where does not keep.");
            context.Warn(
                index == 0 && attribute.Typed.Value.Doubt is not null ? 1 : 0,
                $"The values of {name} can be read in two ways. {attribute.Typed.Value.Doubt}.");
        }

        return wanted;
    }

    // How a value stands to the condition's, or null if it is not of that kind. A date alone means its whole day.
    private static Func<int, int?> Comparer(AttributeColumn attribute, Condition condition, Zone zone)
    {
        (_, double[] numbers, long[] dates, _) = attribute.Typed.Value;
        double? number = ValueParser.PlainNumber(condition.Value);
        FilterDate? date = FilterDate.TryParse(condition.Value);
        if (number is double limit && numbers.Length > 0)
        {
            return code => double.IsNaN(numbers[code]) ? null : numbers[code].CompareTo(limit);
        }

        if (date is FilterDate day && dates.Length > 0)
        {
            long first = day.In(zone);
            long last = condition.Value.Length > 10 ? first : zone.ToUtc(day.Ticks + TimeSpan.TicksPerDay) - 1;
            return code =>
                dates[code] == EventTimes.None ? null : dates[code] < first ? -1 : dates[code] > last ? 1 : 0;
        }

        string name = Wording.Quote(attribute.Name);
        throw new BadInputException($"--where cannot compare {name} with {Wording.Quote(condition.Value)}: " + (
            dates.Length > 0 ? "it holds dates, so give one such as 2025-03-01."
            : numbers.Length > 0 ? "it holds numbers, so give one such as 1250.5."
            : "it holds neither numbers nor dates. Text takes =, != or ~."));
    }

    private static bool[] Matching(AttributeColumn attribute, Condition[] conditions)
    {
        bool[] matches = new bool[attribute.Values.Count];
        foreach (Condition condition in conditions)
        {
            foreach (int code in Codes(attribute, condition))
            {
                matches[code] = true;
            }
        }

        return matches;
    }

    private static IEnumerable<int> Codes(AttributeColumn attribute, Condition condition)
    {
        byte[] value = Encoding.UTF8.GetBytes(NameDecoder.Composed(condition.Value));
        return condition.Operator == "~"
            ? Enumerable.Range(0, attribute.Values.Count).Where(code => attribute.Values[code].IndexOf(value) >= 0)
            : attribute.Values.IndexOf(value) is >= 0 and int found ? [found] : [];
    }

    private static void RequireValues(Condition[] conditions, AttributeColumn[] attributes, ReadContext context)
    {
        Condition[] absent = [.. conditions.Where(condition =>
            !condition.Compares && !attributes.Any(attribute => Codes(attribute, condition).Any()))];
        Condition[] alternatives = [.. conditions.Where(condition => condition.Operator is "=" or "~")];
        string name = Wording.Quote(conditions[0].Name);
        if (alternatives is [Condition first, ..] && alternatives.All(absent.Contains)
            && !context.Options.MayKeepNone)
        {
            // The values may be case ids under any name, so a stored error offers only one in other letter case.
            IEnumerable<string> examples = attributes
                .SelectMany(attribute => Enumerable.Range(0, attribute.Values.Count).Select(attribute.Text))
                .Take(MaxExamples)
                .Where(example => example.Length <= MaxExamples && (!context.Options.AnonymousErrors
                    || first.Value.Equals(example, StringComparison.OrdinalIgnoreCase)));
            throw new BadInputException(
                $"--where keeps no case: {name} {(first.Operator == "~" ? "never contains" : "is never")} "
                + $"{Wording.List(alternatives.Select(condition => condition.Value))}. "
                + $"{Wording.Suggest(first.Value, examples)}Values must match exactly.");
        }

        context.Warn(absent.Length, $"{name} never has {Wording.Count(absent.Length, "value")} given in --where.");
    }

    [GeneratedRegex(
        @"^\s*(?<name>[^=]+?)\s*(?<operator><=|>=|!=|<|>|~|=)\s*(?<value>.*?)\s*\z", RegexOptions.Singleline)]
    private static partial Regex Item();

    private sealed record Condition(string Name, string Operator, string Value)
    {
        public bool Compares => Operator[0] is '<' or '>';
    }
}
