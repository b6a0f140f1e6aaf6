namespace Gaspd.Core.Times;

/// <summary>Working time on one day of the week, in ticks from its midnight. A night shift ends after 24:00.</summary>
internal readonly record struct Shift(DayOfWeek Day, long Start, long End);

/// <summary>Says how much time counts between two instants: all of it, or only the working hours of a zone.</summary>
internal sealed class WorkingCalendar
{
    private const long Day = TimeSpan.TicksPerDay;
    private const int MarginDays = 400;
    private const int LastDay = 3_652_058;

    private readonly Shift[] shifts;
    private readonly HashSet<int> holidays;
    private Timeline? known;

    /// <param name="zone">Where the hours and holidays apply.</param>
    /// <param name="shifts">The hours of a week, which must not overlap. Without any, all day counts.</param>
    /// <param name="holidays">The dates on which no shift begins.</param>
    public WorkingCalendar(Zone zone, IReadOnlyCollection<Shift> shifts, IEnumerable<DateOnly> holidays)
    {
        Zone = zone;
        this.holidays = [.. holidays.Select(date => date.DayNumber)];
        CountsAllTime = shifts.Count == 0 && this.holidays.Count == 0;
        this.shifts = shifts.Count > 0
            ? [.. shifts.OrderBy(shift => shift.Start)]
            : [.. Enumerable.Range(0, 7).Select(day => new Shift((DayOfWeek)day, 0, Day))];
        long[] days = [.. this.shifts.GroupBy(shift => shift.Day).Select(day => day.Sum(one => one.End - one.Start))];
        DayLength = days.MaxBy(length => (days.Count(other => other == length), length));
        WeekLength = days.Sum();
    }

    public static WorkingCalendar Utc { get; } = new(Zone.Utc, [], []);

    public Zone Zone { get; }

    public bool CountsAllTime { get; }

    /// <summary>The ticks of the most usual working day.</summary>
    public long DayLength { get; }

    public long WeekLength { get; }

    /// <summary>The ticks that count from one instant to another. Negative if the other is earlier.</summary>
    public long Elapsed(long from, long to)
    {
        if (CountsAllTime)
        {
            return to - from;
        }

        Timeline line = Covering(Math.Min(from, to), Math.Max(from, to));
        return line.WorkedBy(to) - line.WorkedBy(from);
    }

    public double Seconds(long from, long to) => (double)Elapsed(from, to) / TimeSpan.TicksPerSecond;

    /// <summary>The first instant at which this many ticks have counted, or the end of the calendar.</summary>
    public long Add(long from, long ticks)
    {
        if (CountsAllTime || ticks == 0)
        {
            return Math.Min(from + ticks, LastDay * Day);
        }

        for (long reach = ticks; ; reach *= 2)
        {
            long until = Math.Min(from + reach, LastDay * Day);
            Timeline line = Covering(from, until);
            if (line.WhenWorked(line.WorkedBy(from) + ticks) is long found)
            {
                return found;
            }

            if (until == LastDay * Day)
            {
                return until;
            }
        }
    }

    // A timeline is immutable and is replaced by a longer one, so threads can share the calendar.
    private Timeline Covering(long from, long to)
    {
        (int first, int last) = ((int)(from / Day), (int)(to / Day));
        Timeline? line = known;
        return line is not null && first >= line.FirstDay && last <= line.LastDay
            ? line
            : known = new Timeline(
                this,
                Math.Min(first - MarginDays, line?.FirstDay ?? first),
                Math.Max(last + MarginDays, line?.LastDay ?? last));
    }

    /// <summary>The shifts of some days as UTC instants, with the working time before each.</summary>
    private sealed class Timeline
    {
        // A shift can begin this many days before or after the UTC day that it reaches into.
        private const int Overlap = 3;

        private readonly List<long> opens = [];
        private readonly List<long> closes = [];
        private readonly List<long> before = [0];

        // For each day, the last shift to open by its midnight. A map's recount asks for millions of instants.
        private readonly int[] shiftAtMidnight;

        public Timeline(WorkingCalendar calendar, int firstDay, int lastDay)
        {
            (FirstDay, LastDay) = (firstDay, lastDay);
            for (int day = Math.Max(0, firstDay - Overlap); day <= lastDay + Overlap; day++)
            {
                foreach (Shift shift in calendar.holidays.Contains(day) ? [] : calendar.shifts)
                {
                    // Day 0 is a Monday.
                    if ((int)shift.Day == (day + 1) % 7)
                    {
                        long open = calendar.Zone.ToUtc((day * Day) + shift.Start);
                        opens.Add(closes.Count > 0 ? Math.Max(open, closes[^1]) : open);
                        closes.Add(Math.Max(opens[^1], calendar.Zone.ToUtc((day * Day) + shift.End)));
                        before.Add(before[^1] + closes[^1] - opens[^1]);
                    }
                }
            }

            shiftAtMidnight = new int[lastDay - firstDay + 1];
            for (int day = 0, shift = -1; day < shiftAtMidnight.Length; day++)
            {
                shiftAtMidnight[day] = shift = LastToOpen((firstDay + day) * Day, shift);
            }
        }

        public int FirstDay { get; }

        public int LastDay { get; }

        public long WorkedBy(long instant)
        {
            int shift = LastToOpen(instant, shiftAtMidnight[(instant / Day) - FirstDay]);
            return shift < 0 ? 0 : before[shift] + Math.Min(instant, closes[shift]) - opens[shift];
        }

        public long? WhenWorked(long ticks)
        {
            int shift = (before.BinarySearch(ticks) is int at && at < 0 ? ~at : at) - 1;
            return shift < opens.Count ? opens[shift] + ticks - before[shift] : null;
        }

        private int LastToOpen(long instant, int shift)
        {
            while (shift + 1 < opens.Count && opens[shift + 1] <= instant)
            {
                shift++;
            }

            return shift;
        }
    }
}
