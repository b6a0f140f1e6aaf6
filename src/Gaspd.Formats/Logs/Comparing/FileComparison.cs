using Gaspd.Core;
using Gaspd.Core.Cases;
using Gaspd.Core.Changes;
using Gaspd.Core.Logs;
using Gaspd.Formats.Logs.Attributes;
using Gaspd.Formats.Logs.Filters;
using Gaspd.Formats.Logs.Readers;

namespace Gaspd.Formats.Logs.Comparing;

/// <summary>
/// A comparison of files that were read with <see cref="AttributeScope.All"/>, under the options' filters.
/// </summary>
/// <param name="Comparison">What differs.</param>
/// <param name="Names">The files of the two sides.</param>
/// <param name="Sides">The cases before and after.</param>
/// <param name="Notices">What reading and filtering had to say.</param>
internal sealed record FileComparison(
    Comparison Comparison,
    (string Before, string After) Names,
    IReadOnlyList<EventLog> Sides,
    IReadOnlyList<string> Notices)
{
    /// <summary>
    /// Compares two logs. The filters apply to both, and may name activities that only one has. The later one's working
    /// hours count for both.
    /// </summary>
    /// <exception cref="BadInputException">A filter fails, or the logs have no activity in common.</exception>
    public static FileComparison Of(
        CaseFile before, CaseFile after, LogOptions filters, CancellationToken cancellation)
    {
        // Durations compare only if both count the same hours.
        CaseTable earlier = before.Table with { Calendar = after.Table.Calendar };
        before = before with { Cases = before.Cases with { Table = earlier } };
        (before, after) = (Filter(before, after, filters), Filter(after, before, filters));
        var first = ComparedLog.Of(before.Cases, "the earlier log", before.Reading.NoTimes, cancellation);
        var second = ComparedLog.Of(after.Cases, "the later log", after.Reading.NoTimes, cancellation);
        try
        {
            return new(
                LogComparison.Of(first, second),
                (before.Name, after.Name),
                [first.Log, second.Log],
                [.. ((CaseFile[])[before, after])
                    .SelectMany(file => NoticesOf(file).Select(notice => $"{file.Name}: {notice}"))]);
        }
        catch (BadInputException error)
        {
            throw new BadInputException(
                $"Cannot compare {Wording.Quote(before.Name)} with {Wording.Quote(after.Name)}. {error.Message}",
                error);
        }
    }

    /// <summary>Compares the file's cases that pass the filters (after) with its other cases (before).</summary>
    /// <exception cref="BadInputException">A filter fails, or the filters leave no other cases.</exception>
    public static FileComparison AgainstRest(CaseFile all, LogOptions filters, CancellationToken cancellation)
    {
        CaseFile chosen = all.Filter(filters);
        Selection rest = (chosen.Cases with { Cases = all.Cases.Cases }).Except(chosen.Cases);
        if (rest.Cases.Length == 0)
        {
            throw new BadInputException(
                $"All {Wording.Count(chosen.Cases.Cases.Length, "case is", "cases are")} chosen, so there is no rest "
                + "to compare them with. Choose some with a filter, such as --with, --where or --longer-than.");
        }

        (ComparedLog first, ComparedLog second) = Concurrently.Run(
            () => ComparedLog.Of(rest, "the rest", all.Reading.NoTimes, cancellation),
            () => ComparedLog.Of(chosen.Cases, "the chosen part", all.Reading.NoTimes, cancellation));
        return new(
            LogComparison.AgainstRest(first, second, ChoiceOf(filters, all.Table)),
            (all.Name, all.Name),
            [first.Log, second.Log],
            [.. NoticesOf(chosen)]);
    }

    private static IEnumerable<string> NoticesOf(CaseFile file) =>
        file.Reading.Warnings.Select(warning => warning.Message).Append(file.Reading.Filter?.Message).OfType<string>();

    private static CaseFile Filter(CaseFile file, CaseFile other, LogOptions filters)
    {
        string[] activities = [.. file.Table.Activities.Union(other.Table.Activities)];
        Selection cases = file.Cases with
        {
            Table = file.Table with { Activities = activities },
            Hidden = file.Cases.Hidden is bool[] hidden
                ? [.. hidden, .. new bool[activities.Length - hidden.Length]]
                : null,
        };
        try
        {
            return (file with { Cases = cases }).Filter(filters);
        }
        catch (BadInputException error)
        {
            throw new BadInputException($"{file.Name}: {error.Message}", error);
        }
    }

    private static Choice ChoiceOf(LogOptions filters, CaseTable table)
    {
        LogOptions[] all = [.. filters.AllFilters];
        LogOptions[] timed = Array.FindAll(all, one => (one.LongerThan ?? one.ShorterThan) is not null);
        string[] tested = [.. filters.WhereNames()];
        return new Choice(
            Names(all, one =>
            [
                one.With, one.Without, one.StartsWith, one.EndsWith, one.Sequence, one.Step, one.Variant,
                one.Through is string part ? ValueList.Join(MapPart.Parse(part).Labels.Append("")) : null,
            ]),
            table.Attributes
                .Where(attribute =>
                    tested.Any(name => AttributeNames.Matches(name, attribute.Name, attribute.IsDeclaredForCases)))
                .Select(attribute => attribute.Name)
                .ToHashSet(),
            timed.Any(one => (one.Start ?? one.Stop) is null))
        {
            Clock = Names(timed, one => [one.Start, one.Stop]),
        };

        static HashSet<string> Names(LogOptions[] sets, Func<LogOptions, string?[]> lists) =>
            [.. sets.SelectMany(lists).OfType<string>()
                .SelectMany(list => ValueList.Split("filter", list)).Select(NameDecoder.Composed)];
    }
}
