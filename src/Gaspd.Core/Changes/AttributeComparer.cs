using System.Globalization;
using Gaspd.Core.Cases;

namespace Gaspd.Core.Changes;

/// <summary>Finds the attribute values that set two selections apart, with the case as the unit.</summary>
internal sealed class AttributeComparer(Selection before, Selection after, Choice choice)
{
    private const double Alpha = 0.01;
    private const int MinCases = 10;
    private const int MaxPerAttribute = 3;
    private const int MaxListed = 20;

    // A number with more values than this is tested at its deciles.
    private const int MaxPlainNumbers = 12;

    private int tests;

    /// <summary>The differences that are both significant and large, the largest first.</summary>
    public List<AttributeChange> Find(ChangeText text)
    {
        List<List<Finding>> byAttribute = [.. before.Table.Attributes
            .Where(attribute => attribute.Role == AttributeRole.Ordinary && !choice.Attributes.Contains(attribute.Name))
            .Join(
                after.Table.Attributes.Where(attribute => attribute.Role == AttributeRole.Ordinary),
                attribute => attribute.Name,
                attribute => attribute.Name,
                (first, second) => Test(new(before, first), new(after, second)))];
        return [.. byAttribute
            .SelectMany(findings => Independent(findings.FindAll(finding => finding.PValue * tests <= Alpha)))
            .Where(finding => finding.Size < 1 || choice.Attributes.Count == 0) // Else it is the filter's value again.
            .OrderByDescending(finding => finding.Size)
            .Take(MaxListed)
            .Select(finding => new AttributeChange(
                finding.Name,
                finding.IsBound ? $">={finding.Value}" : finding.Value,
                $"{finding.Name}{(finding.IsBound ? ">=" : "=")}{finding.Value}",
                finding.Before,
                finding.After,
                finding.PValue * tests,
                text.Share(
                    $"have {finding.Name} {(finding.IsBound ? "of at least" : "=")} {finding.Value}",
                    finding.Before,
                    finding.After)))];
    }

    // A case has one region, so if one region grows, the others shrink. They count only if they differ among the rest.
    private static List<Finding> Independent(List<Finding> findings)
    {
        List<Finding> listed = [];
        foreach (Finding finding in findings.OrderByDescending(one => Math.Round(one.Size, 9))
            .ThenByDescending(one => one.After)
            .ThenBy(one => one.Value, StringComparer.Ordinal))
        {
            (double was, double now) = (1 - listed.Sum(one => one.Before), 1 - listed.Sum(one => one.After));
            double shift = (finding.After / now) - (finding.Before / was);
            bool remains = Math.Min(was, now) > 1e-9
                && DifferenceFinder.Matters(finding.Before / was, finding.After / now)
                && shift / (finding.After - finding.Before) > 0.7;
            if (listed.Count == 0
                || (listed.Count < MaxPerAttribute && !finding.IsBound && (!finding.IsExclusive || remains)))
            {
                listed.Add(finding);
            }
        }

        return listed;
    }

    private List<Finding> Test(AttributeProfile first, AttributeProfile second)
    {
        AttributeKind[] kinds = [first.Attribute.Typed.Value.Kind, second.Attribute.Typed.Value.Kind];
        return before.Cases.Length == 0 || after.Cases.Length == 0 || kinds.Contains(AttributeKind.Date) ? []
            : kinds is [AttributeKind.Number, AttributeKind.Number]
                && Math.Max(first.Attribute.Values.Count, second.Attribute.Values.Count) > MaxPlainNumbers
                ? TestBounds(first, second)
            : TestValues(first, second);
    }

    private List<Finding> TestValues(AttributeProfile first, AttributeProfile second)
    {
        (int[] was, int[] now) = (first.CasesByValue(), second.CasesByValue());

        // A value that is rare on both sides cannot move by enough, which spares the text of millions of ids.
        IEnumerable<string> Common(AttributeProfile side, int[] cases) => Enumerable.Range(0, cases.Length)
            .Where(code => cases[code] >= Math.Max(MinCases, side.Selection.Cases.Length / 50.0))
            .Select(side.Attribute.Text);
        HashSet<string> common = [.. Common(first, was), .. Common(second, now)];
        List<Finding> findings = [.. common
            .Select(value => Test(first, value, first.Count(was, value), second.Count(now, value)))
            .OfType<Finding>()
            .Where(finding => finding.PValue <= Alpha)];

        // These two go through all events again, so they wait until something is found.
        string[] restating = [.. AttributeProfile.Restating(
            [first, second], findings.Select(finding => finding.Value).ToHashSet(), choice.Activities)];
        bool isExclusive = findings.Count > 1 && first.IsExclusive(was) && second.IsExclusive(now);
        return [.. findings.ExceptBy(restating, finding => finding.Value)
            .Select(finding => finding with { IsExclusive = isExclusive })];
    }

    private List<Finding> TestBounds(AttributeProfile first, AttributeProfile second)
    {
        if (first.IsSerialNumber() || second.IsSerialNumber())
        {
            return [];
        }

        (double[] was, double[] now) = (first.Numbers(), second.Numbers());
        double[] all = [.. was, .. now];
        Array.Sort(all);
        List<Finding> findings = [];
        foreach (double bound in Enumerable.Range(1, all.Length == 0 ? 0 : 9)
            .Select(decile => all[(int)((long)all.Length * decile / 10)]).Distinct())
        {
            (int hits1, int hits2) = (was.Count(value => value >= bound), now.Count(value => value >= bound));

            // It must also hold among the cases that have a number at all.
            if (Test(first, bound.ToString(CultureInfo.InvariantCulture), hits1, hits2) is Finding finding
                && was.Length > 0 && now.Length > 0
                && ((double)hits2 / now.Length) - ((double)hits1 / was.Length) is double shift
                && shift / (finding.After - finding.Before) > 0.5)
            {
                findings.Add(finding with { IsBound = true });
            }
        }

        return findings;
    }

    private Finding? Test(AttributeProfile first, string value, int hits1, int hits2)
    {
        tests++;
        (int size1, int size2) = (before.Cases.Length, after.Cases.Length);
        (double was, double now) = ((double)hits1 / size1, (double)hits2 / size2);
        return DifferenceFinder.Matters(was, now)
            ? new(first.Attribute.Name, value, was, now, TwoSampleTests.Fisher(hits1, size1, hits2, size2))
            : null;
    }

    private sealed record Finding(string Name, string Value, double Before, double After, double PValue)
    {
        public bool IsBound { get; init; }

        /// <summary>Whether a case can have only one of the attribute's values.</summary>
        public bool IsExclusive { get; init; }

        public double Size => Math.Abs(After - Before);
    }
}
