namespace Gaspd.Core.Changes;

/// <summary>
/// Leaves out the differences that follow from others. One skipped activity, say, also changes three steps.
/// </summary>
internal sealed class CauseFinder(LogProfile before, LogProfile after)
{
    private const int AlwaysListed = 10;

    /// <summary>The differences that no other explains, the most important first.</summary>
    /// <param name="differences">All that were found.</param>
    /// <param name="isChosen">Tells what a filter chose. That is no finding, and neither are its own steps.</param>
    public List<Difference> Causes(List<Difference> differences, Func<Feature, bool> isChosen)
    {
        List<Difference> causes = [];
        Difference[] chosen = [.. differences.Where(one => isChosen(one.Feature))];
        differences = differences.FindAll(one => !chosen.Any(cause => cause == one || IsPartOf(cause, one)));
        List<Difference> open = [.. differences.OrderBy(one => Precedence(one, differences))
            .ThenByDescending(one => one.Feature.Kind == ChangeKind.Time ? one.Importance : Math.Abs(one.Shift))];
        while (open.Count > 0)
        {
            Difference cause = open[0];
            Difference[] direct = [.. open.Where(effect => effect == cause || Explains(cause, effect))];

            // The cases that a change moves are often easier to tell by one of its effects.
            Difference[] effects = [.. direct.Union(open.Where(effect => effect.Feature.Kind == ChangeKind.Flow
                && direct.Any(other =>
                    other.Feature.Kind == ChangeKind.Flow && other.Shift > 0
                        && VanishesWithin(other.Feature, effect))))];
            causes.Add(cause with { Importance = effects.Max(effect => effect.Importance) });
            open = [.. open.Except(effects)];
        }

        // A long list need not end in trifles.
        double least = causes.Select(cause => cause.Importance).DefaultIfEmpty().Max() / 1_000;
        return [.. causes.OrderByDescending(cause => cause.Importance)
            .TakeWhile((cause, rank) => rank < AlwaysListed || cause.Importance >= least)];
    }

    /// <summary>
    /// The activity that cases leave out by taking this step more often, or gain by taking it less; if any.
    /// </summary>
    public string? Bypassed(Difference flow) => before.Features.Union(after.Features)
        .Where(step => step.Kind == ChangeKind.Flow && step.From == flow.Feature.From)
        .Select(step => step.To).OfType<string>()
        .Where(name =>
            name != flow.Feature.From && name != flow.Feature.To
                && MovesAgainst(flow, after.EventsPerCase(name) - before.EventsPerCase(name)))
        .Select(name => (Name: name, Shift: ShiftThrough(flow.Feature, name)))
        .Where(detour => MovesAgainst(flow, detour.Shift))
        .OrderByDescending(detour => Math.Abs(detour.Shift))
        .FirstOrDefault().Name;

    private static bool MovesAgainst(Difference flow, double shift) => shift / flow.Shift <= -0.5;

    /// <summary>
    /// The plainest way to put a change is tried first: an activity, a bypass or a swap, a step, a wait.
    /// </summary>
    private int Precedence(Difference one, List<Difference> all) => one.Feature switch
    {
        { Kind: ChangeKind.Activity } => 0,
        { Kind: ChangeKind.Time } => 3,
        var step when one.Shift > 0
            && all.Exists(other => other.Shift < 0 && other.Feature == Feature.Flow(step.To, step.From)) => 1,
        _ => Bypassed(one) is null ? 2 : 1,
    };

    private bool IsPartOf(Difference cause, Difference effect) =>
        effect.Feature.Kind == ChangeKind.Flow && Explains(cause, effect);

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
            (ChangeKind.Flow, ChangeKind.Flow)
                when !sameWay && noLarger && (first.From == second.From || first.To == second.To) =>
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
