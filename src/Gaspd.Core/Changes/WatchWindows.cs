using System.Globalization;
using Gaspd.Core.Cases;
using Gaspd.Core.Logs;

namespace Gaspd.Core.Changes;

/// <summary>
/// Sets the cases that ended in a log's last days against those that ended in the four times as long before. The log
/// must have times, and hold finished cases only.
/// </summary>
internal sealed class WatchWindows
{
    private const int WindowsBefore = 4;
    private const int MinUnbiasedCases = 10;

    private readonly EventLog log;
    private readonly int days;
    private readonly long origin;
    private readonly long start;
    private readonly long middle;
    private readonly long newest;
    private readonly long cut;

    public WatchWindows(EventLog log, int days)
    {
        long window = (long)Math.Min((double)days * TimeSpan.TicksPerDay, long.MaxValue / 8);
        (this.log, this.days, newest) = (log, days, log.Records!.NewestTime);
        (middle, start) = (newest - window, newest - ((1 + WindowsBefore) * window));

        // Soon after a log begins only short cases can have ended, which would make later ones look slow. So a change
        // must also show among the cases that would have been in the log whenever they had ended.
        (long Start, long End)[] spans = [.. log.EachSpan().Select(one => one.Span).OfType<(long, long)>()];
        origin = spans.Select(span => span.Start).DefaultIfEmpty().Min();
        cut = Enumerable.Range(0, 16).Select(step => start + (window / 4 * step)).MaxBy(time =>
            (double)spans.Count(span => span.End <= middle && IsComparable(span.Start, span.End, time))
            * spans.Count(span => span.End > middle && IsComparable(span.Start, span.End, time)));
    }

    /// <summary>Compares the two periods, and takes over what was found in their attributes.</summary>
    public Comparison Compare(IReadOnlyList<AttributeChange> attributes)
    {
        (EventLog before, EventLog after) = (log.Where(IsBefore), log.Where(IsAfter));
        (EventLog Before, EventLog After) unbiased = (before.Where(IsComparable), after.Where(IsComparable));
        Comparison found = new CaseComparer(new(before, "the earlier period"), new(after, "the watched period"))
        {
            AllEnded = true,
            Unbiased = unbiased,
        }.Compare();
        string? reason =
            found.Changed ? null : Reason(found, Math.Min(unbiased.Before.CaseCount, unbiased.After.CaseCount));
        return new Comparison(
            found.BeforeCases,
            found.AfterCases,
            found.EnoughCases && reason is null,
            found.Changes,
            reason is null ? found.Summary : string.Join(' ', [reason, .. found.Notes]))
        {
            Duration = found.Duration,
            Attributes = attributes,
            Notes = found.Notes,
            CannotJudge = reason,
        };
    }

    /// <summary>
    /// The attribute values that differ between the periods. They need the log's table, which a run does not keep.
    /// </summary>
    public List<AttributeChange> CompareAttributes(Selection cases)
    {
        List<AttributeChange> found = Find((_, _) => true);
        HashSet<string> confirmed = found.Count > 0 ? [.. Find(IsComparable).Select(one => one.Name)] : [];
        return found.FindAll(one => confirmed.Contains(one.Name));

        List<AttributeChange> Find(Func<long, long, bool> counts) =>
            new AttributeComparer(Side(IsBefore, counts), Side(IsAfter, counts), Choice.None)
                .Find(new ChangeText(TimePrecision.Exact, againstRest: false));

        Selection Side(Func<long, long, bool> period, Func<long, long, bool> counts)
        {
            var reader = new CaseReader(cases);
            return cases.Where(number =>
            {
                reader.Read(number);
                return reader.Span is (long first, long last) && period(first, last) && counts(first, last);
            });
        }
    }

    private bool IsBefore(long first, long last) => last > start && last <= middle;

    private bool IsAfter(long first, long last) => last > middle && last <= newest;

    private bool IsComparable(long first, long last) => IsComparable(first, last, cut);

    private bool IsComparable(long first, long last, long time) => last > time && last - first <= time - origin;

    /// <summary>Why a watch that found nothing could not have found anything. Null if it could.</summary>
    private string? Reason(Comparison found, int unbiasedCases)
    {
        var last = DateOnly.FromDayNumber((int)(Math.Max(0, newest) / TimeSpan.TicksPerDay));
        string window = string.Create(
            CultureInfo.InvariantCulture,
            $"the last {(days == 1 ? "day" : $"{days} days")} up to {last:yyyy-MM-dd}");
        return found switch
        {
            { AfterCases: 0 } => $"{found.CannotJudge} No case ended in {window}, the log's newest event.",
            { BeforeCases: 0 } =>
                $"{found.CannotJudge} No case ended in the period before {window}. The log must reach further back.",
            { EnoughCases: false } => $"{found.CannotJudge} A longer --watch takes in more.",
            _ when unbiasedCases < MinUnbiasedCases =>
                "The log is too young to tell whether anything has changed: only its quickest cases can have ended "
                + "in the earlier period. It must reach further back.",
            _ => null,
        };
    }
}
