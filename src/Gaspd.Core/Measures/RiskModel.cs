using Gaspd.Core.Cases;

namespace Gaspd.Core.Measures;

/// <summary>
/// Estimates the chance that a running clock misses its limit, from the latest cases whose fate is known. It asks how
/// many missed of those that still ran at the same age, and then of those that were ever more like the case at that
/// age. Each narrower share is pulled toward the one before it, so that a few cases cannot decide.
/// </summary>
internal sealed class RiskModel
{
    /// <summary>With fewer cases of known fate, no risk is estimated.</summary>
    public const int MinHistory = 30;

    public const int MaxHistory = 1500;

    /// <summary>Age alone; the last activity too; then the time since it; then the activity before it.</summary>
    public const int Levels = 4;

    private const double PriorCases = 5;

    // The shares of the limit at which a case counts as idle for longer.
    private static readonly double[] IdleShares = [0.03, 0.1, 0.3];

    private readonly Selection cases;
    private readonly ClockReading[] readings;
    private readonly long limit;
    private readonly CaseReader reader;
    private readonly Dictionary<State, (AgeRanges All, AgeRanges Missed)> seen = [];

    public RiskModel(Selection cases, ClockReading[] readings, long limit)
    {
        (this.cases, this.readings, this.limit, reader) = (cases, readings, limit, new CaseReader(cases));

        // A younger case would count only if it had ended already, which would favour the quick ones.
        int[] history = [.. Enumerable.Range(0, readings.Length)
            .Where(index => readings[index].State >= ClockState.Stopped
                && cases.Table.Calendar.Elapsed(readings[index].Start, cases.Table.NewestTime) > limit)
            .OrderByDescending(index => readings[index].Start)
            .Take(MaxHistory)];
        History = history.Length;
        foreach (int index in history)
        {
            foreach ((long from, long to, State state) in Stages(index, Math.Min(readings[index].Elapsed, limit + 1)))
            {
                for (int level = 0; level < Levels; level++)
                {
                    seen.TryAdd(state.At(level), (new(), new()));
                    (AgeRanges all, AgeRanges missed) = seen[state.At(level)];
                    all.Add(from, to);
                    (readings[index].Elapsed > limit ? missed : null)?.Add(from, to);
                }
            }
        }
    }

    public int History { get; }

    /// <summary>
    /// The risk of a running case. Null with too little history, or if no earlier case ran this long.
    /// </summary>
    /// <param name="index">The case's place in the selection.</param>
    /// <param name="levels">How many of the <see cref="Levels"/> to use.</param>
    public double? Estimate(int index, int levels = Levels)
    {
        long age = readings[index].Elapsed;
        State state = Stages(index, age + 1)[^1].State;
        (int all, int missed) = Count(state.At(0), age);
        if (History < MinHistory || all == 0)
        {
            return null;
        }

        double risk = (missed + 0.5) / (all + 1);
        for (int level = 1; level < levels; level++)
        {
            (all, missed) = Count(state.At(level), age);
            double prior = PriorCases * (level == 1 ? 1 : 4);
            risk = (missed + (prior * risk)) / (all + prior);
        }

        return risk;
    }

    private (int All, int Missed) Count(State state, long age) =>
        seen.TryGetValue(state, out (AgeRanges All, AgeRanges Missed) ranges)
            ? (ranges.All.Count(age), ranges.Missed.Count(age))
            : (0, 0);

    // How a case stood at every age of its clock before an end.
    private List<(long From, long To, State State)> Stages(int index, long end)
    {
        List<(long, long, State)> stages = [];
        reader.Read(cases.Cases[index]);
        (int last, int previous, long since) = (-1, -1, 0);
        for (int i = reader.First; i <= reader.End && since < end; i++)
        {
            long time = i < reader.End ? reader.Times.StartOf(i) : long.MaxValue;
            long next = time > cases.Table.NewestTime ? end
                : time <= readings[index].Start ? since
                : Math.Clamp(cases.Table.Calendar.Elapsed(readings[index].Start, time), since, end);
            for (long idle = 0, from = since; from < next; idle++)
            {
                long to = idle < IdleShares.Length ? Math.Min(next, since + (long)(IdleShares[idle] * limit)) : next;
                stages.Add((from, to, new State(Levels - 1, last, (int)idle, previous)));
                from = to;
            }

            (previous, last, since) = (last, i < reader.End ? reader.Codes[i] : -1, next);
        }

        return stages;
    }

    private readonly record struct State(int Level, int Last, int Idle, int Previous)
    {
        public State At(int level) => new(level, level > 0 ? Last : 0, level > 1 ? Idle : 0, level > 2 ? Previous : 0);
    }

    /// <summary>Counts the ranges that hold an age. All must be added before the first count.</summary>
    private sealed class AgeRanges
    {
        private readonly List<long> starts = [];
        private readonly List<long> ends = [];
        private bool sorted;

        // Doubled, so that an odd key falls between the bounds and a search never lands on one of several equal ones.
        public void Add(long from, long to)
        {
            starts.Add(2 * from);
            ends.Add(2 * to);
        }

        public int Count(long age)
        {
            if (!sorted)
            {
                starts.Sort();
                ends.Sort();
                sorted = true;
            }

            return ~starts.BinarySearch((2 * age) + 1) - ~ends.BinarySearch((2 * age) + 1);
        }
    }
}
