using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>Finds the columns that belong with a date: its time of day, and the start of the same work.</summary>
/// <param name="sample">The table.</param>
/// <param name="columns">The columns that are neither the case nor the activity.</param>
/// <param name="cases">The cases of its first rows.</param>
internal sealed class TimeParts(TableSample sample, int[] columns, SampleCases cases)
{
    private const double NearlyAll = 0.9;

    private bool? hasClock;

    private int[] Clocks => field ??= Where(column => column.Holds == Cells.Clocks
        && (column.IsNamedLikeAClock || column.Words.IsStart || column.Words.IsEnd));

    private bool HasClock => hasClock ??= Clocks.Any(cases.Varies);

    /// <summary>Numbers that order some cells, under the first way of reading dates that fits the most.</summary>
    public static long[] Instants(string[] cells)
    {
        (NumericTime? Number, WrittenTime? Written)[] times = Array.ConvertAll(cells, cell =>
            cell.Length > TimeColumn.MaxTimeLength ? (null, null) : (NumericTime.Parse(cell), TimeParser.Parse(cell)));
        return Enum.GetValues<DateOrder>()
            .Select(order => Array.ConvertAll(times, time => time.Number?.Rank ?? time.Written?.Instant(order) ?? 0))
            .MinBy(instants => instants.Count(instant => instant == 0))!;
    }

    /// <summary>Whether a column of dates never changes within a case, although the events' own date would.</summary>
    public bool DescribesCase(int date) => cases.Describes(date) && !IsEndOfOpenWork(date)
        && !(sample.Profile(date).Holds == Cells.Dates && (HasClock || MayBeFirstDay(date)));

    /// <summary>The column itself, or for a date alone a column with the same date and its time of day.</summary>
    public int Finest(int date) => sample.Profile(date).Holds != Cells.Dates || HasClock
        ? date
        : Where(column => column.Holds == Cells.DatesWithClocks).FirstOrDefault(
            other => !DescribesCase(other) && sample[date].Zip(sample[other], IsSameDay).All(same => same), date);

    /// <summary>The columns that may hold a date's time of day. Several are equally likely.</summary>
    public int[] ClocksFor(int date)
    {
        if (sample.Profile(date).Holds != Cells.Dates || Clocks.Length == 0)
        {
            return [];
        }

        // Of Start Time and End Time, the one that goes with End Date.
        int[] clocks = [.. Clocks.GroupBy(clock => Kinship(clock, date)).MaxBy(group => group.Key)!];
        if (Array.FindAll(clocks, clock => sample.Profile(clock).Words.IsStart) is [int start]
            && Array.FindAll(clocks, clock => sample.Profile(clock).Words.IsEnd) is [int end])
        {
            // One date for both is the start's, so an end past midnight would come a day too early.
            return sample[start].Zip(sample[end])
                .Any(row => TimeParser.Parse(row.Second)?.Clock < TimeParser.Parse(row.First)?.Clock)
                ? [start]
                : [end];
        }

        return clocks;
    }

    /// <summary>A column that may be a time of day, although its header or its values leave a doubt.</summary>
    public int PossibleClock() => Where(column => column.Holds == Cells.Clocks
        || (column.IsNamedLikeAClock && column.Holds is Cells.Numbers or Cells.Codes)).FirstOrDefault(-1);

    /// <summary>The columns of each event's start, in the shape of its time. None if it has no start.</summary>
    public int[] StartFor(int[] time)
    {
        int[] start = time switch
        {
            [int only] => [StartFor(only)],
            [int date, int clock] => [sample.Profile(date).Words.IsEnd ? StartFor(date) : date, StartFor(clock)],
            _ => [],
        };
        return start.Contains(-1) ? [] : start;
    }

    /// <summary>A column that looks like the end of the work that begins at a time, or -1.</summary>
    public int EndFor(int time) => sample.Profile(time).Words is { IsEnd: false, IsStart: false }
        ? Where(column => column.Words.IsEnd && column.Holds >= Cells.Dates)
            .FirstOrDefault(end => cases.Varies(end) && Precedes(time, end), -1)
        : -1;

    /// <summary>An empty column that is named as the end of a start, or -1.</summary>
    public int EmptyEndFor(int start) => sample.Profile(start).Words.IsStart
        ? Where(column => column is { Holds: Cells.Empty, Words.IsEnd: true }).FirstOrDefault(-1)
        : -1;

    private static bool IsSameDay(string one, string other)
    {
        static long?[] Days(string cell) => TimeParser.Parse(cell) is WrittenTime time
            ? Array.ConvertAll(
                Enum.GetValues<DateOrder>(), (time with { Clock = null, Offset = null, Region = null }).Instant)
            : [];
        return one.Length == 0 || Days(one).Intersect(Days(other)).Any(day => day is not null);
    }

    // Two headers may say that they are a start and an end. Where only one does, the values must bear it out.
    private int StartFor(int end)
    {
        ColumnProfile time = sample.Profile(end);
        bool IsAlike(ColumnProfile other) => other != time && !other.Words.IsEnd
            && (other.Holds == time.Holds || (other.Holds >= Cells.Dates && time.Holds >= Cells.Dates));
        bool IsNamed(ColumnProfile other) =>
            other.Words.IsStart || (time.Words.IsEnd && !ColumnNames.Time.IsGuess(other.Header));
        return time.Words.IsStart ? -1 : Where(other => IsAlike(other) && IsNamed(other))
            .Where(start => !(DescribesCase(start) && cases.Varies(end) && time.Holds != Cells.Clocks))
            .Where(start => (time.Words.IsEnd && sample.Profile(start).Words.IsStart)
                || (sample.Profile(start).Holds == time.Holds && Precedes(start, end)))
            .OrderByDescending(start => sample.Profile(start).Words.IsStart)
            .ThenByDescending(start => sample.Profile(start).Holds == time.Holds)
            .ThenByDescending(start => sample.Profile(start).Words.SharedWith(time.Words))
            .FirstOrDefault(-1);
    }

    // Where each case has finished only one piece of work so far, its end cannot vary yet.
    private bool IsEndOfOpenWork(int date) => sample.Profile(date).Words.IsEnd && !cases.HasSeveral(date)
        && Where(column => column.Words.IsStart).Any(cases.Varies);

    private bool Precedes(int start, int end)
    {
        long[] both = Instants([.. sample[start], .. sample[end]]);
        int[] signs = [.. both[..sample.Rows].Zip(both[sample.Rows..])
            .Where(row => row is (not 0, not 0)).Select(row => row.Second.CompareTo(row.First))];
        return signs.Contains(1) && signs.Count(sign => sign >= 0) >= NearlyAll * signs.Length;
    }

    private (bool, int) Kinship(int clock, int date)
    {
        (ColumnProfile one, ColumnProfile other) = (sample.Profile(clock), sample.Profile(date));
        return (
            (one.Words.IsStart && other.Words.IsStart) || (one.Words.IsEnd && other.Words.IsEnd),
            one.Key.AsSpan().CommonPrefixLength(other.Key));
    }

    // The first rows of a busy log are all of one day.
    private bool MayBeFirstDay(int column) => sample.Rows > TableStart.MaxRows / 2 && sample.Distinct(column) == 1;

    private int[] Where(Func<ColumnProfile, bool> test) => [.. columns.Where(column => test(sample.Profile(column)))];
}
