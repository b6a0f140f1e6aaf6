using System.Text;
using Gaspd.Core;
using Gaspd.Formats.Logs.Filters;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>Finds a table's columns by the user's options, else by their headers and their values.</summary>
internal sealed class ColumnFinder(TableSample sample, ReadContext context)
{
    private readonly string[] headers = sample.Headers;
    private int[] caseColumns = [];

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

    /// <exception cref="BadInputException">A column is missing, or several are equally likely.</exception>
    public TableLayout Find()
    {
        LogOptions options = context.Options;
        caseColumns = options.Case is string named ? Named("case", named) : Case();
        sample.GroupBy(caseColumns);
        int[] activity = options.Classifier is string keys ? Named("classifier", keys)
            : options.Activity is string name ? Named("activity", name)
            : Choose("activity", "the activity", ColumnNames.Activity, IsUnlikeAnActivity);
        int[] taken = [.. caseColumns, .. activity];
        (int[] time, int[] start) = new TimeColumnFinder(this, sample, taken, context).Find();
        int[] others = [.. sample.Columns.Except(taken).Except(time)];
        int[] suffixes = time is [.., int clock] ? TimeSuffixes.Find(sample, clock, others, context) : [];
        return new TableLayout(
            headers, caseColumns, activity, time, suffixes, start, Lifecycle(others), Sequence(others));
    }

    /// <summary>The column, or the columns joined by a plus, that an option names.</summary>
    public int[] Named(string option, string value) => Lookup(headers, value) is { Length: > 0 } columns
        ? columns
        : throw Refusal($"--{option} names {Wording.Quote(value)}, but the table has no such column.");

    /// <summary>One of some equally likely columns, provided that they hold the same.</summary>
    public int Only(int[] columns, string what) =>
        columns.All(column => sample[column].SequenceEqual(sample[columns[0]]))
            ? columns[0]
            : throw Refusal($"Each of {Wording.List(columns.Select(column => headers[column]))} could hold {what}.");

    public void WarnOfGuess(int column, string what, string option) => context.Warn(
        1, $"Took the column {Wording.Quote(headers[column])} for {what}. If that is wrong, give --{option}.");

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

    private bool IsGuess(ColumnNames names, int column) => names.IsGuess(headers[column]);

    private int[] Case() => ObjectTypes(headers) is [_, ..] types
        && (context.Options.ObjectType is not null || headers.All(ColumnNames.Case.IsGuess))
        ? [ObjectColumn(types)]
        : Choose("case", "the case id", ColumnNames.Case, IsUnlikeACase);

    private int Sequence(int[] others) => context.Options.KeepsFileOrder ? -1 : others
        .Where(column => ColumnNames.Sequence.Rank(headers[column]) < int.MaxValue && sample.Holds(column, IsNumber))
        .OrderBy(column => ColumnNames.Sequence.Rank(headers[column]))
        .FirstOrDefault(-1);

    private int ObjectColumn(string[] types) =>
        IndexOf(headers, TableLayout.ObjectPrefix + context.Options.ObjectType) is >= 0 and int column
            ? column
            : throw new BadInputException(
                "An OCEL table has no cases of its own. Choose the objects that become the cases with --object-type: "
                + $"{Wording.List(types)}.").Offering(LogChoices.ObjectTypes, types);

    // The surest name wins, unless its values speak against it and another column's do not.
    private int[] Choose(string option, string what, ColumnNames names, Func<int, bool> isUnlikely)
    {
        int[] best = names.Best(headers);
        int[] likely = names.Best(sample.HeadersWhere(column =>
            names.Rank(headers[column]) < int.MaxValue && sample.Filled(column).Any() && !isUnlikely(column)));
        int chosen = best.Length > 0
            ? Only(likely.Length > 0 ? likely : best, what)
            : throw Refusal($"No column's header says that it holds {what}.");
        if (IsGuess(names, chosen) || !best.Contains(chosen))
        {
            WarnOfGuess(chosen, what, option);
        }

        return [chosen];
    }

    // The first rows of a long log may all start new cases, so values count only against a name that is a guess.
    // A "number" is ServiceNow's INC0042, but more often a quantity.
    private bool IsUnlikeACase(int column) => ColumnNames.Case.Rank(headers[column]) > ColumnNames.Case.FirstGuess + 1
        && (!sample.Repeats(column)
            || (NameDecoder.Key(headers[column]) == "number" && sample.Holds(column, IsNumber)));

    private bool IsUnlikeAnActivity(int column)
    {
        int[] rivals = [.. sample.Columns.Where(other => ColumnNames.Activity.Rank(headers[other]) < int.MaxValue)];
        bool isEventId = sample.Holds(column, cell => cell.Any(char.IsAsciiDigit)) && !sample.Repeats(column)
            && rivals.Any(other => sample.Varies(other) && sample.Repeats(other));
        if (IsGuess(ColumnNames.Activity, column))
        {
            return isEventId || sample.Holds(column, IsNumber) || sample.Holds(column, IsTransition)
                || sample.DescribesCase(column);
        }

        // Numbers may be codes of activities, so they yield only to words under a sure name.
        return isEventId || (sample.Holds(column, IsNumber)
            && rivals.Any(other => !IsGuess(ColumnNames.Activity, other) && !sample.Holds(other, IsNumber)));
    }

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

    private BadInputException Refusal(string cause) =>
        TableRefusal.Of(cause, sample, caseColumns.FirstOrDefault(), context.Reading);
}
