namespace Gaspd.Core.Changes;

/// <summary>
/// Leaves out the differences that follow from others. One skipped activity, say, also changes three steps.
/// </summary>
internal sealed class CauseFinder(LogProfile before, LogProfile after)
{
    /// <summary>
    /// The differences that no earlier one explains. Activities come before steps, and those before waits.
    /// </summary>
    public List<Difference> Causes(List<Difference> differences)
    {
        List<Difference> causes = [];
        foreach (Difference difference in differences.OrderBy(one =>
            one.Feature.Kind switch { ChangeKind.Activity => 0, ChangeKind.Flow => 1, _ => 2 }))
        {
            int cause = causes.FindIndex(earlier => Explains(earlier, difference));
            if (cause < 0)
            {
                causes.Add(difference);
            }
            else
            {
                causes[cause] =
                    causes[cause] with { Importance = Math.Max(causes[cause].Importance, difference.Importance) };
            }
        }

        return [.. causes.OrderByDescending(cause => cause.Importance)];
    }

    /// <summary>
    /// The activity that a more frequent step now bypasses, or that a rarer one has gained; if there is one.
    /// </summary>
    public string? Bypassed(Difference flow) => before.Features.Union(after.Features)
        .Where(step =>
            step.Kind == ChangeKind.Flow && step.From == flow.Feature.From && step.To is not null
                && step.To != flow.Feature.To && step.To != step.From)
        .Select(step => (Name: step.To, Shift: -Math.Sign(flow.Shift) * ShiftThrough(flow.Feature, step.To!)))
        .Where(detour => detour.Shift >= Math.Abs(flow.Shift) / 2)
        .OrderByDescending(detour => detour.Shift)
        .FirstOrDefault().Name;

    private double ShiftThrough(Feature step, string activity) =>
        ((double)after.CasesThrough(step.From, activity, step.To) / after.Cases) - ((double)before.CasesThrough(
            step.From, activity, step.To) / before.Cases);

    private bool Explains(Difference cause, Difference effect)
    {
        (Feature first, Feature second) = (cause.Feature, effect.Feature);
        bool sameWay = Math.Sign(cause.Shift) == Math.Sign(effect.Shift);
        bool noLarger = Math.Abs(effect.Shift) <= 2 * Math.Abs(cause.Shift);
        return (first.Kind, second.Kind) switch
        {
            // A slower activity delays every step into it.
            (ChangeKind.Time, ChangeKind.Time) => sameWay && first.To == second.To,

            // Cases that come to take a step bring their own waits to it.
            (ChangeKind.Activity, ChangeKind.Time) => Bypasses(second, first.To!) && Grew(second),
            (ChangeKind.Flow, ChangeKind.Time) => (first.From, first.To) == (second.From, second.To) && Grew(second),
            (ChangeKind.Activity, ChangeKind.Flow) when noLarger
                && (sameWay ? second.From == first.To || second.To == first.To : Bypasses(second, first.To!)) => true,
            (ChangeKind.Flow, ChangeKind.Flow) when !sameWay && (first.From == second.From || first.To == second.To) =>
                true,
            _ => VanishesWithin(first, effect),
        };
    }

    private bool Bypasses(Feature step, string activity) =>
        before.CasesThrough(step.From, activity, step.To) + after.CasesThrough(step.From, activity, step.To) > 0;

    private bool Grew(Feature step)
    {
        (double was, double now) = (
            before.ShareWith(step with { Kind = ChangeKind.Flow }),
            after.ShareWith(step with { Kind = ChangeKind.Flow }));
        return Math.Max(was, now) >= 1.1 * Math.Min(was, now);
    }

    /// <summary>
    /// Whether most of a shift is gone when like is compared with like: the cases that have the cause, and those that
    /// lack it. This is the Mantel-Haenszel risk difference.
    /// </summary>
    private bool VanishesWithin(Feature cause, Difference effect)
    {
        (double shift, double weight) = (0, 0);
        foreach (bool has in (bool[])[true, false])
        {
            ((double size1, double hits1), (double size2, double hits2)) = (Stratum(before, has), Stratum(after, has));
            if (size1 > 0 && size2 > 0)
            {
                shift += ((hits2 * size1) - (hits1 * size2)) / (size1 + size2);
                weight += size1 * size2 / (size1 + size2);
            }
        }

        // Where the cause divides the logs wholly, nothing is left to compare, and both must be reported.
        return weight > 0 && shift / weight / effect.Shift < 0.5;

        (double Size, double Hits) Stratum(LogProfile log, bool has) => has
            ? (log.CasesWith(cause), log.CasesWithBoth(cause, effect.Feature))
            : (
                log.Cases - log.CasesWith(cause),
                log.CasesWith(effect.Feature) - log.CasesWithBoth(cause, effect.Feature));
    }
}
