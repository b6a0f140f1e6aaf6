using System.CommandLine;
using Gaspd.Core.Changes;
using Gaspd.Core.Logs;
using Case = (int Activity, long Time)[];

namespace Gaspd.Benchmarks.Changes;

/// <summary>
/// How often the comparison cries wolf on the public logs, and how often it finds a change that was put in.
/// </summary>
internal static class ChangeDetection
{
    private const int Trials = 100;
    private const int CasesPerSide = 2_000;
    private const int SkippingCases = 300;

    public static Command Create() => PublicLog.Table(
        "changes",
        "False alarms on random halves, and the detection of a skipped step and of a doubled wait.",
        [
            "Log", "Random halves: changed", "Skipped step: in the first three", "Doubled wait: in the first three",
            "Changes listed for the skip, mean",
        ],
        Row);

    /// <summary>A log's cases, each as its events.</summary>
    public static Case[] CasesOf(EventLog log) =>
        [.. log.EachCase().Select(one => log.Trace(one.Variant).ToArray().Zip(one.Times.ToArray()).ToArray())];

    private static string Row(PublicLog file)
    {
        EventLog log = file.Read();
        Case[] cases = CasesOf(log);
        int[] activities = [.. cases.SelectMany(events => events.Select(one => one.Activity).Distinct())
            .CountBy(activity => activity)
            .Where(activity => activity.Value >= cases.Length / 4).Select(activity => activity.Key)];
        (int From, int To)[] steps = [.. cases.SelectMany(events =>
            events.Zip(events.Skip(1)).DistinctBy(pair => (pair.First.Activity, pair.Second.Activity)))
            .GroupBy(pair => (pair.First.Activity, pair.Second.Activity), pair => pair.Second.Time - pair.First.Time)
            .Where(waits =>
                waits.Count() >= cases.Length / 4
                    && waits.Order().ElementAt(waits.Count() / 2) >= TimeSpan.TicksPerMinute)
            .Select(waits => waits.Key)];

        double alarms = Mean(random =>
        {
            Case[] shuffled = [.. cases];
            random.Shuffle(shuffled);
            return Compare(shuffled[..(cases.Length / 2)], shuffled[(cases.Length / 2)..]).Changed ? 1 : 0;
        });
        int listed = 0;
        double skips = Mean(random =>
        {
            (int skipped, int left) = (activities[random.Next(activities.Length)], SkippingCases);
            Comparison comparison = Compare(Draw(random), Draw(random).Select(events =>
                events.Any(one => one.Activity == skipped) && left-- > 0
                    ? [.. events.Where(one => one.Activity != skipped)]
                    : events));
            Interlocked.Add(ref listed, comparison.Changes.Count);
            return comparison.Changes.Take(3)
                .Any(change => change.Kind == ChangeKind.Activity && change.To == log.Activities[skipped]) ? 1 : 0;
        });
        double? waits = steps.Length == 0 ? null : Mean(random =>
        {
            (int from, int to) = steps[random.Next(steps.Length)];
            return Compare(Draw(random), Draw(random).Select(events => WithWaitDoubled(events, from, to))).Changes.Take(
                3)
                .Any(change =>
                    (change.Kind, change.From, change.To) == (
                        ChangeKind.Time, log.Activities[from], log.Activities[to])) ? 1 : 0;
        });
        return $"{file.Name} | {alarms:0%} | {skips:0%} | {waits?.ToString("0%", null) ?? "no such wait"} | "
            + $"{(double)listed / Trials:F1}";

        // With replacement, since most of the logs have fewer than 4,000 cases.
        Case[] Draw(Random random) => random.GetItems(cases, CasesPerSide);

        Comparison Compare(IEnumerable<Case> before, IEnumerable<Case> after) =>
            LogComparison.Of(LogOf(before, log), LogOf(after, log));
    }

    private static double Mean(Func<Random, int> trial) =>
        ParallelEnumerable.Range(0, Trials).Average(seed => trial(new Random(seed)));

    private static Case WithWaitDoubled(Case events, int from, int to)
    {
        long delay = 0;
        return [.. events.Select((one, i) =>
            (
                one.Activity,
                one.Time
                    + (delay += i > 0 && (events[i - 1].Activity, one.Activity) == (from, to)
                        ? one.Time - events[i - 1].Time
                        : 0)))];
    }

    private static EventLog LogOf(IEnumerable<Case> cases, EventLog source)
    {
        var builder = new EventLogBuilder();
        int[] codes = [.. source.Activities.Select(name => builder.Activity(name))];
        foreach (Case events in cases)
        {
            builder.AddCase(
                Array.ConvertAll(events, one => codes[one.Activity]), Array.ConvertAll(events, one => one.Time), null);
        }

        return builder.Build();
    }
}
