using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>
/// Finds the column that orders the events. Falling back on file order while the times stand under an unusual header
/// would be a misreading, so the values are looked at too.
/// </summary>
internal sealed class TimeColumnFinder(ColumnFinder finder, TableSample sample, int[] taken, ReadContext context)
{
    private ColumnProfile[] columns = [];

    /// <summary>The columns that make up the time, and any that stand in for an empty end time.</summary>
    public (int[] Time, int[] Start) Find()
    {
        if (context.Options.Timestamp is string named)
        {
            return (context.Options.KeepsFileOrder ? [] : finder.Named("timestamp", named), []);
        }

        columns = [.. sample.Columns.Select(column =>
            taken.Contains(column)
                ? new ColumnProfile("", [])
                : new ColumnProfile(sample.Headers[column], sample[column]))];
        int[] byName = Candidates();
        if (byName.Length == 0)
        {
            return ([], []);
        }

        int time = ByValues(byName);
        if (ColumnNames.Time.IsGuess(columns[time].Header) || !byName.Contains(time))
        {
            finder.WarnOfGuess(time, "the time", "timestamp");
        }

        int[] parts = columns[time].Holds == Cells.Dates && ClockFor(time) is int clock ? [time, clock] : [time];
        int[] starts = Array.ConvertAll(parts, StartFor);
        return (parts, starts.Contains(-1) || starts.SequenceEqual(parts) ? [] : starts);
    }

    private static bool IsSameDay(string one, string other)
    {
        static long?[] Days(string cell) => TimeParser.Parse(cell) is WrittenTime time
            ? Array.ConvertAll(
                Enum.GetValues<DateOrder>(), (time with { Clock = null, Offset = null, Region = null }).Instant)
            : [];
        return one.Length == 0 || Days(one).Intersect(Days(other)).Any(day => day is not null);
    }

    private int StartFor(int column) => ColumnNames.IsEnd(columns[column].Header)
        ? Where(other => ColumnNames.IsStart(other.Header) && other.Holds == columns[column].Holds).FirstOrDefault(-1)
        : column;

    // The first rows of a busy log are all of one day.
    private bool MayBeFirstDay(int column) =>
        sample[column].Length > TableStart.MaxRows / 2 && sample.Filled(column).Distinct().Count() == 1;

    // A date that never changes within a case is the case's, so it yields to one that does.
    private int ByValues(int[] byName)
    {
        bool hasClock = Clocks().Any(sample.Varies);
        bool IsOfCase(int column) => columns[column].Holds >= Cells.Dates && sample.DescribesCase(column)
            && !(columns[column].Holds == Cells.Dates && (hasClock || MayBeFirstDay(column)));

        int[] varying = [.. Where(column => column.Holds >= Cells.Dates).Where(column => !IsOfCase(column))];
        int[] likely = [.. byName.Where(column => !IsOfCase(column))];
        if (likely.Length == 0)
        {
            int[] known = ColumnNames.Time.Best(sample.HeadersWhere(varying.Contains));
            likely = known.Length > 0 ? known : varying.Length > 0 ? varying : byName;
        }

        return finder.Only([.. likely.Select(date => hasClock ? date : Finest(date, varying)).Distinct()], "the time");
    }

    // A date alone yields to the same date with its time of day.
    private int Finest(int date, int[] others) => others.FirstOrDefault(
        other => (columns[date].Holds, columns[other].Holds) is (Cells.Dates, Cells.DatesWithClocks)
            && sample[date].Zip(sample[other], IsSameDay).All(same => same),
        date);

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
        int[] clocks = Clocks();
        if (clocks.Length == 0)
        {
            WarnOfPossibleClock(date);
            return null;
        }

        // Of Start Time and End Time, the one that goes with End Date.
        int Shared(int clock) => columns[clock].Key.AsSpan().CommonPrefixLength(columns[date].Key);
        int most = clocks.Max(Shared);
        clocks = [.. clocks.Where(clock => Shared(clock) == most)];
        if (Array.FindAll(clocks, clock => ColumnNames.IsStart(columns[clock].Header)) is [int start]
            && Array.FindAll(clocks, clock => ColumnNames.IsEnd(columns[clock].Header)) is [int end])
        {
            // One date for both is the start's, so an end past midnight would come a day too early.
            return sample[start].Zip(sample[end])
                .Any(row => TimeParser.Parse(row.Second)?.Clock < TimeParser.Parse(row.First)?.Clock)
                ? start
                : end;
        }

        int chosen = finder.Only(clocks, "the time of day (give --timestamp 'DATE+TIME')");
        if (ColumnNames.Time.IsGuess(columns[chosen].Header))
        {
            finder.WarnOfGuess(chosen, "the time of day", "timestamp");
        }

        return chosen;
    }

    private int[] Clocks() => Where(column => column.Holds == Cells.Clocks
        && (column.IsNamedLikeAClock || ColumnNames.IsStart(column.Header) || ColumnNames.IsEnd(column.Header)));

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
}
