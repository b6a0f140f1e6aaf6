using System.Text;
using Gaspd.Core;
using Gaspd.Formats.Logs.Filters;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>
/// Settles a table's columns: by the user's options, else by the reading that <see cref="ReadingWeigher"/> puts first.
/// </summary>
internal sealed class ColumnFinder(TableSample sample, ReadContext context)
{
    private readonly string[] headers = sample.Headers;
    private readonly TableRefusal refusal = new(sample, context);

    /// <summary>Whether a row names a case column and an activity column.</summary>
    public static bool IsHeader(Row row, LogOptions options) => row.Count > 1 && NamesAnEvent(row.Cells(), options);

    public static bool NamesAnEvent(string[] headers, LogOptions options) =>
        (Candidates(headers, options.Case, ColumnNames.Case).Length > 0 || ObjectTypes(headers).Length > 0)
        && Candidates(headers, options.Classifier ?? options.Activity, ColumnNames.Activity).Length > 0;

    /// <summary>Whether headers that name an event only suggest its case or its activity.</summary>
    public static bool IsGuessed(string[] headers, LogOptions options) =>
        (options.Case is null && headers.All(ColumnNames.Case.IsGuess))
            || ((options.Classifier ?? options.Activity) is null && headers.All(ColumnNames.Activity.IsGuess));

    /// <summary>The column of a name: by its exact text, else in any spelling, else behind a prefix.</summary>
    public static int IndexOf(string[] headers, string name)
    {
        string key = NameDecoder.Key(name);
        int found = Array.IndexOf(headers, name.Trim());
        if (found >= 0 || key.Length == 0 || name.AsSpan().ContainsAny('+', ','))
        {
            return found;
        }

        found = Array.FindIndex(headers, header => NameDecoder.Key(header) == key);
        return found >= 0
            ? found
            : Array.FindIndex(headers, header => header.EndsWith($".{name}", StringComparison.Ordinal));
    }

    /// <exception cref="BadInputException">A column is missing, or several are about equally likely.</exception>
    public TableLayout Find()
    {
        LogOptions options = context.Options;
        int[]? givenCase = options.Case is string id ? Named("case", id) : ObjectColumn();
        int[]? givenActivity = options.Classifier is string keys ? Named("classifier", keys)
            : options.Activity is string name ? Named("activity", name)
            : null;
        int[]? givenTime = options.KeepsFileOrder ? []
            : options.Timestamp is string column ? Named("timestamp", column)
            : null;
        List<TableReading> readings = new ReadingWeigher(sample).Weigh(givenCase, givenActivity, givenTime);
        var judge = new ReadingJudge(sample, context);
        judge.RequireEvents(readings.FirstOrDefault());

        TableReading best = readings[0];
        int[] others = [.. sample.Columns.Except(best.Case.Columns).Except(best.Activity.Columns)];
        var parts = new TimeParts(sample, others, best.Cases);
        int[] clocks = givenTime is null && best.Time.Columns is [int date] ? parts.ClocksFor(date) : [];
        int[] time = [.. best.Time.Columns, .. clocks.Take(1)];
        judge.Accept(readings, time, clocks);
        if (givenTime is null && time.Length > 0)
        {
            judge.WarnOfOtherTimes(time, parts);
        }

        int[] start = parts.StartFor(time);
        if (context.File is not null && givenTime is null && time is [int only]
            && parts.EmptyEndFor(only) is >= 0 and int end)
        {
            // All work in this file is still under way, but the other files will have its end.
            (time, start) = ([end], time);
        }

        others = [.. others.Except(time)];
        int[] suffixes = time is [.., int clock] ? TimeSuffixes.Find(sample, clock, others, best.Cases, context) : [];
        return new TableLayout(
            headers,
            best.Case.Columns,
            best.Activity.Columns,
            time,
            suffixes,
            start,
            Lifecycle(others),
            Sequence(others));
    }

    private static int[] Candidates(string[] headers, string? option, ColumnNames names) =>
        option is null ? names.Best(headers) : Lookup(headers, option);

    private static int[] Lookup(string[] headers, string list)
    {
        if (IndexOf(headers, list) is >= 0 and int whole)
        {
            return [whole];
        }

        int[] columns = Array.ConvertAll(
            ClassifierKeys.Split(list, key => IndexOf(headers, key) >= 0), key => IndexOf(headers, key));
        return columns.Contains(-1) ? [] : columns;
    }

    private static string[] ObjectTypes(string[] headers) =>
        [.. headers.Where(header => header.StartsWith(TableLayout.ObjectPrefix, StringComparison.Ordinal))
            .Select(header => header[TableLayout.ObjectPrefix.Length..])];

    private static bool IsNumber(string cell) => NumericTime.Parse(cell) is not null;

    private static bool IsTransition(string cell) => LifecycleFilter.IsTransition(Encoding.UTF8.GetBytes(cell));

    /// <summary>The column, or the columns joined by a plus, that an option names.</summary>
    private int[] Named(string option, string value) => Lookup(headers, value) is { Length: > 0 } columns
        ? columns
        : throw (refusal.HasNoHeader
            ? TableRefusal.NoHeader()
            : refusal.Because($"--{option} names {Wording.Quote(value)}, but the table has no such column."));

    private int[]? ObjectColumn() =>
        ObjectTypes(headers) is not [_, ..] types
            || (context.Options.ObjectType is null && !headers.All(ColumnNames.Case.IsGuess)) ? null
        : IndexOf(headers, TableLayout.ObjectPrefix + context.Options.ObjectType) is >= 0 and int column ? [column]
        : throw new BadInputException(
            "An OCEL table has no cases of its own. Choose the objects that become the cases with --object-type: "
            + $"{Wording.List(types)}.").Offering(LogChoices.ObjectTypes, types);

    private int Sequence(int[] others) => context.Options.KeepsFileOrder ? -1 : others
        .Where(column => (ColumnNames.Sequence.Knows(headers[column]) || new HeaderWords(headers[column]).IsSequence)
            && sample.Holds(column, IsNumber))
        .OrderBy(column => ColumnNames.Sequence.Rank(headers[column]))
        .FirstOrDefault(-1);

    private int Lifecycle(int[] others)
    {
        int column = ColumnNames.Lifecycle.Best(headers).FirstOrDefault(-1);
        if (column >= 0)
        {
            return column;
        }

        // A status that is only ever "completed" tells no events apart, so a column with other transitions comes first.
        column = others.Where(other => sample.Holds(other, IsTransition))
            .OrderByDescending(other => sample.Filled(other).Distinct().Count()).FirstOrDefault(-1);
        if (context.Options.Lifecycle is string wanted)
        {
            HashSet<string> words = new(["complete", .. wanted.Split(',')], StringComparer.OrdinalIgnoreCase);
            column = column >= 0 ? column : others.FirstOrDefault(other => words.Overlaps(sample[other]), -1);
            context.Warn(1, column < 0
                ? "No column holds lifecycle transitions, so every event counts as complete."
                : $"Took the column {Wording.Quote(headers[column])} for the lifecycle transition.");
        }

        return column;
    }
}
