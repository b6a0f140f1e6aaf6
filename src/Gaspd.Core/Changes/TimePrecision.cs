using Gaspd.Core.Logs;
using Gaspd.Core.Times;

namespace Gaspd.Core.Changes;

/// <summary>
/// The unit in which two logs' times can be compared. Against dates alone, every wait of some hours would seem to have
/// vanished, so the finer times are cut down as the coarser export cut its own.
/// </summary>
/// <param name="Unit">In ticks.</param>
/// <param name="DayStart">The ticks after local midnight at which the coarser log's days begin.</param>
/// <param name="Coarser">The log whose times are coarser than the other's. Null where both are alike.</param>
internal sealed record TimePrecision(long Unit, long DayStart = 0, ComparedLog? Coarser = null)
{
    public static readonly TimePrecision Exact = new(1);

    private const int MinEvents = 10;
    private const double NearlyAll = 0.98;
    private const long Day = TimeSpan.TicksPerDay;

    public bool IsWholeDays => Unit == Day;

    /// <summary>The sentence that tells of the rounding, if there is any.</summary>
    public string? Note => Coarser is null ? null
        : IsWholeDays ? $"Times were compared in whole days, since {Coarser.Name} has dates with no time of day."
        : $"Times were compared in whole minutes, since {Coarser.Name} has times with no seconds.";

    public static TimePrecision Of(ComparedLog before, ComparedLog after)
    {
        if (!before.Log.HasTimes || !after.Log.HasTimes)
        {
            return Exact;
        }

        (Clocks first, Clocks second) = Concurrently.Run(() => new Clocks(before.Log), () => new Clocks(after.Log));
        return (first.DayStart, second.DayStart) switch
        {
            (not null, not null) => new(Day),
            (long start, null) => new(Day, start, before),
            (null, long start) => new(Day, start, after),
            _ when first.LacksClocksOf(second) => new(Day, 0, before),
            _ when second.LacksClocksOf(first) => new(Day, 0, after),
            _ when first.HasSeconds != second.HasSeconds =>
                new(TimeSpan.TicksPerMinute, 0, first.HasSeconds ? after : before),
            _ => Exact,
        };
    }

    /// <summary>The start of the unit in which a time falls.</summary>
    public long Round(long time, Zone zone) =>
        Coarser is null ? time : time - ((zone.ToLocal(time) - DayStart + Day) % Unit);

    /// <summary>The times of day that one log has.</summary>
    private sealed class Clocks
    {
        private readonly Dictionary<string, (int Events, int AtMidnight)> activities;

        public Clocks(EventLog log)
        {
            var counts = new (int Events, int AtMidnight)[log.Activities.Count];
            var byMinute = new long[24 * 60];
            foreach ((int variant, ReadOnlyMemory<long> times) in log.EachCase())
            {
                ReadOnlySpan<int> trace = log.Trace(variant);
                for (int i = 0; i < trace.Length; i++)
                {
                    if (times.Span[i] != EventTimes.None)
                    {
                        long time = log.Records!.Calendar.Zone.ToLocal(times.Span[i]);
                        counts[trace[i]].Events++;
                        counts[trace[i]].AtMidnight += time % Day == 0 ? 1 : 0;
                        byMinute[time % Day / TimeSpan.TicksPerMinute] += time % TimeSpan.TicksPerMinute == 0 ? 1 : 0;
                    }
                }
            }

            activities = log.Activities.Zip(counts).ToDictionary();
            double enough = NearlyAll * counts.Sum(count => (long)count.Events);
            HasSeconds = byMinute.Sum() < enough;

            // Midnight in a zone with summer time is one of two times of day in UTC, an hour apart.
            long WithWinter(int minute) => byMinute[minute] + byMinute[(minute + 60) % byMinute.Length];
            int usual = Enumerable.Range(0, byMinute.Length).MaxBy(minute => (WithWinter(minute), byMinute[minute]));
            DayStart = WithWinter(usual) >= Math.Max(1, enough) ? usual * TimeSpan.TicksPerMinute : null;
        }

        /// <summary>The one time of day that all events have, if the log has only dates.</summary>
        public long? DayStart { get; }

        public bool HasSeconds { get; }

        /// <summary>Whether some activity has mostly dates here, and times of day in the other log.</summary>
        public bool LacksClocksOf(Clocks other) => activities.Any(here =>
            other.activities.TryGetValue(here.Key, out (int Events, int AtMidnight) there)
            && Math.Min(here.Value.Events, there.Events) >= MinEvents
            && ((double)here.Value.AtMidnight / here.Value.Events) - ((double)there.AtMidnight / there.Events) >= 0.5);
    }
}
