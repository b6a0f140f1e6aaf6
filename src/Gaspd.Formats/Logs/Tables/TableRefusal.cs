using Gaspd.Core;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>Refuses a table whose columns are not found, and tells the shapes that no option can mend.</summary>
internal sealed class TableRefusal(TableSample sample, ReadContext context)
{
    /// <summary>What stands before the options with which a refusal ends.</summary>
    public const string GuessFollows = "The best guess is: ";

    /// <summary>Whether the first row is an event: it has a date above dates, or a number that recurs.</summary>
    public bool HasNoHeader => sample.Columns.Any(column => sample.Headers[column] is string first && (IsDate(first)
            ? sample.Filled(column).All(IsDate)
            : NumericTime.Parse(first) is not null && sample[column].Contains(first)
                && ColumnNames.RolesIn(sample.Headers) < 2));

    /// <summary>
    /// Whether the column that is most like a case id by its name never repeats, beside several columns of dates that
    /// are not named like the time of an event.
    /// </summary>
    public bool HasRowPerCase => sample.Rows > 1
        && sample.Columns.MaxBy(column => ColumnNames.Case.Points(sample.Headers[column])) is int id
        && !sample.Repeats(id)
        && (ColumnNames.Case.Points(sample.Headers[id]) > 2 || !sample.Columns.Any(IsRepeatedId))
        && sample.Columns.Where(HoldsDates).Select(sample.Profile).ToArray() is { Length: > 1 } dates
        && dates.Count(date => ColumnNames.Time.IsGuess(date.Header)) > 1;

    /// <summary>A word as a POSIX shell needs it.</summary>
    public static string ShellWord(string word) =>
        word.Length > 0 && word.All(sign => char.IsLetterOrDigit(sign) || "_-+:./=@".Contains(sign))
            ? word
            : $"'{Wording.OneLine(word, int.MaxValue).Replace("'", "'\\''")}'";

    public static BadInputException NoHeader() => new(
        "The table has no header: its first row looks like an event. Add a first row that names the columns, "
        + "such as 'Case ID', 'Activity' and 'Timestamp'.");

    public BadInputException RowPerCase() => Of(
        "The table seems to have one row per case, with a date per milestone. A log needs one row per event: "
        + "unpivot the dates into a column of activities and a column of times.",
        "If each row is an event after all, name its columns");

    /// <summary>Lists the columns, and ends with the options of the best guess if there is one.</summary>
    public BadInputException Because(string cause, params (string Option, string Value)[] guess) => Of(
        cause,
        "Name the right ones",
        guess.Length > 0
            ? $" {GuessFollows}{string.Join(' ', guess.Select(one => $"--{one.Option} {ShellWord(one.Value)}"))}"
            : sample.Headers.Length == 1 && context.Reading.Separator is not null
            ? " If this is a table at all, name what separates its fields with --separator."
            : "");

    private static bool IsDate(string cell) =>
        ColumnProfile.IsDate(cell) || NumericTime.Parse(cell) is { Digits: >= 8, Exists: true };

    private BadInputException Of(string cause, string advice, string ending = "")
    {
        string[] named = [.. sample.Headers.Where(header => header.Length > 0)];

        // A header that recurs in its column is more likely a value of a table that has none, and may be a case id.
        IEnumerable<string> shown = named.Select(header => context.Options.AnonymousErrors
            && sample[Array.IndexOf(sample.Headers, header)].Contains(header) ? "(a value)" : header);
        return new BadInputException(
            $"{cause} The columns are {Wording.List(shown)}. {advice} with --case, --activity and --timestamp.{ending}")
            .Offering(LogChoices.Columns, named);
    }

    private bool HoldsDates(int column) => sample.Profile(column).Holds >= Cells.Dates;

    // Cases of many events could look like the values of a category, but they have digits in their ids.
    private bool IsRepeatedId(int column) => !HoldsDates(column) && sample.Repeats(column)
        && sample.Holds(column, cell => cell.Any(char.IsAsciiDigit))
        && ColumnNames.Case.Points(sample.Headers[column]) >= 0;
}
