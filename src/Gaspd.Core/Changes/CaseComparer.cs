using Gaspd.Core.Logs;

namespace Gaspd.Core.Changes;

/// <summary>
/// Compares two sets of cases. It sets aside what only reflects how they were exported, and says so.
/// </summary>
internal sealed class CaseComparer(ComparedLog before, ComparedLog after)
{
    // With fewer on either side, only a share that moves by about half could be found.
    private const int EnoughCases = 50;

    private readonly TimePrecision precision = TimePrecision.Of(before, after);

    /// <summary>Whether the second side is a choice of one log's cases, and the first is the rest.</summary>
    public bool AgainstRest { get; init; }

    /// <summary>Whether all cases are known to have ended.</summary>
    public bool AllEnded { get; init; }

    /// <summary>Parts of both sides that are free of some bias. A change must show in them too.</summary>
    public (EventLog Before, EventLog After)? Unbiased { get; init; }

    /// <summary>Whether a feature, or the duration for null, differs just because a filter chose by it.</summary>
    public Func<Feature?, bool> IsChosen { get; init; } = _ => false;

    public ChangeText Text => field ??= new ChangeText(precision, AgainstRest);

    public Comparison Compare()
    {
        (LogProfile first, LogProfile second) = (new(before.Log, precision), new(after.Log, precision));
        List<Difference> differences = DifferenceFinder.Find(first, second);
        DurationChange? duration = DurationChange.Of(first, second, Text);
        if (Unbiased is var (earlier, later))
        {
            (LogProfile one, LogProfile other) = (new(earlier, precision), new(later, precision));
            differences.RemoveAll(Lacking(one, other));
            duration = DurationChange.Of(one, other, Text) is { Changed: true } ? duration : duration?.Doubted(Text);
        }

        PartialCases[] partials = [.. FindPartialCases()];
        Dictionary<Feature, string> doubts = [];
        foreach (PartialCases partial in partials)
        {
            Predicate<Difference> isCaused = Lacking(partial.Whole(before, precision), partial.Whole(after, precision));
            differences.RemoveAll(difference => partial.IsCertain && isCaused(difference));
            differences.FindAll(isCaused).ForEach(difference => doubts[difference.Feature] = partial.Doubt);

            // Parts of cases are short.
            duration = duration?.After < duration?.Before == (partial.Side == after)
                ? duration?.Doubted(Text)
                : duration;
        }

        var finder = new CauseFinder(first, second);
        Change[] changes = [.. finder.Causes(differences, feature => IsChosen(feature)).Select(cause => new Change(
            cause.Feature.Kind,
            cause.Feature.From,
            cause.Feature.To,
            (cause.Before, cause.After),
            cause.PValue,
            Text.Of(cause, cause.Feature.Kind == ChangeKind.Flow ? finder.Bypassed(cause) : null)
                + (doubts.TryGetValue(cause.Feature, out string? doubt) ? $" {doubt}" : "")))];
        return Summarize(changes, duration, [.. TimeNotes(), .. partials.Select(partial => partial.Note)]);
    }

    /// <summary>Tells the differences that two other sets of cases do not show.</summary>
    private static Predicate<Difference> Lacking(LogProfile first, LogProfile second)
    {
        HashSet<(Feature, int)> found =
            [.. DifferenceFinder.Find(first, second).Select(one => (one.Feature, Math.Sign(one.Shift)))];
        return difference => !found.Contains((difference.Feature, Math.Sign(difference.Shift)));
    }

    // A filter may well choose the cases that stop early, so against the rest only their times can tell.
    private IEnumerable<PartialCases> FindPartialCases() =>
        from atEnd in (bool[])(AllEnded ? [false] : [true, false])
        from partial in (PartialCases?[])
            [PartialCases.Find(after, before.Log, atEnd), PartialCases.Find(before, after.Log, atEnd)]
        where partial is not null && (partial.IsCertain || !AgainstRest)
        select partial;

    private IEnumerable<string> TimeNotes()
    {
        ComparedLog[] untimed = [.. ((ComparedLog[])[before, after])
            .Where(side => side.Log is { HasTimes: false, CaseCount: > 0 })];
        if (untimed.Length > 0)
        {
            string who = untimed is [ComparedLog one] ? $"{one.Name} has no" : "neither side has";
            IEnumerable<string?> causes = untimed.Select(side => side.NoTimes).Distinct();
            yield return string.Join(
                ' ', [$"Waits and durations were not compared, since {who} usable times.", .. causes]).TrimEnd();
        }

        if (precision.Note is string note)
        {
            yield return note;
        }
    }

    private Comparison Summarize(Change[] changes, DurationChange? duration, string[] notes)
    {
        (int first, int second) = (before.Log.CaseCount, after.Log.CaseCount);
        bool enough = Math.Min(first, second) >= EnoughCases;
        string? cannotJudge = enough || changes.Length > 0 ? null : Text.TooFew(first, second);
        string? headline = duration is { Changed: true } && !IsChosen(null) ? duration.Text : null;
        string verdict = cannotJudge
            ?? Text.Verdict(changes.Length, first, second, duration is not null, headline is not null);
        return new Comparison(
            first, second, enough, changes, string.Join(' ', [headline, verdict, .. notes]).TrimStart())
        {
            Duration = duration,
            Notes = notes,
            CannotJudge = cannotJudge,
            AgainstRest = AgainstRest,
        };
    }
}
