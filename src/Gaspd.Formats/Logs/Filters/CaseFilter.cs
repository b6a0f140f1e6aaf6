using Gaspd.Core;
using Gaspd.Core.Logs;

namespace Gaspd.Formats.Logs.Filters;

/// <summary>Chooses cases on all their events, then hides activities, and counts what is kept.</summary>
internal sealed class CaseFilter
{
    private readonly ReadContext context;
    private readonly IReadOnlyList<string> activities;
    private readonly List<Rule> rules = [];
    private readonly List<(string Option, string Name, int Code)> named = [];
    private readonly bool[]? hidden;
    private readonly bool[] occurs;
    private (long Kept, long All) cases;
    private (long Kept, long All) events;
    private long undated;

    /// <param name="activities">The names of the log's activities, by code.</param>
    /// <param name="where">What <c>--where</c> found while the log was read.</param>
    /// <param name="context">The read.</param>
    /// <exception cref="BadInputException">A filter needs something that the log lacks.</exception>
    public CaseFilter(IReadOnlyList<string> activities, AttributeFilter? where, ReadContext context)
    {
        (this.activities, this.context, occurs) = (activities, context, new bool[activities.Count]);
        LogOptions options = context.Options;
        if (Members("with", options.With) is bool[] with)
        {
            rules.Add(new($"--with {Wording.Quote(options.With!)}", (_, trace, _) => HasAny(trace, with)));
        }

        if (Members("without", options.Without) is bool[] without)
        {
            rules.Add(new($"--without {Wording.Quote(options.Without!)}", (_, trace, _) => !HasAny(trace, without)));
        }

        if (Members("ends-with", options.EndsWith) is bool[] ends)
        {
            rules.Add(new(
                $"--ends-with {Wording.Quote(options.EndsWith!)}",
                (_, trace, _) => trace is [.., int last] && ends[last]));
        }

        if (where is not null)
        {
            where.Report(context);
            string list = where.NamesCases(context.Reading.Case) ? "on ids" : Wording.Quote(options.Where!);
            rules.Add(new($"--where {list}", (number, _, _) => where.Keeps(number)));
        }

        AddPeriod("from", options.From, (start, limit) => start >= limit);
        AddPeriod("until", options.Until, (start, limit) => start < limit);
        hidden = Members("hide", options.Hide);
    }

    private delegate bool Test(int caseNumber, ReadOnlySpan<int> trace, long? start);

    /// <summary>Whether the case is kept. If so, hidden events are taken out of its trace and its times.</summary>
    public bool Apply(int caseNumber, ref Span<int> trace, ref Span<long> times)
    {
        foreach (int activity in trace)
        {
            occurs[activity] = true;
        }

        long? start = CaseRecords.Span(times)?.Start;
        bool kept = true;
        foreach (Rule rule in rules)
        {
            bool passes = rule.Test(caseNumber, trace, start);
            rule.KeepsAny |= passes;
            kept &= passes;
        }

        (cases.All, events.All, undated) =
            (cases.All + 1, events.All + trace.Length, undated + (start is null ? 1 : 0));
        if (kept)
        {
            Hide(ref trace, ref times);
            (cases.Kept, events.Kept) = (cases.Kept + 1, events.Kept + trace.Length);
        }

        return kept;
    }

    /// <exception cref="BadInputException">A filter names an activity that no case has, or keeps nothing.</exception>
    public void Report()
    {
        if (cases.All == 0)
        {
            return;
        }

        if (named.Find(entry => entry.Code < 0 || !occurs[entry.Code]) is (string option, string name, _))
        {
            string[] known = [.. activities.Where((_, code) => occurs[code]).Order(StringComparer.Ordinal)];
            throw new BadInputException(
                $"--{option} names {Wording.Quote(name)}, but the log has no such activity. "
                + $"{Wording.Suggest(name, known)}It has {Wording.List(known)}.");
        }

        string[] all = [.. rules.Select(rule => rule.Text)];
        string total = Wording.Count(cases.All, "case");
        if (cases.Kept == 0)
        {
            throw new BadInputException(rules.Find(rule => !rule.KeepsAny) is Rule empty
                ? $"{empty.Text} keeps none of the log's {total}."
                : $"Together, {string.Join(" and ", all)} keep none of the log's {total}.");
        }

        if (context.Options.Hide is string list)
        {
            all = [.. all, $"--hide {Wording.Quote(list)}"];
            if (events.Kept == 0)
            {
                throw new BadInputException($"{all[^1]} leaves no event.");
            }
        }

        context.Warn(
            (context.Options.From ?? context.Options.Until) is null ? 0 : undated,
            $"Left out {Wording.Count(undated, "case")} without any time, which --from and --until cannot place.");
        string message = FormattableString.Invariant($"Kept {cases.Kept:N0} of {total} and {events.Kept:N0} of ")
            + $"{Wording.Count(events.All, "event")}, by {string.Join(' ', all)}.";
        context.Reading =
            context.Reading with { Filter = new(cases.Kept, cases.All, events.Kept, events.All, message) };
    }

    private static bool HasAny(ReadOnlySpan<int> trace, bool[] members)
    {
        foreach (int activity in trace)
        {
            if (members[activity])
            {
                return true;
            }
        }

        return false;
    }

    private bool[]? Members(string option, string? list)
    {
        if (list is null)
        {
            return null;
        }

        bool[] members = new bool[activities.Count];
        var codes = activities.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        foreach (string name in ValueList.Split(option, list).Select(NameDecoder.Composed))
        {
            named.Add((option, name, codes.GetValueOrDefault(name, -1)));
            if (named[^1].Code >= 0)
            {
                members[named[^1].Code] = true;
            }
        }

        return members;
    }

    private void AddPeriod(string option, DateTimeOffset? limit, Func<long?, long, bool> test)
    {
        if (limit is DateTimeOffset instant)
        {
            rules.Add(context.Reading.NoTimes is string cause
                ? throw new BadInputException($"--{option} needs times. {cause}")
                : new($"--{option} {Wording.Instant(instant)}", (_, _, start) => test(start, instant.UtcTicks)));
        }
    }

    private void Hide(ref Span<int> trace, ref Span<long> times)
    {
        int length = 0;
        for (int i = 0; i < trace.Length; i++)
        {
            trace[length] = trace[i];
            if (!times.IsEmpty)
            {
                times[length] = times[i];
            }

            length += hidden?[trace[i]] == true ? 0 : 1;
        }

        trace = trace[..length];
        times = times.IsEmpty ? times : times[..length];
    }

    private sealed record Rule(string Text, Test Test)
    {
        public bool KeepsAny { get; set; }
    }
}
