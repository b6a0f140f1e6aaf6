namespace Gaspd.Core.Logs;

/// <summary>
/// Divides a log's cases at random. Both parts keep the whole alphabet, so a misfit costs the same in each.
/// </summary>
internal static class CaseSplit
{
    /// <summary>Keeps a share of the cases aside. Unless the share is 0, each side gets at least one.</summary>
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
