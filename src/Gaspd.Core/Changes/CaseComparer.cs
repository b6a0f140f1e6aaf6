using Gaspd.Core.Cases;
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

    /// <summary>Set where the second side is a choice of one log's cases, and the first is the rest.</summary>
    public Choice? Choice { get; init; }

    /// <summary>Whether all cases are known to have ended.</summary>
    public bool AllEnded { get; init; }

    /// <summary>Parts of both sides that are free of some bias. A change must show in them too.</summary>
    public (EventLog Before, EventLog After)? Unbiased { get; init; }

    private bool AgainstRest => Choice is not null;

    private ChangeText Text => field ??= new ChangeText(precision, AgainstRest, after.Log.Records?.Calendar);

    public Comparison Compare()
    {
        (LogProfile first, LogProfile second) =
            Concurrently.Run(() => new LogProfile(before.Log, precision), () => new LogProfile(after.Log, precision));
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
        Change[] changes = [.. finder.Causes(differences, (Choice ?? Choice.None).Covers).Select(cause => new Change(
            cause.Feature.Kind,
            cause.Feature.From,
            cause.Feature.To,
            (cause.Before, cause.After),
            cause.PValue,
            (cause.Feature.Kind == ChangeKind.Time
                ? Text.OfTime(cause, first.Waits[cause.Feature].IdleSeconds, second.Waits[cause.Feature].IdleSeconds)
                : Text.OfShare(cause, cause.Feature.Kind == ChangeKind.Flow ? finder.Bypassed(cause) : null))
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
            string which = untimed is [ComparedLog one] ? $", because of {one.Name}" : "";
            IEnumerable<string> causes = untimed.Select(side => side.NoTimes ?? "The log has no times.").Distinct();
            yield return $"Waits and durations were not compared{which}. {string.Join(' ', causes)}";
        }

        if (untimed.Length == 0 && before.Log.Records?.Events.HasStarts != after.Log.Records?.Events.HasStarts
            && Choice is null && !AllEnded)
        {
            yield return "Only one log has start times, so its cases are timed from an earlier point.";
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
        string? headline = duration is { Changed: true } && Choice is not { ByDuration: true } ? duration.Text : null;
        List<AttributeChange> attributes = (before.Cases, after.Cases) is (Selection one, Selection other)
            ? new AttributeComparer(one, other, Choice ?? Choice.None).Find(Text)
            : [];
        string verdict = cannotJudge
            ?? Text.Verdict(changes.Length, attributes.Count, (first, second), duration, headline is not null);
        return new Comparison(
            first, second, enough, changes, string.Join(' ', [headline, verdict, .. notes]).TrimStart())
        {
            Duration = duration,
            Attributes = attributes,
            Notes = notes,
            CannotJudge = cannotJudge,
            AgainstRest = AgainstRest,
        };
    }
}
