using Gaspd.Core;
using Gaspd.Core.Cases;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Filters;

/// <summary>
/// Turns the filter options into a selection, for every format and every caller, and says what was kept. Cases are
/// chosen on all their events. Then activities are hidden, and repeats merged.
/// </summary>
internal sealed class CaseFilter
{
    private readonly Selection shown;
    private readonly CaseTable table;
    private readonly ReadContext context;
    private readonly List<(string Text, Predicate<int> Test)> rules = [];
    private string? timedBy;

    private CaseFilter(Selection from, ReadContext context)
    {
        // No filter may see what happened after --as-of.
        LogOptions options = context.Options;
        table = options.AsOfDate is FilterDate date && from.Table.Times.HasTimes
            ? from.Table.AsOf(date.In(from.Table.Calendar.Zone))
            : from.Table;
        shown = new(table, from.Cases)
        {
            Hidden = table.MembersOf("hide", options.Hide)
                ?.Select((hides, code) => hides || from.Hidden?[code] == true).ToArray() ?? from.Hidden,
            MergesRepeats = from.MergesRepeats || options.MergeRepeats,
        };
        this.context = context;
    }

    /// <summary>Narrows a selection by the context's options, and adds the account of that to its reading.</summary>
    /// <exception cref="BadInputException">A filter needs something that the log lacks, or keeps nothing.</exception>
    public static Selection Apply(Selection from, ReadContext context)
    {
        if (!context.Options.HasFilters)
        {
            return from;
        }

        var filter = new CaseFilter(from, context);
        foreach (LogOptions options in context.Options.AllFilters)
        {
            filter.AddActivityRules(options);
            filter.AddTimeRules(options);
        }

        return filter.Select(from);
    }

    private void AddActivityRules(LogOptions options)
    {
        Add("with", options.With, (name, list) => table.With(table.MembersOf(name, list)!));
        Add("without", options.Without, (name, list) => table.With(table.MembersOf(name, list)!).Not());
        Add("starts-with", options.StartsWith, (name, list) => table.StartsWith(table.MembersOf(name, list)!));
        Add("ends-with", options.EndsWith, (name, list) => table.EndsWith(table.MembersOf(name, list)!));
        Add("sequence", options.Sequence, (name, list) => table.WithSequence(table.CodesOf(name, list)));
        Add("step", options.Step, (name, list) => table.WithStep(table.CodesOf(name, list)));
        Add("variant", options.Variant, (name, list) => shown.WithTrace(table.CodesOf(name, list)));
        if (options.Through is string text && MapPart.Parse(text) is var part)
        {
            Add("through", part.Description, (_, _) => shown.Through(part.Map, part.Kind, part.From, part.To));
        }

        if (options.Where is string conditions)
        {
            (Predicate<int> test, bool namesIds) = new WhereFilter(conditions).On(table, context);
            rules.Add(($"--where {(namesIds ? "on ids" : Wording.Quote(conditions))}", test));
        }

        void Add(string option, string? list, Func<string, string, Predicate<int>> test)
        {
            if (list is not null)
            {
                rules.Add(($"--{option} {Wording.Quote(list)}", test(option, list)));
            }
        }
    }

    private void AddTimeRules(LogOptions options)
    {
        AddDate("as-of", options.AsOfDate, _ => number => !table.Trace(number).IsEmpty);
        AddDate("from", options.FromDate, limit => table.WithSpan((start, _) => start >= limit));
        AddDate("until", options.UntilDate, limit => table.WithSpan((start, _) => start < limit));
        AddDate("active-from", options.ActiveFromDate, limit => table.WithSpan((_, end) => end >= limit));
        AddDate("active-until", options.ActiveUntilDate, limit => table.WithSpan((start, _) => start < limit));
        AddLimit("longer-than", options.LongerThan, (elapsed, limit) => elapsed > limit);
        AddLimit("shorter-than", options.ShorterThan, (elapsed, limit) => elapsed < limit);

        void AddDate(string option, FilterDate? date, Func<long, Predicate<int>> test)
        {
            if (date is FilterDate limit)
            {
                Add(option, $"{limit}", test(limit.In(table.Calendar.Zone)));
            }
        }

        void AddLimit(string option, string? time, Func<long, long, bool> test)
        {
            if (time is not null)
            {
                long limit = table.Calendar.Ticks(option, time);
                var clock = new Clock(table.MembersOf("start", options.Start), table.MembersOf("stop", options.Stop));
                string text = time.Trim() + (options.Start is null ? "" : $" from {Wording.Quote(options.Start)}")
                    + (options.Stop is null ? "" : $" to {Wording.Quote(options.Stop)}");
                Add(option, text, table.WithClock(clock, elapsed => test(elapsed, limit)));
            }
        }

        void Add(string option, string text, Predicate<int> test)
        {
            timedBy ??= option;
            rules.Add(context.Reading.NoTimes is string cause
                ? throw new BadInputException($"--{option} needs times. {cause}")
                : ($"--{option} {text}", test));
        }
    }

    private Selection Select(Selection from)
    {
        LogOptions options = context.Options;
        Selection kept = rules.Aggregate(shown, (cases, rule) => cases.Where(rule.Test));
        string total = Wording.Count(from.Cases.Length, "case");
        if (kept.Cases.Length == 0 && !options.MayKeepNone)
        {
            throw new BadInputException(rules.Find(rule => !Array.Exists(from.Cases, rule.Test)) is (string empty, _)
                ? $"{empty} keeps none of the log's {total}."
                : $"Together, {string.Join(" and ", rules.Select(rule => rule.Text))} keep none of the log's {total}.");
        }

        string? hide = options.Hide is string list ? $"--hide {Wording.Quote(list)}" : null;
        (long events, long allEvents) = (kept.CountEvents(), from.CountEvents());
        if (events == 0 && hide is not null && !options.MayKeepNone)
        {
            throw new BadInputException($"{hide} leaves no event.");
        }

        int undated = timedBy is null ? 0 : from.Cases.Count(number => !from.Table.HasTime(number));
        context.Warn(undated, $"Left out {Wording.Count(undated, "case")} without any time, which --{timedBy} needs.");
        string?[] all = [.. rules.Select(rule => rule.Text), hide, options.MergeRepeats ? "--merge-repeats" : null];
        string message = FormattableString.Invariant($"Kept {kept.Cases.Length:N0} of {total} and {events:N0} of ")
            + $"{Wording.Count(allEvents, "event")}, by {string.Join(' ', all.OfType<string>())}.";
        context.Reading =
            context.Reading with { Filter = new(kept.Cases.Length, from.Cases.Length, events, allEvents, message) };
        return kept;
    }
}
