using Gaspd.Core;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>Refuses a table whose columns are not found, with the deeper cause where its shape shows one.</summary>
internal static class TableRefusal
{
    public static BadInputException Of(string cause, TableSample sample, int caseColumn, LogReading reading)
    {
        if (sample.Columns.Any(column => StartsWithData(sample, column)))
        {
            return new BadInputException(
                "The table has no header: its first row looks like an event. Add a first row that names the columns, "
                + "such as 'Case ID', 'Activity' and 'Timestamp'.");
        }

        string[] named = [.. sample.Headers.Where(header => header.Length > 0)];
        string hint = sample.Headers.Length == 1 && reading.Separator is not null
            ? " If this is a table at all, name what separates its fields with --separator."
            : sample.Columns.Count(column => HoldsDates(sample, column)) > 1 && !sample.Repeats(caseColumn)
            ? " The table seems to have one row per case, with a date per milestone. A log needs one row per event: "
                + "unpivot the dates into a column of activities and a column of times."
            : "";
        return new BadInputException(
            $"{cause} The columns are {Wording.List(named)}. Name the right ones with --case, --activity and "
            + $"--timestamp.{hint}").Offering(LogChoices.Columns, named);
    }

    // A header is no date above dates, and no number that comes again in its column.
    private static bool StartsWithData(TableSample sample, int column) => sample.Headers[column] is string first
        && (IsDate(first)
            ? sample.Filled(column).All(IsDate)
            : NumericTime.Parse(first) is not null && sample[column].Contains(first));

    private static bool IsDate(string cell) =>
        ColumnProfile.IsDate(cell) || NumericTime.Parse(cell) is { Digits: >= 8, Exists: true };

    private static bool HoldsDates(TableSample sample, int column) =>
        sample[column].Any(IsDate) && sample[column].All(cell => IsDate(cell) || TimeColumn.IsMissing(cell));
}
