using System.Runtime.InteropServices;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>The cases that a table's first rows form, if some columns are taken for the case id.</summary>
internal sealed class SampleCases
{
    private readonly TableSample sample;
    private readonly int[][] cases;

    public SampleCases(TableSample sample, int[] columns)
    {
        this.sample = sample;
        int[] ids = sample.Codes(columns);
        cases = [.. Enumerable.Range(0, sample.Rows).Where(row => ids[row] >= 0)
            .GroupBy(row => ids[row]).Select(rows => rows.ToArray())];
        HasSteps = cases.Any(rows => rows.Length > 1);
    }

    public int Count => cases.Length;

    /// <summary>Whether some case has several rows.</summary>
    public bool HasSteps { get; }

    /// <summary>
    /// Whether two rows of one case differ in a column, which then describes the event and not the case.
    /// </summary>
    public bool Varies(int column)
    {
        int[] values = sample.Codes([column]);
        return cases.Any(rows => rows.Select(row => values[row]).Where(value => value >= 0).Distinct().Skip(1).Any());
    }

    /// <summary>Whether some case has a time on two of its rows.</summary>
    public bool HasSeveral(int column) =>
        cases.Any(rows => rows.Count(row => !TimeColumn.IsMissing(sample[column][row])) > 1);

    /// <summary>Whether cases have several rows, and still the column never differs within one.</summary>
    public bool Describes(int column) => HasSteps && !Varies(column);

    /// <summary>How much the cases look like runs of one process. Both measures are from 0 to 1.</summary>
    /// <param name="activities">Each row's activity, as <see cref="TableSample.Codes"/> gives it.</param>
    /// <param name="times">What orders the rows.</param>
    /// <returns>
    /// The share of steps that go one way more than the other, beyond what chance gives; and the share of later events
    /// whose activity is new in their case. Rows that are grouped by a person or a region have little of either.
    /// </returns>
    public (double Direction, double Novelty) Shape(int[] activities, long[] times)
    {
        const int Outside = -1;
        Dictionary<(int, int), (int Balance, int Count)> pairs = [];
        int[] lastSeenIn = new int[activities.Length];
        (int steps, int later, int novel) = (0, 0, 0);
        for (int number = 1; number <= cases.Length; number++)
        {
            int previous = Outside;
            foreach (int row in cases[number - 1].Where(row => activities[row] >= 0).OrderBy(row => times[row]))
            {
                int next = activities[row];
                later += previous == Outside ? 0 : 1;
                novel += previous == Outside || lastSeenIn[next] == number ? 0 : 1;
                lastSeenIn[next] = number;
                Step(previous, next);
                previous = next;
            }

            Step(previous, Outside);
        }

        double directed = pairs.Values.Sum(pair => Math.Max(0, Math.Abs(pair.Balance) - Math.Sqrt(pair.Count)));
        return (directed / Math.Max(1, steps), (double)novel / Math.Max(1, later));

        void Step(int from, int to)
        {
            ref (int Balance, int Count) pair =
                ref CollectionsMarshal.GetValueRefOrAddDefault(pairs, (Math.Min(from, to), Math.Max(from, to)), out _);
            (pair, steps) = ((pair.Balance + Math.Sign(to - from), pair.Count + 1), steps + 1);
        }
    }
}
