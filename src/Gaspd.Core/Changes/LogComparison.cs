using Gaspd.Core.Logs;

namespace Gaspd.Core.Changes;

/// <summary>Finds what has changed in a process: in its flow, its activities and its waiting times.</summary>
public static class LogComparison
{
    // With fewer on either side, only a share that moves by about half could be found.
    private const int EnoughCases = 50;

    private const int WindowsBefore = 4;

    /// <summary>Compares two logs. Waits are compared if both have times.</summary>
    /// <exception cref="BadInputException">A log has no cases, or the two have no activity in common.</exception>
    public static Comparison Of(EventLog before, EventLog after)
    {
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(after);
        before.RequireCases();
        after.RequireCases();
        return before.Activities.Intersect(after.Activities).Any()
            ? Compare(before, after, _ => true)
            : throw new BadInputException(
                $"The two logs have no activity in common: the first has {Example(before)}, "
                + $"and the second {Example(after)}. Check that --activity names the same column in both.");

        static string Example(EventLog log) => log.Activities is [string name, ..] ? $"'{name}'" : "none";
    }

    /// <summary>
    /// Compares the cases that ended in the last days before the newest event with those that ended in the four times
    /// as long before. The log must hold finished cases only.
    /// </summary>
    /// <exception cref="BadInputException">The log has no times.</exception>
    internal static Comparison Watch(EventLog log, int days)
    {
        if (!log.HasTimes)
        {
            throw new BadInputException(
                "--watch needs the times of events, and this log has none. Name their column with --timestamp.");
        }

        long window = (long)Math.Min((double)days * TimeSpan.TicksPerDay, long.MaxValue / 8);
        long middle = log.Records!.NewestTime - window;
        long start = middle - (WindowsBefore * window);
        EventLog before = log.Where((_, end) => end > start && end <= middle);
        EventLog after = log.Where((_, end) => end > middle);

        // Soon after a log begins only short cases can have ended, which would make later ones look slow. So a change
        // must also show among the cases that would have been in the log whenever they had ended.
        (long Start, long End)[] spans =
            [.. log.EachCase().Select(one => CaseRecords.Span(one.Times.Span)).OfType<(long, long)>()];
        long origin = spans.Min(span => span.Start);
        long cut = Enumerable.Range(0, 16).Select(step => start + (window / 4 * step)).MaxBy(time =>
            (double)spans.Count(span => span.End <= middle && IsComparable(span.Start, span.End, time))
            * spans.Count(span => span.End > middle && IsComparable(span.Start, span.End, time)));
        var confirmed = new Lazy<HashSet<(Feature, int)>>(() => [.. DifferenceFinder
            .Find(Comparable(before), Comparable(after))
            .Select(difference => (difference.Feature, Math.Sign(difference.Shift)))]);
        return Compare(
            before, after, difference => confirmed.Value.Contains((difference.Feature, Math.Sign(difference.Shift))));

        bool IsComparable(long first, long last, long time) => last > time && last - first <= time - origin;

        LogProfile Comparable(EventLog side) => new(side.Where((first, last) => IsComparable(first, last, cut)));
    }

    private static Comparison Compare(EventLog before, EventLog after, Func<Difference, bool> isConfirmed)
    {
        (LogProfile first, LogProfile second) = (new(before), new(after));
        var finder = new CauseFinder(first, second);
        Change[] changes = [.. finder.Causes([.. DifferenceFinder.Find(first, second).Where(isConfirmed)])
            .Select(cause => new Change(
                cause.Feature.Kind,
                cause.Feature.From,
                cause.Feature.To,
                (cause.Before, cause.After),
                cause.PValue,
                ChangeText.Of(cause, cause.Feature.Kind == ChangeKind.Flow ? finder.Bypassed(cause) : null)))];
        bool enough = Math.Min(before.CaseCount, after.CaseCount) >= EnoughCases;
        return new Comparison(
            before.CaseCount,
            after.CaseCount,
            enough,
            changes,
            ChangeText.Summary(changes.Length, before.CaseCount, after.CaseCount, enough));
    }
}
