using Gaspd.Core.Logs;

namespace Gaspd.Core.Changes;

/// <summary>Finds what has changed in a process: in its flow, its activities and its waiting times.</summary>
public static class LogComparison
{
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

    /// <summary>Compares the cases that some filters chose with the other cases of their log.</summary>
    internal static Comparison AgainstRest(ComparedLog rest, ComparedLog chosen, Choice choice) =>
        new CaseComparer(rest, chosen) { Choice = choice }.Compare();

    /// <inheritdoc cref="WatchWindows.Compare"/>
    internal static Comparison Watch(EventLog log, int days, IReadOnlyList<AttributeChange>? attributes = null) =>
        log.HasTimes ? new WatchWindows(log, days).Compare(attributes ?? []) : throw new BadInputException(
            "--watch needs the times of events, and this log has none. Name their column with --timestamp.");
}
