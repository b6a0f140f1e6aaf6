using Gaspd.Core;

namespace Gaspd.Formats.Logs.Times;

/// <summary>
/// Settles the order of day, month and year for each file. A file's own dates come first. Where they fit several
/// orders, it follows the files that are written like it, unless its cases speak against that.
/// </summary>
/// <param name="files">The files that have such dates.</param>
/// <param name="byOrder">The column under each order. It is right only for the files that this order fits.</param>
/// <param name="cases">Each row's case.</param>
/// <param name="context">The read.</param>
internal sealed class DateOrderJudge(
    List<DatedFile> files, Dictionary<DateOrder, TimeReading> byOrder, Column<int> cases, ReadContext context)
{
    private const long Year = 365 * TimeSpan.TicksPerDay;

    // So many files of one style and one order are a system's habit, and the next is not questioned.
    private const int Habit = 3;

    private Dictionary<int, (long First, long Last)>? settledSpans;

    /// <summary>The first file whose order is still open.</summary>
    public DatedFile? Doubtful { get; private set; }

    /// <summary>Whether the first reading is likely enough to give durations, although others are possible.</summary>
    public bool HasLikelyOrder { get; private set; } = true;

    /// <summary>The likeliest reading of the whole column, and then any others that are possible.</summary>
    /// <param name="given">What <c>--date-format</c> says.</param>
    /// <exception cref="BadInputException">That fits no file.</exception>
    public List<TimeReading> Settle(DateOrder? given)
    {
        bool yearIsDoubtful = given is null && DropYearFirst();
        DatedFile[] settled = [.. files.Where(file => file.Orders.Count(IsPlausible) == 1)];
        ILookup<(char, bool), DatedFile> byStyle = settled.ToLookup(file => (file.Style.Separator, file.Style.HasAmPm));
        foreach (DatedFile file in files.Except(settled))
        {
            DatedFile[] alike = [.. byStyle[(file.Style.Separator, file.Style.HasAmPm)].Where(file.IsWrittenLike)];
            DateOrder? usual = Unanimous(alike, file);
            DateOrder? nearer = alike.Length >= Habit && usual is not null ? null : Nearer(file, settled);
            DateOrder? sure = usual is not null && (nearer ?? usual) == usual ? usual : given;
            DateOrder? likely = sure ?? usual ?? nearer
                ?? (file.Style.HasAmPm && settled.Length > 0 ? DateOrder.MonthFirst : Unanimous(settled, file));
            HasLikelyOrder &= likely is not null;
            if (likely is DateOrder order && file.Orders.Remove(order))
            {
                file.Orders.RemoveAll(other => sure is not null && IsPlausible(other));
                file.Orders.Insert(0, order);
            }
        }

        Doubtful = files.Find(file => file.Orders.Count > 1);
        Report(given);
        return [.. Enumerable.Range(0, files.Max(file => file.Orders.Count)).Select(Reading)];

        bool IsPlausible(DateOrder order) => !(yearIsDoubtful && order == DateOrder.YearFirst);
    }

    private static DateOrder? Unanimous(DatedFile[] settled, DatedFile file) =>
        settled.Select(other => other.Orders[0]).Distinct().ToArray() is [DateOrder only] && file.Orders.Contains(only)
            ? only
            : null;

    /// <summary>
    /// 30/12/21 could be in the year 2030, but dates read that way usually spread over decades, and then it is ruled
    /// out. True if it stays, but only as the less likely order.
    /// </summary>
    private bool DropYearFirst()
    {
        DatedFile[] open = [.. files.Where(file => file.Orders is [_, .., DateOrder.YearFirst])];
        if (open.Length == 0 || files.Exists(file => file.Orders is [DateOrder.YearFirst]))
        {
            return false;
        }

        (long yearFirst, long yearLast) = (Extent(_ => DateOrder.YearFirst), Extent(file => file.Orders[0]));
        int tolerance = open[0].NamesMonths ? 1 : open[0].Style.Separator == '-' ? 50 : 5;
        if (yearFirst == yearLast
            || (yearFirst > yearLast && (yearFirst > 8 * Year || yearFirst / tolerance > yearLast)))
        {
            Array.ForEach(open, file => file.Orders.Remove(DateOrder.YearFirst));
            return false;
        }

        return yearFirst > yearLast;

        long Extent(Func<DatedFile, DateOrder> order)
        {
            (long first, long last) = (long.MaxValue, 0);
            foreach (DatedFile file in open)
            {
                Column<long> keys = byOrder[order(file)].Keys;
                for (int row = file.FirstRow; row < file.EndRow; row++)
                {
                    (first, last) = TimeReading.IsSuspect(keys[row])
                        ? (first, last)
                        : (Math.Min(first, keys[row]), Math.Max(last, keys[row]));
                }
            }

            return Math.Max(0, last - first);
        }
    }

    /// <summary>The order that puts a file's events far nearer to the rest of their cases than any other.</summary>
    private DateOrder? Nearer(DatedFile file, DatedFile[] settled)
    {
        settledSpans ??= settled
            .SelectMany(other => other.Rows.Select(row => (Case: cases[row], Time: byOrder[other.Orders[0]].Keys[row])))
            .Where(row => row.Time != TimeReading.Missing)
            .AggregateBy(
                row => row.Case,
                (First: long.MaxValue, Last: 0L),
                (span, row) => (Math.Min(span.First, row.Time), Math.Max(span.Last, row.Time)))
            .ToDictionary();
        (DateOrder Order, double Distance)[] ranked = settledSpans.Count == 0 ? [] :
            [.. file.Orders.Select(order => (order, Distance: file.Rows.Sum(row => Distance(order, row))))
                .OrderBy(one => one.Distance)];
        return ranked is [var best, var next, ..] && 2 * best.Distance < next.Distance ? best.Order : null;

        double Distance(DateOrder order, int row) =>
            byOrder[order].Keys[row] is not TimeReading.Missing and long time
                && settledSpans.TryGetValue(cases[row], out (long First, long Last) span)
                ? Math.Abs(time - Math.Clamp(time, span.First, span.Last))
                : 0;
    }

    private TimeReading Reading(int choice)
    {
        DateOrder OrderOf(DatedFile file) => file.Orders[Math.Min(choice, file.Orders.Count - 1)];
        if (files.All(file => OrderOf(file) == OrderOf(files[0])))
        {
            return byOrder[OrderOf(files[0])];
        }

        var mixed = new TimeReading(OrderOf(Doubtful ?? files[0]), new Column<long>());
        foreach (DatedFile file in files)
        {
            for (Column<long> keys = byOrder[OrderOf(file)].Keys; mixed.Keys.Count < file.EndRow;)
            {
                mixed.Add(keys[mixed.Keys.Count]);
            }
        }

        return mixed;
    }

    private void Report(DateOrder? given)
    {
        if (given is DateOrder wanted && !files.Exists(file => file.Orders[0] == wanted))
        {
            throw new BadInputException(
                $"The dates in {Wording.Quote(files[0].Name ?? "")} do not fit --date-format: they are "
                + $"{TimeReading.NameOf(files[0].Orders[0])}, and no other file needs that option.");
        }

        IGrouping<DateOrder, DatedFile>[] styles = [.. files.GroupBy(file => file.Orders[0])];
        context.Warn(
            HasLikelyOrder ? styles.Length - 1 : 0,
            "The files write their dates in different ways. Read " + string.Join(" and ", styles.Select(style =>
                $"{Wording.Count(style.Count(), "file")} {TimeReading.NameOf(style.Key)}, such as "
                + Wording.Quote(style.First().Name ?? ""))) + ".");
        if (Doubtful is { Orders: [DateOrder taken, DateOrder other, ..] } && HasLikelyOrder)
        {
            context.Warn(
                1,
                $"Read the dates{(Doubtful.Name is string name ? $" in {Wording.Quote(name)}" : "")} "
                + $"{TimeReading.NameOf(taken)}, but they also fit {TimeReading.NameOf(other)}. If that is right, give "
                + $"--date-format {TimeReading.NameOf(other)}.");
        }
    }
}
