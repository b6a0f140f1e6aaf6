namespace Gaspd.Core.Logs;

/// <summary>Makes logs from the cases of others. Times are kept, and ids are not.</summary>
internal static class CaseSelection
{
    /// <summary>The cases whose first and last time satisfy a condition. Those without times are left out.</summary>
    public static EventLog Where(this EventLog log, Func<long, long, bool> keeps) =>
        Copy([log], times => CaseRecords.Span(times.Span) is (long start, long end) && keeps(start, end));

    /// <summary>The cases of both logs.</summary>
    public static EventLog Concat(this EventLog first, EventLog second) => Copy([first, second], _ => true);

    private static EventLog Copy(EventLog[] logs, Func<ReadOnlyMemory<long>, bool> keeps)
    {
        var builder = new EventLogBuilder();
        foreach (EventLog log in logs)
        {
            int[] codes = [.. log.Activities.Select(name => builder.Activity(name))];
            (int current, int[] trace) = (-1, []);
            foreach ((int variant, ReadOnlyMemory<long> times) in log.EachCase().Where(one => keeps(one.Times)))
            {
                if (variant != current)
                {
                    (current, trace) = (variant, Array.ConvertAll(log.Trace(variant).ToArray(), label => codes[label]));
                }

                builder.AddCase(trace, times.Span, null);
            }
        }

        return builder.Build();
    }
}
