using System.Globalization;
using Gaspd.Core.Cases;
using Gaspd.Core.Times;

namespace Gaspd.Core.Measures;

/// <summary>
/// Divides cases by an attribute. Many numbers are cut into a few ranges, and many dates into periods.
/// </summary>
internal static class ValueGroups
{
    public const int MaxRows = 200;

    private const int MaxPlainValues = 20;
    private const int Ranges = 5;

    /// <param name="cases">The cases.</param>
    /// <param name="attribute">Gives each its value, as <see cref="AttributeColumn.First"/> does.</param>
    /// <param name="at">The activity whose first event gives the value, if any.</param>
    /// <param name="maxRows">With more values than this, the most frequent half as many are shown.</param>
    public static CaseGroups Of(Selection cases, AttributeColumn attribute, int? at = null, int maxRows = MaxRows)
    {
        int[] codes = Array.ConvertAll(cases.Cases, number => attribute.First(cases.Table, number, at));
        int[] counts = new int[attribute.Values.Count];
        foreach (int code in codes.Where(code => code != AttributeColumn.None))
        {
            counts[code]++;
        }

        int[] used = [.. Enumerable.Range(0, counts.Length).Where(code => counts[code] > 0)];
        TypedValues typed = attribute.Typed.Value;
        if (typed.Kind == AttributeKind.Date && used.Length > MaxPlainValues)
        {
            long[] dates = Array.ConvertAll(codes, code => code < 0 ? EventTimes.None : typed.Dates[code]);
            long[] known = [.. used.Select(code => typed.Dates[code]).Where(date => date != EventTimes.None)];
            Period period = PeriodGroups.Fitting(known.Length == 0 ? 0 : known.Max() - known.Min());
            return PeriodGroups.Of(dates, period, cases.Table.Calendar.Zone);
        }

        (List<CaseGroup> groups, int[] groupOf) = ([], new int[counts.Length]);
        if (typed.Kind == AttributeKind.Number)
        {
            int[] numeric = [.. used.Where(code => !double.IsNaN(typed.Numbers[code]))];
            Array.Sort(Array.ConvertAll(numeric, code => typed.Numbers[code]), numeric);
            double[]? cuts = numeric.Length > MaxPlainValues ? Cuts(numeric, typed.Numbers, counts) : null;
            groups.AddRange(
                cuts is null ? numeric.Select(code => new CaseGroup(attribute.Text(code))) : RangesOf(cuts));
            foreach ((int place, int code) in numeric.Index())
            {
                groupOf[code] = cuts?.Count(cut => cut <= typed.Numbers[code]) ?? place;
            }

            used = [.. used.Where(code => double.IsNaN(typed.Numbers[code]))];
        }

        // Of equally frequent values, the one that the file has first comes first.
        int[] shown =
            [.. used.OrderByDescending(code => counts[code]).Take(used.Length > maxRows ? maxRows / 2 : maxRows)];
        Array.ForEach(used, code => groupOf[code] = groups.Count + shown.Length);
        foreach (int code in shown)
        {
            groupOf[code] = groups.Count;
            groups.Add(new(attribute.Text(code)));
        }

        if (used.Length - shown.Length is > 0 and int others)
        {
            groups.Add(new(FormattableString.Invariant($"({others:N0} other values)")) { OtherValues = others });
        }

        return CaseGroups.Of(groups, Array.ConvertAll(codes, code => code < 0 ? CaseGroups.None : groupOf[code]));
    }

    // Round numbers that leave about as many cases in each range. No range is empty.
    private static double[] Cuts(int[] rising, double[] numbers, int[] counts)
    {
        (long all, long below, int from) = (rising.Sum(code => (long)counts[code]), 0, 0);
        List<double> cuts = [];
        for (int i = 1; i < rising.Length && cuts.Count < Ranges - 1; i++)
        {
            below += counts[rising[i - 1]];
            if (below * Ranges >= all * (cuts.Count + 1) && i > from && numbers[rising[i]] > numbers[rising[from]])
            {
                double spread = numbers[rising[^(1 + (rising.Length / 10))]] - numbers[rising[rising.Length / 10]];
                cuts.Add(Rounded(numbers[rising[i]], spread, numbers[rising[from]], numbers[rising[^1]]));
                from = Array.FindIndex(rising, code => numbers[code] >= cuts[^1]);
            }
        }

        return cuts.Count > 0 ? [.. cuts] : [numbers[rising[^1]]];
    }

    // The roundest number near a value that has some value below it, and some at or above it.
    private static double Rounded(double value, double spread, double least, double most)
    {
        for (int digits = 1; digits < 15; digits++)
        {
            double round = double.Parse(
                value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
            if (round > least && round <= most && Math.Abs(round - value) <= Math.Min(spread, Math.Abs(value)) / 15)
            {
                return round;
            }
        }

        return value;
    }

    private static IEnumerable<CaseGroup> RangesOf(double[] cuts) =>
    [
        new($"under {Text(cuts[0])}") { To = cuts[0] },
        .. cuts.Zip(cuts[1..], (from, to) =>
            new CaseGroup($"{Text(from)} to under {Text(to)}") { From = from, To = to }),
        new($"{Text(cuts[^1])} or more") { From = cuts[^1] },
    ];

    private static string Text(double number) =>
        number.ToString("#,0.###############", CultureInfo.InvariantCulture);
}
