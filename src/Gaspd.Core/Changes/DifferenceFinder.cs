namespace Gaspd.Core.Changes;

/// <summary>Tests every common activity, step and wait of two logs, with the case as the unit.</summary>
internal static class DifferenceFinder
{
    // The chance of any false alarm in one comparison is at most this, by the Bonferroni correction.
    private const double Alpha = 0.04;

    // Waits vary so widely that a change in them is the harder to prove, so their tests get most of that chance.
    private const double AlphaShareOfWaits = 0.9;

    // Rarer features could hardly be significant, and would only add to the number of tests.
    private const int MinCases = 10;

    private const double MinShareShift = 0.05;
    private const double MinRareShareShift = 0.02;
    private const double MinWaitRatio = 1.25;
    private const double MinWaitShare = 0.02;
    private const double MinWaitSeconds = 10;

    // A case that takes another way weighs as much as one that takes this much longer, before any time that it costs.
    private const double WeightOfAnotherWay = 0.25;

    /// <summary>The differences that are both significant and large, the most important first.</summary>
    public static List<Difference> Find(LogProfile before, LogProfile after)
    {
        if (before.Cases == 0 || after.Cases == 0)
        {
            return [];
        }

        Feature[] shares = [.. before.Features.Union(after.Features)
            .Where(feature => before.CasesWith(feature) + after.CasesWith(feature) >= MinCases)];
        Feature[] waits = [.. before.Waits.Keys.Intersect(after.Waits.Keys).Where(step =>
            Math.Min(before.Waits[step].Cases.Count, after.Waits[step].Cases.Count) >= MinCases
                && ShareWaiting(step, before, after) >= MinWaitShare)];
        return [.. shares.Select(feature =>
            Corrected(OfShare(feature, before, after), shares.Length / (1 - AlphaShareOfWaits)))
            .Concat(waits.Select(step => Corrected(OfWait(step, before, after), waits.Length / AlphaShareOfWaits)))
            .OfType<Difference>()
            .Where(difference => difference.PValue <= Alpha)
            .OrderByDescending(difference => difference.Importance)];
    }

    /// <summary>
    /// Whether a share has moved by 5 points, or by 2 where that doubles or halves the rarer outcome.
    /// </summary>
    public static bool Matters(double before, double after)
    {
        double shift = Math.Abs(after - before) + 1e-12;
        return shift >= MinShareShift
            || (shift >= MinRareShareShift && shift >= Math.Min(Math.Min(before, after), 1 - Math.Max(before, after)));
    }

    private static Difference? Corrected(Difference? difference, double tests) =>
        difference is null ? null : difference with { PValue = difference.PValue * tests };

    private static double ShareWaiting(Feature step, LogProfile before, LogProfile after) =>
        (double)(before.Waits[step].Cases.Count + after.Waits[step].Cases.Count) / (before.Cases + after.Cases);

    /// <summary>Some seconds as a share of the time that a case takes on average.</summary>
    private static double ShareOfACase(double seconds, LogProfile before, LogProfile after) =>
        before.Durations.Count > 0 && after.Durations.Count > 0
            ? Math.Max(0, seconds) / Math.Max(1, Math.Max(before.MeanSeconds, after.MeanSeconds))
            : 0;

    private static Difference? OfShare(Feature feature, LogProfile before, LogProfile after)
    {
        (double was, double now) = (before.ShareWith(feature), after.ShareWith(feature));
        if (!Matters(was, now))
        {
            return null;
        }

        double seconds = (now > was ? after : before).SecondsFor(feature);
        return new(
            feature,
            was,
            now,
            TwoSampleTests.Fisher(before.CasesWith(feature), before.Cases, after.CasesWith(feature), after.Cases),
            Math.Abs(now - was) * (WeightOfAnotherWay + ShareOfACase(seconds, before, after)));
    }

    private static Difference? OfWait(Feature step, LogProfile before, LogProfile after)
    {
        (Waits first, Waits second) = (before.Waits[step], after.Waits[step]);
        (double was, double now) = (first.MedianSeconds, second.MedianSeconds);
        double duration = Math.Max(before.MedianSeconds, after.MedianSeconds);
        (double shift, double longer) = (Math.Abs(now - was), Math.Max(was, now));

        // A few seconds matter only where cases take minutes, and a minute does not where they take months.
        if (longer <= 0 || longer < MinWaitRatio * Math.Min(was, now)
            || shift < Math.Min(duration / 100, Math.Max(MinWaitSeconds, duration / 100_000)))
        {
            return null;
        }

        (double shifted, double reshaped, int sign) = TwoSampleTests.Ranks(first.Cases, second.Cases);
        double pValue = 2 * Math.Min(shifted, reshaped);
        double stepsPerCase = (double)second.Steps.Count / after.Cases;
        double importance = ShareOfACase(shift * stepsPerCase, before, after);
        return sign == Math.Sign(now - was) ? new(step, was, now, pValue, importance) : null;
    }
}
