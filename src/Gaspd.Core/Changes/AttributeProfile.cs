using System.Runtime.InteropServices;
using System.Text;
using Gaspd.Core.Cases;

namespace Gaspd.Core.Changes;

/// <summary>One attribute of the cases on one side of a comparison.</summary>
internal sealed record AttributeProfile(Selection Selection, AttributeColumn Attribute)
{
    private const int MinCases = 10;
    private const int MaxSampledCases = 10_000;
    private const double NearlyAll = 0.9;
    private const double Implied = 0.99;

    private CaseTable Table => Selection.Table;

    /// <summary>
    /// Those of some values that, on both sides together, say no more than which activities a case has: an activity's
    /// second name, the team that always does it, and whatever goes with the activities that a filter chose.
    /// </summary>
    public static IEnumerable<string> Restating(
        AttributeProfile[] sides, IReadOnlySet<string> values, IReadOnlySet<string> chosen)
    {
        var counts = sides.Where(side => !side.Attribute.IsOfCase).SelectMany(side => side.EventsWith(values))
            .AggregateBy(entry => (entry.Value, entry.Activity), 0L, (sum, entry) => sum + entry.Events).ToList();
        var events = counts.AggregateBy(entry => entry.Key.Activity, 0L, (sum, entry) => sum + entry.Value)
            .ToDictionary();
        return from entry in counts
               where entry.Key.Value is not null
               let isChosen = chosen.Contains(entry.Key.Activity)
               let always = entry.Value >= Implied * events[entry.Key.Activity]
               group (Events: entry.Value, isChosen, always) by entry.Key.Value into value
               where value.Any(one => one.isChosen && one.always)
                   || value.Where(one => one.isChosen || one.always).Sum(one => one.Events)
                       >= NearlyAll * value.Sum(one => one.Events)
               select value.Key;
    }

    /// <summary>How many cases have each value, on any of their events.</summary>
    public int[] CasesByValue()
    {
        (int[] cases, int[] lastSeenIn) = (new int[Attribute.Values.Count], new int[Attribute.Values.Count]);
        ILookup<int, int> further = Attribute.Further.ToLookup(value => value.Case, value => value.Code);
        foreach (int number in Selection.Cases)
        {
            foreach (int code in Codes(number))
            {
                Note(number, code);
            }

            foreach (int code in further.Count > 0 ? further[number] : [])
            {
                Note(number, code);
            }
        }

        return cases;

        void Note(int number, int code)
        {
            if (Attribute.IsValue(code) && lastSeenIn[code] != number + 1)
            {
                (lastSeenIn[code], cases[code]) = (number + 1, cases[code] + 1);
            }
        }
    }

    public int Count(int[] cases, string value) => CodeOf(value) is >= 0 and int code ? cases[code] : 0;

    /// <summary>Whether no case has two values.</summary>
    public bool IsExclusive(int[] casesByValue) => Attribute.IsOfCase
        || casesByValue.Sum(cases => (long)cases)
            <= Selection.Cases.Count(number => Attribute.First(Table, number) != AttributeColumn.None);

    /// <summary>The highest number of each case that has one, which is what a lower bound tests.</summary>
    public double[] Numbers() => [.. Selection.Cases.Select(Highest).Where(value => !double.IsNaN(value))];

    /// <summary>Whether it rises from case to case, in the file or in time, as an id or a week does.</summary>
    public bool IsSerialNumber()
    {
        IEnumerable<int> cases = Enumerable.Range(0, Math.Min(Table.CaseCount, MaxSampledCases));
        return IsMonotone(cases) || (Table.Times.HasTimes && IsMonotone(cases.OrderBy(Table.Span)));
    }

    /// <summary>The events of each activity with each of some values, or under null with any other.</summary>
    private IEnumerable<(string? Value, string Activity, int Events)> EventsWith(IReadOnlySet<string> values)
    {
        HashSet<int> wanted = [.. values.Select(CodeOf).Where(code => code >= 0)];
        Dictionary<(int Code, int Activity), int> counts = [];
        foreach (int number in values.Count == 0 ? [] : Selection.Cases)
        {
            for (int i = Table.FirstEvents[number]; i < Table.FirstEvents[number + 1]; i++)
            {
                int code = wanted.Contains(Attribute.Codes[i]) ? Attribute.Codes[i] : AttributeColumn.None;
                CollectionsMarshal.GetValueRefOrAddDefault(counts, (code, Table.Codes[i]), out _)++;
            }
        }

        return counts.Select(entry => (
            entry.Key.Code < 0 ? null : Attribute.Text(entry.Key.Code),
            Table.Activities[entry.Key.Activity],
            entry.Value));
    }

    private int CodeOf(string value) => Attribute.Values.IndexOf(Encoding.UTF8.GetBytes(value));

    private bool IsMonotone(IEnumerable<int> cases)
    {
        double[] values = [.. cases.Select(Highest).Where(value => !double.IsNaN(value))];

        // Over some distance, since neighbours often swap.
        int[] steps = [.. values.Zip(values.Skip(1 + (values.Length / 10)), (one, later) => later.CompareTo(one))];
        return steps.Length >= MinCases && Math.Abs(steps.Sum()) >= 0.8 * steps.Length
            && values.All(double.IsInteger);
    }

    private double Highest(int number)
    {
        (double[] numbers, double highest) = (Attribute.Typed.Value.Numbers, double.NaN);
        foreach (int code in Codes(number))
        {
            highest = code < 0 ? highest : double.MaxNumber(highest, numbers[code]);
        }

        return highest;
    }

    private ReadOnlySpan<int> Codes(int number) => Attribute.Codes.AsSpan(
        Attribute.IsOfCase ? number..(number + 1) : Table.FirstEvents[number]..Table.FirstEvents[number + 1]);
}
