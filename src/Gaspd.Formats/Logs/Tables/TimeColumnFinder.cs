namespace Gaspd.Formats.Logs.Tables;

/// <summary>
/// Finds the column that orders the events. Falling back on file order while the times stand under an unusual header
/// would be a misreading, so the values are looked at too.
/// </summary>
internal sealed class TimeColumnFinder(ColumnFinder finder, int[] taken, ReadContext context)
{
    private ColumnProfile[] columns = [];

    /// <summary>No column, one, or a date column and a time-of-day column.</summary>
    public int[] Find()
    {
        if (context.Options.Timestamp is string named)
        {
            return context.Options.KeepsFileOrder ? [] : finder.Named("timestamp", named);
        }

        columns = [.. finder.Headers.Select((header, column) =>
            taken.Contains(column)
                ? new ColumnProfile("", [], column)
                : new ColumnProfile(header, finder.Sample, column))];
        int[] candidates = Candidates();
        if (candidates.Length == 0)
        {
            return [];
        }

        int time = finder.Only(candidates, "the time");
        WarnIfGuessed(time, "the time");
        return columns[time].Holds == Cells.Dates && ClockFor(time) is int clock ? [time, clock] : [time];
    }

    private int[] Candidates()
    {
        int[] dated = Where(column => column.Holds >= Cells.Dates);

        // Data is a date in Portuguese, Italian and Polish, and anything at all in English.
        int[] known = Known(column =>
            column.Holds is > Cells.Words and not Cells.Clocks
                && (column.Key != "data" || column.Holds >= Cells.Dates));
        if (known.Intersect(dated).Any())
        {
            return [.. known.Intersect(dated)];
        }

        // Beside a column of dates, plain numbers called Time may well be durations.
        if (known.Length > 0)
        {
            return columns[known[0]].Mentions("timestamp") ? known : [.. known, .. dated];
        }

        // What is left is times of day, or text that will be refused by its row.
        known = dated.Length > 0
            ? dated
            : Known(column => column.Holds is Cells.Empty or Cells.Clocks || column.Mentions("time", "date"));
        return known.Length > 0 ? known : Where(column => column.Holds == Cells.Codes
            ? column.IsNamedLikeAMoment
            : column.Holds == Cells.Numbers && column.Mentions("timestamp", "epoch", "unix"));
    }

    private int? ClockFor(int date)
    {
        int[] clocks = Where(column => column.Holds == Cells.Clocks && column.IsNamedLikeAClock);
        if (clocks.Length == 0)
        {
            WarnOfPossibleClock(date);
            return null;
        }

        // Of Start Time and End Time, the one that goes with End Date.
        int Shared(int clock) => columns[clock].Key.AsSpan().CommonPrefixLength(columns[date].Key);
        int most = clocks.Max(Shared);
        int chosen = finder.Only(
            [.. clocks.Where(clock => Shared(clock) == most)], "the time of day (give --timestamp 'DATE+TIME')");
        WarnIfGuessed(chosen, "the time of day");
        return chosen;
    }

    private void WarnOfPossibleClock(int date)
    {
        ColumnProfile? possible = Array.Find(
            columns,
            column => column.Holds == Cells.Clocks
                || (column.IsNamedLikeAClock && column.Holds is Cells.Numbers or Cells.Codes));
        if (possible is not null)
        {
            context.Warn(
                1,
                $"Ordered the events by their date alone. If {Wording.Quote(possible.Header)} is the time of day, "
                    + $"give --timestamp {Wording.Quote($"{columns[date].Header}+{possible.Header}")}.");
        }
    }

    private int[] Where(Func<ColumnProfile, bool> test) =>
        [.. Enumerable.Range(0, columns.Length).Where(column => test(columns[column]))];

    private int[] Known(Func<ColumnProfile, bool> test) =>
        ColumnNames.Time.Best([.. columns.Select(column => test(column) ? column.Header : "")]);

    private void WarnIfGuessed(int column, string what) => context.Warn(
        ColumnNames.Time.IsGuess(finder.Headers[column]) ? 1 : 0,
        $"Took the column {Wording.Quote(finder.Headers[column])} for {what}. If that is wrong, give --timestamp.");
}
