using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;

namespace Gaspd.Core.Cases;

/// <summary>
/// Tests of a case by its number, for <see cref="Selection.Where"/>. Those of a table see all its events.
/// </summary>
internal static class CaseFilters
{
    public static Predicate<int> With(this CaseTable table, bool[] activities) =>
        number => HasAny(table.Trace(number), activities);

    public static Predicate<int> StartsWith(this CaseTable table, bool[] activities) =>
        number => table.Trace(number) is [int first, ..] && activities[first];

    public static Predicate<int> EndsWith(this CaseTable table, bool[] activities) =>
        number => table.Trace(number) is [.., int last] && activities[last];

    /// <summary>Exactly these events are shown, so that the cases are those of one variant.</summary>
    public static Predicate<int> WithTrace(this Selection cases, int[] trace)
    {
        var reader = new CaseReader(cases);
        return number => reader.Read(number).SequenceEqual(trace);
    }

    /// <summary>These activities in this order, with nothing between them.</summary>
    public static Predicate<int> WithStep(this CaseTable table, int[] activities) =>
        number => table.Trace(number).IndexOf(activities) >= 0;

    /// <summary>These activities in this order, whatever lies between them.</summary>
    public static Predicate<int> WithSequence(this CaseTable table, int[] activities) => number =>
    {
        int found = 0;
        foreach (int activity in table.Trace(number))
        {
            found += found < activities.Length && activity == activities[found] ? 1 : 0;
        }

        return found == activities.Length;
    };

    /// <summary>A test of the earliest start and the latest end. A case without times fails it.</summary>
    public static Predicate<int> WithSpan(this CaseTable table, Func<long, long, bool> test) =>
        number => table.Span(number) is (long start, long end) && test(start, end);

    /// <summary>A test of the ticks on a clock. A case whose clock has not stopped fails it.</summary>
    public static Predicate<int> WithClock(this CaseTable table, Clock clock, Predicate<long> test)
    {
        var reader = new CaseReader(new Selection(table, []));
        return number =>
        {
            reader.Read(number);
            return clock.Read(reader, table) is { State: ClockState.Stopped } reading && test(reading.Elapsed);
        };
    }

    /// <summary>The case, or some event of it, has one of the wanted values.</summary>
    public static Predicate<int> WithValue(this CaseTable table, AttributeColumn attribute, bool[] wanted)
    {
        HashSet<int> further = [.. attribute.Further.Where(value => wanted[value.Code]).Select(value => value.Case)];
        return number => further.Contains(number) || HasAny(
            attribute.Codes.AsSpan(
                attribute.IsOfCase ? number..(number + 1) : table.FirstEvents[number]..table.FirstEvents[number + 1]),
            wanted);
    }

    /// <summary>
    /// The cases that a map counts at a box, or on an arc into it. The replay sees the events that are shown.
    /// </summary>
    public static Predicate<int> Through(this Selection cases, Sdag map, MapKind kind, int? from, int to)
    {
        (EventLog log, int[] variantOf) = cases.ToVariants();
        (var walker, bool[] passes, bool[] kept) =
            (new MapWalker(map, log), new bool[log.VariantCount], new bool[cases.Table.CaseCount]);
        for (int variant = 0; variant < passes.Length; variant++)
        {
            foreach (Move move in walker.Walk(variant, kind))
            {
                passes[variant] |= from is null
                    ? to == Sdag.Input || (move.Arrives && move.To == to)
                    : move.Kind == MoveKind.Step && move.From == from && move.To == to;
            }
        }

        for (int i = 0; i < variantOf.Length; i++)
        {
            kept[cases.Cases[i]] = passes[variantOf[i]];
        }

        return number => kept[number];
    }

    public static Predicate<int> Not(this Predicate<int> test) => number => !test(number);

    private static bool HasAny(ReadOnlySpan<int> codes, bool[] wanted)
    {
        foreach (int code in codes)
        {
            if (code >= 0 && wanted[code])
            {
                return true;
            }
        }

        return false;
    }
}
