using Gaspd.Core.Times;

namespace Gaspd.Core.Logs;

/// <summary>Takes some of a log's cases, where only the log is at hand and not its case table.</summary>
internal static class CaseSplit
{
    /// <summary>The cases whose start and end satisfy a condition, with their times but without ids.</summary>
    public static EventLog Where(this EventLog log, Func<long, long, bool> keeps)
    {
        var builder = new EventLogBuilder(log.Activities);
        foreach ((int variant, int first, (long, long)? span) in log.EachSpan())
        {
            if (span is (long start, long end) && keeps(start, end))
            {
                (EventTimes times, Range events) = (log.Records!.Events, first..(first + log.Trace(variant).Length));
                builder.AddCase(
                    log.Trace(variant),
                    times.Times.AsSpan(events),
                    id: null,
                    times.HasStarts ? times.Starts.AsSpan(events) : []);
            }
        }

        EventLog kept = builder.Build();
        return kept.WithRecords(kept.Records is null ? null : kept.Records with { Calendar = log.Records!.Calendar });
    }

    /// <summary>
    /// Keeps a random share of the cases aside. Unless the share is 0, each side gets at least one. Both keep the whole
    /// alphabet, so that a misfit costs the same in each.
    /// </summary>
    /// <exception cref="BadInputException">The log has only one case.</exception>
    public static (EventLog Training, EventLog? HeldOut) HoldOut(EventLog log, double share, int seed)
    {
        if (share == 0)
        {
            return (log, null);
        }

        if (log.CaseCount < 2)
        {
            throw new BadInputException("--holdout needs a log of at least two cases, and this one has one.");
        }

        (EventLog drawn, EventLog left) =
            Draw(log, Math.Clamp((int)Math.Round(share * log.CaseCount), 1, log.CaseCount - 1), new SeededRandom(seed));
        return (left, drawn);
    }

    /// <summary>Draws exactly <paramref name="cases"/> cases, each case as likely as any other.</summary>
    public static (EventLog Drawn, EventLog Left) Draw(EventLog log, int cases, SeededRandom random)
    {
        var drawn = new int[log.VariantCount];
        int undecided = log.CaseCount;
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            for (int i = 0; i < log.Cases(variant); i++)
            {
                if (random.Next(undecided--) < cases)
                {
                    cases--;
                    drawn[variant]++;
                }
            }
        }

        return (log.WithCases(drawn), log.WithCases([.. drawn.Select((taken, variant) => log.Cases(variant) - taken)]));
    }
}
