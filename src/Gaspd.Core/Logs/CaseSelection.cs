namespace Gaspd.Core.Logs;

/// <summary>Makes logs from the cases of others. Times are kept, and ids are not.</summary>
internal static class CaseSelection
{
    /// <summary>The cases whose first and last time satisfy a condition. Those without times are left out.</summary>
    public static EventLog Where(this EventLog log, Func<long, long, bool> keeps) =>
        Copy([log], span => span is (long start, long end) && keeps(start, end));

    /// <summary>The cases of both logs.</summary>
    public static EventLog Concat(this EventLog first, EventLog second) => Copy([first, second], _ => true);

    private static EventLog Copy(EventLog[] logs, Func<(long, long)?, bool> keeps)
    {
        var builder = new EventLogBuilder();
        foreach (EventLog log in logs)
        {
            int[] codes = [.. log.Activities.Select(name => builder.Activity(name))];
            (int current, int[] trace) = (-1, []);
            foreach ((int variant, int first, _) in log.EachSpan().Where(one => keeps(one.Span)))
            {
                if (variant != current)
                {
                    (current, trace) = (variant, Array.ConvertAll(log.Trace(variant).ToArray(), label => codes[label]));
                }

                builder.AddCase(trace, Part(log.Records?.Times), null, Part(log.Records?.Starts));

                ReadOnlySpan<long> Part(long[]? all) => all is [_, ..] ? all.AsSpan(first, trace.Length) : [];
            }
        }

        EventLog copy = builder.Build();
        return copy.Records is CaseRecords records && logs[0].Records is CaseRecords original
            ? copy.WithRecords(records with { Calendar = original.Calendar })
            : copy;
    }
}
