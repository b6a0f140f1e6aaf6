using Gaspd.Core;
using Gaspd.Formats.Logs.Traces;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>Finds a table's columns by the user's options, else by their headers.</summary>
internal sealed class ColumnFinder(string[] headers, IReadOnlyList<Row> sample, ReadContext context)
{
    public IReadOnlyList<string> Headers => headers;

    public IReadOnlyList<Row> Sample => sample;

    /// <summary>Whether a row names a case column and an activity column.</summary>
    public static bool IsHeader(Row row, LogOptions options) => row.Count > 1 && NamesAnEvent(row.Cells(), options);

    public static bool NamesAnEvent(string[] headers, LogOptions options) =>
        Candidates(headers, options.Case, ColumnNames.Case).Length > 0
        && Candidates(headers, options.Classifier ?? options.Activity, ColumnNames.Activity).Length > 0;

    /// <summary>Whether headers that name an event only suggest its case or its activity.</summary>
    public static bool IsGuessed(string[] headers, LogOptions options) =>
        (options.Case is null && headers.All(ColumnNames.Case.IsGuess))
            || ((options.Classifier ?? options.Activity) is null && headers.All(ColumnNames.Activity.IsGuess));

    /// <summary>The columns whose values together are the case id.</summary>
    public int[] Case() => Required("case", "the case id", context.Options.Case, ColumnNames.Case);

    /// <summary>The columns whose values together name the activity.</summary>
    public int[] Activity() => context.Options.Classifier is string keys
        ? Required("classifier", "the activity", keys, ColumnNames.Activity)
        : Required("activity", "the activity", context.Options.Activity, ColumnNames.Activity);

    /// <summary>The column of lifecycle transitions, or -1.</summary>
    public int Lifecycle()
    {
        int column = ColumnNames.Lifecycle.Best(headers).FirstOrDefault(-1);
        if (column < 0 && context.Options.Lifecycle is not null)
        {
            column = Enumerable.Range(0, headers.Length).FirstOrDefault(
                other => sample.Any(row => row.Cell(other).Equals("complete", StringComparison.OrdinalIgnoreCase)), -1);
            context.Warn(1, column < 0
                ? "No column holds lifecycle transitions, so every event counts as complete."
                : $"Took the column {Wording.Quote(headers[column])} for the lifecycle transition.");
        }

        return column;
    }

    /// <summary>The column, or the columns joined by a plus, that an option names.</summary>
    public int[] Named(string option, string value) => Lookup(headers, value) is { Length: > 0 } columns
        ? columns
        : throw Refusal($"--{option} names {Wording.Quote(value)}, but the table has no such column.");

    /// <summary>One of some equally likely columns, provided that they hold the same.</summary>
    public int Only(int[] columns, string what) =>
        columns.All(column => sample.All(row => row[column].SequenceEqual(row[columns[0]])))
            ? columns[0]
            : throw Refusal($"Each of {Wording.List(columns.Select(column => headers[column]))} could hold {what}.");

    public string NameOf(int[] columns) => string.Join(" + ", columns.Select(column => headers[column]));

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

    private static int IndexOf(string[] headers, string name)
    {
        string key = ColumnNames.Key(name);
        int exact = Array.IndexOf(headers, name.Trim());
        return exact >= 0 || key.Length == 0 || name.AsSpan().ContainsAny('+', ',')
            ? exact
            : Array.FindIndex(headers, header => ColumnNames.Key(header) == key);
    }

    private int[] Required(string option, string what, string? value, ColumnNames names)
    {
        if (value is not null)
        {
            return Named(option, value);
        }

        int[] best = names.Best(headers);
        int column = best.Length > 0
            ? Only(best, what)
            : throw Refusal($"No column's header says that it holds {what}.");
        context.Warn(names.IsGuess(headers[column]) ? 1 : 0,
            $"Took the column {Wording.Quote(headers[column])} for {what}. If that is wrong, give --{option}.");
        return [column];
    }

    private BadInputException Refusal(string cause)
    {
        string[] named = [.. headers.Where(header => header.Length > 0)];
        string hint = headers.Length == 1 && context.Reading.Separator is not null
            ? " If this is a table at all, name what separates its fields with --separator."
            : "";
        return new BadInputException(
            $"{cause} The columns are {Wording.List(named)}. Name the right ones with --case, "
            + $"--activity and --timestamp.{hint}")
            .Offering(LogChoices.Columns, named);
    }
}
