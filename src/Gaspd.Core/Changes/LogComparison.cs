using System.Globalization;
using Gaspd.Core.Logs;

namespace Gaspd.Core.Changes;

/// <summary>Finds what has changed in a process: in its flow, its activities and its waiting times.</summary>
public static class LogComparison
{
    private const int WindowsBefore = 4;
    private const int MinUnbiasedCases = 10;

    /// <summary>Compares two logs. Waits are compared if both have times.</summary>
    /// <exception cref="BadInputException">A log has no cases, or the two have no activity in common.</exception>
    public static Comparison Of(EventLog before, EventLog after)
    {
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(after);
        return Of(new ComparedLog(before, "the earlier log"), new ComparedLog(after, "the later log"));
    }

    /// <inheritdoc cref="Of(EventLog, EventLog)"/>
    internal static Comparison Of(ComparedLog before, ComparedLog after)
    {
        before.Log.RequireCases();
        after.Log.RequireCases();
        return before.Log.Activities.Intersect(after.Log.Activities).Any()
            ? new CaseComparer(before, after).Compare()
            : throw new BadInputException(
                $"The two logs have no activity in common: the first has {Example(before.Log)}, "
                + $"and the second {Example(after.Log)}. Check that --activity names the same column in both.");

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
        long origin = spans.Select(span => span.Start).DefaultIfEmpty().Min();
        long cut = Enumerable.Range(0, 16).Select(step => start + (window / 4 * step)).MaxBy(time =>
            (double)spans.Count(span => span.End <= middle && IsComparable(span.Start, span.End, time))
            * spans.Count(span => span.End > middle && IsComparable(span.Start, span.End, time)));
        (EventLog Before, EventLog After) unbiased = (Comparable(before), Comparable(after));
        Comparison comparison = new CaseComparer(new(before, "the earlier period"), new(after, "the watched period"))
        {
            AllEnded = true,
            Unbiased = unbiased,
        }.Compare();
        return comparison.Changed ? comparison : WithReason(comparison, unbiased, log.Records.NewestTime, days);

        bool IsComparable(long first, long last, long time) => last > time && last - first <= time - origin;

        EventLog Comparable(EventLog side) => side.Where((first, last) => IsComparable(first, last, cut));
    }

    /// <summary>Says why a watch that found nothing could not have found anything, where that is so.</summary>
    private static Comparison WithReason(
        Comparison comparison, (EventLog Before, EventLog After) unbiased, long newest, int days)
    {
        string window = string.Create(
            CultureInfo.InvariantCulture,
            $"the last {(days == 1 ? "day" : $"{days} days")} up to {new DateTime(newest):yyyy-MM-dd}");
        string? reason = comparison switch
        {
            { AfterCases: 0 } => $"No case ended in {window}, the log's newest event.",
            { BeforeCases: 0 } => $"No case ended in the period before {window}. The log must reach further back.",
            { EnoughCases: false } => "A longer --watch takes in more.",
            _ when Math.Min(unbiased.Before.CaseCount, unbiased.After.CaseCount) < MinUnbiasedCases =>
                "The log is too young to tell whether anything has changed: only its quickest cases can have ended "
                + "in the earlier period. It must reach further back.",
            _ => null,
        };
        if (reason is null)
        {
            return comparison;
        }

        reason = $"{comparison.CannotJudge} {reason}".TrimStart();
        return new Comparison(
            comparison.BeforeCases, comparison.AfterCases, false, [], string.Join(' ', [reason, .. comparison.Notes]))
        {
            Duration = comparison.Duration,
            Notes = comparison.Notes,
            CannotJudge = reason,
        };
    }
}
