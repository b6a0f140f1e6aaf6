using System.Numerics;
using System.Runtime.CompilerServices;
using Gaspd.Core.Cases;

namespace Gaspd.Core.Measures;

/// <summary>The share of misses among earlier cases that still ran at a case's age.</summary>
/// <param name="ByAge">Among all of them.</param>
/// <param name="ByLastActivity">Among those that had the same last activity then.</param>
/// <param name="ByProgress">Among those that had done the most similar set of activities by then.</param>
internal readonly record struct RiskEstimate(double ByAge, double ByLastActivity, double ByProgress)
{
    /// <summary>The two know different things, and in backtests their mean is steadier than either.</summary>
    public double Risk => (ByLastActivity + ByProgress) / 2;
}

/// <summary>
/// Estimates the chance that a running clock misses its limit, from the latest cases whose fate is known. It is for one
/// thread.
/// </summary>
internal sealed class RiskModel
{
    /// <summary>With fewer cases of known fate, no risk is estimated.</summary>
    public const int MinHistory = 30;

    private const int MaxHistory = 1500;
    private const int MinNeighbours = 20;
    private const int SimilaritySteps = 64;

    // A share is pulled toward the one by age as if by this many more cases, so that a few cannot decide.
    private const double PriorCases = 5;

    private readonly Selection cases;
    private readonly ClockReading[] readings;
    private readonly long limit;
    private readonly CaseReader reader;
    private readonly Course[] history;

    // A set of activities is this many words of bits, which are handed out as activities are met.
    private readonly int words;
    private readonly Dictionary<int, int> bits = [];

    public RiskModel(Selection cases, ClockReading[] readings, long limit)
    {
        (this.cases, this.readings, this.limit, reader) = (cases, readings, limit, new CaseReader(cases));
        words = Math.Min(8, (cases.Table.Activities.Count / 64) + 1);

        // A younger case would count only if it had ended already, which would favour the quick ones.
        history = [.. Enumerable.Range(0, readings.Length)
            .Where(index => readings[index].State >= ClockState.Stopped
                && cases.Table.Calendar.Elapsed(readings[index].Start, cases.Table.NewestTime) > limit)
            .OrderByDescending(index => readings[index].Start)
            .Take(MaxHistory)
            .OrderByDescending(index => readings[index].Elapsed)
            .Select(CourseOf)];
    }

    public int History => history.Length;

    /// <summary>Null with too little history, or if no earlier case ran as long.</summary>
    /// <param name="index">A running case's place in the selection.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RiskEstimate? Estimate(int index)
    {
        Course own = CourseOf(index);
        ReadOnlySpan<ulong> done = own.Done.AsSpan(^words);
        Span<(int All, int Missed)> bySimilarity = stackalloc (int, int)[SimilaritySteps + 1];
        ((int All, int Missed) byAge, (int All, int Missed) byLast) = (default, default);
        for (int i = 0; i < history.Length && history[i].Elapsed > own.Elapsed; i++)
        {
            Course other = history[i];
            int stage = other.StageAt(own.Elapsed);
            int missed = other.Elapsed > limit ? 1 : 0;
            Count(ref byAge, 1, missed);
            Count(ref byLast, other.Last[stage] == own.Last[^1] ? 1 : 0, missed);
            Count(ref bySimilarity[Similarity(done, other.Done.AsSpan(stage * words, words))], 1, missed);
        }

        (int All, int Missed) nearest = default;
        double wanted = Math.Max(MinNeighbours, 2 * Math.Sqrt(byAge.All));
        for (int step = SimilaritySteps; step >= 0 && nearest.All < wanted; step--)
        {
            nearest = (nearest.All + bySimilarity[step].All, nearest.Missed + bySimilarity[step].Missed);
        }

        double usual = (byAge.Missed + 0.5) / (byAge.All + 1);
        return History < MinHistory || byAge.All == 0 ? null : new(usual, Pulled(byLast), Pulled(nearest));

        double Pulled((int All, int Missed) some) => (some.Missed + (PriorCases * usual)) / (some.All + PriorCases);

        static void Count(ref (int All, int Missed) tally, int weight, int missed) =>
            tally = (tally.All + weight, tally.Missed + (weight * missed));
    }

    // The Jaccard index of two sets, in steps.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Similarity(ReadOnlySpan<ulong> one, ReadOnlySpan<ulong> other)
    {
        (int both, int either) = (0, 0);
        for (int i = 0; i < one.Length; i++)
        {
            both += BitOperations.PopCount(one[i] & other[i]);
            either += BitOperations.PopCount(one[i] | other[i]);
        }

        return SimilaritySteps * both / Math.Max(1, either);
    }

    private Course CourseOf(int index)
    {
        (ClockReading clock, CaseTable table) = (readings[index], cases.Table);
        (List<long> ages, List<int> last, List<ulong> done) = ([0], [-1], [.. new ulong[words]]);
        reader.Read(cases.Cases[index]);
        for (int i = reader.First; i < reader.End; i++)
        {
            long time = reader.Times.StartOf(i);
            long age = time <= clock.Start ? 0 : table.Calendar.Elapsed(clock.Start, Math.Min(time, table.NewestTime));
            if (time > table.NewestTime || age > Math.Min(clock.Elapsed, limit))
            {
                continue;
            }

            bits.TryAdd(reader.Codes[i], bits.Count % (64 * words));
            int bit = bits[reader.Codes[i]];
            ages.Add(Math.Max(age, ages[^1]));
            last.Add(reader.Codes[i]);
            done.AddRange(done[^words..]);
            done[done.Count - words + (bit / 64)] |= 1UL << bit;
        }

        return new(clock.Elapsed, [.. ages], [.. last], [.. done]);
    }

    /// <summary>How a case stood from each age of its clock on: its last activity, and the set of all so far.</summary>
    private sealed record Course(long Elapsed, long[] Ages, int[] Last, ulong[] Done)
    {
        public int StageAt(long age)
        {
            (int low, int high) = (0, Ages.Length - 1);
            while (low < high)
            {
                int middle = (low + high + 1) / 2;
                (low, high) = Ages[middle] <= age ? (middle, high) : (low, middle - 1);
            }

            return low;
        }
    }
}
