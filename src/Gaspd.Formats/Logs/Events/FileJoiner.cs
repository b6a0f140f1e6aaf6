using System.Runtime.InteropServices;
using Gaspd.Core;
using Gaspd.Core.Times;

namespace Gaspd.Formats.Logs.Events;

/// <summary>
/// Joins the parts of a case that several files hold. Exports overlap, so it finds the rows that are one event, keeps
/// the most exact of them, and puts the events in an order that agrees with every file.
/// </summary>
/// <param name="table">The rows.</param>
/// <param name="files">Their files.</param>
/// <param name="times">Their times. A rounded one is moved up to an exact one that its file puts before it.</param>
/// <param name="starts">Their starts, as <see cref="EventTimes.Starts"/> describes them.</param>
internal sealed class FileJoiner(EventTable table, LogFiles files, Column<long> times, Column<long> starts)
{
    private const long None = EventTimes.None;
    private const int Nobody = -1;

    // How many rows of one activity, either way in time, are searched for a rounded or finished copy.
    private const int Reach = 500;

    private readonly List<Entry> entries = [];
    private readonly List<int> indexes = [];
    private readonly (long First, long Last)[] spans = new (long, long)[files.Count];
    private readonly List<int> distinct = [];
    private readonly List<(long Unit, int Position)> inexact = [];
    private readonly List<(long Kind, long Time, int Index)> sortKeys = [];

    /// <summary>The rows left out so far, because another file has the same event.</summary>
    public long Repeats { get; private set; }

    /// <summary>Those of them whose time was rounded, or that had no end yet.</summary>
    public long Superseded { get; private set; }

    private Span<Entry> Entries => CollectionsMarshal.AsSpan(entries);

    /// <summary>A case's rows, given file by file, without repeats and in their order.</summary>
    public Span<int> Join(Span<int> rows)
    {
        if (rows.IsEmpty || files.Of(rows[0]) == files.Of(rows[^1]) || FollowEachOther(rows))
        {
            return rows;
        }

        Load(rows);
        Sort(byKind: true);
        MatchEqualRows(open: false);
        MatchEqualRows(open: true);
        MatchSimilarRows();

        Sort(byKind: false);
        Span<int> kept = CollectionsMarshal.AsSpan(indexes);
        for (int first = 0, end; first < kept.Length; first = end)
        {
            long until = PlaceEnd(kept[first]);
            for (end = first + 1; end < kept.Length && entries[kept[end]].Place < until; end++)
            {
                until = Math.Max(until, PlaceEnd(kept[end]));
            }

            if (end - first > 1)
            {
                Merge(kept[first..end]);
            }
        }

        Repeats += rows.Length - kept.Length;
        for (int i = 0; i < kept.Length; i++)
        {
            rows[i] = entries[kept[i]].Row;
        }

        return rows[..kept.Length];
    }

    // An export cuts a time off or rounds it, but it only cuts off a time of day.
    private static bool IsRounded(long rough, long exact, long unit) =>
        exact - rough < unit && exact - rough >= (unit < TimeSpan.TicksPerDay ? -unit / 2 : 0);

    // The usual case: each file has a later part, with exact and finished events.
    private bool FollowEachOther(ReadOnlySpan<int> rows)
    {
        long previous = None;
        foreach (int row in rows)
        {
            if (times[row] <= previous || (row < starts.Count && starts[row] == EventTimes.Unfinished))
            {
                return false;
            }

            previous = times[row];
        }

        return !files.DifferInPrecision;
    }

    private void Load(ReadOnlySpan<int> rows)
    {
        entries.Clear();
        foreach (int row in rows)
        {
            (int file, long time, int index) = (files.Of(row), times[row], entries.Count);
            long start = row < starts.Count ? starts[row] : None;
            long place = time == None && entries is [.., Entry last] && last.File == file ? last.Place : time;
            long kind = ((long)table.Activities[row] << 8) | table.TransitionOf(row);
            entries.Add(new Entry(row, file, kind, time, start, place) { Best = index, Next = Nobody });
            if (index == 0 || entries[index - 1].File != file)
            {
                spans[file] = (long.MaxValue, None);
            }

            ref (long First, long Last) span = ref spans[file];
            span = time == None ? span : (Math.Min(span.First, time), Math.Max(span.Last, time));
        }
    }

    /// <summary>Lists the entries that are kept so far, so that like rows stand together, or else by time.</summary>
    private void Sort(bool byKind)
    {
        sortKeys.Clear();
        for (int index = 0; index < entries.Count; index++)
        {
            ref Entry entry = ref Entries[index];
            if (entry.Best == index)
            {
                sortKeys.Add(byKind ? (entry.Kind, entry.Time, index) : (entry.Place, 0, index));
            }
        }

        sortKeys.Sort();
        indexes.Clear();
        foreach ((_, _, int index) in sortKeys)
        {
            indexes.Add(index);
        }
    }

    private long PlaceEnd(int index) => entries[index].Place + files.Unit(entries[index].File);

    // The nth such row of one file is the nth of any other, so an event counts as often as in the file that has most.
    private void MatchEqualRows(bool open)
    {
        (long Kind, long Time, int File) last = (Nobody, None, Nobody);
        for (int i = 0, nth = 0; i < indexes.Count; i++)
        {
            ref Entry row = ref Entries[indexes[i]];
            if (row.IsOpen != open)
            {
                continue;
            }

            bool same = row.Kind == last.Kind && row.Time == last.Time;
            (nth, last) = (same && row.File == last.File ? nth + 1 : 0, (row.Kind, row.Time, row.File));
            if (!same)
            {
                distinct.Clear();
            }

            if (nth < distinct.Count)
            {
                // Of two equal rows, one may know its start, or be from a file that does not round.
                (int first, int copy) = (entries[distinct[nth]].Best, indexes[i]);
                bool knowsMore = (entries[first].Start == None && row.Start != None)
                    || files.Unit(row.File) < files.Unit(entries[first].File);
                Absorb(knowsMore ? copy : first, knowsMore ? first : copy);
            }
            else
            {
                distinct.Add(indexes[i]);
            }
        }
    }

    // The least rounded rows go first, so that the others meet each event only once.
    private void MatchSimilarRows()
    {
        inexact.Clear();
        for (int i = 0; i < indexes.Count; i++)
        {
            Entry row = entries[indexes[i]];
            if (row.Best == indexes[i] && (row.IsOpen || row.Time == None || files.DifferInPrecision))
            {
                inexact.Add((row.Time == None ? long.MaxValue : files.Unit(row.File), i));
            }
        }

        inexact.Sort();
        foreach ((_, int i) in inexact)
        {
            Entry row = entries[indexes[i]];
            int first = i;
            while (first > Math.Max(0, i - Reach) && entries[indexes[first - 1]].Kind == row.Kind)
            {
                first--;
            }

            for (int j = first; j < Math.Min(indexes.Count, i + Reach) && entries[indexes[j]].Kind == row.Kind; j++)
            {
                Entry other = entries[indexes[j]];
                if (other.Best == indexes[j] && Supersedes(other, row) && !ShareAFile(indexes[i], indexes[j]))
                {
                    Absorb(indexes[j], indexes[i]);
                    Superseded++;
                    break;
                }
            }
        }
    }

    /// <summary>Whether one row is what another became: more exact, or finished.</summary>
    private bool Supersedes(Entry later, Entry earlier)
    {
        (long unit, long laterUnit) = (files.Unit(earlier.File), files.Unit(later.File));
        if (later.Time == None || earlier.Time == None)
        {
            // Work that had no time at all when one file was made can only have happened after that file's events.
            return later.Time != None && later.Time >= spans[earlier.File].Last;
        }

        if (earlier.IsOpen && !later.IsOpen)
        {
            long start = later.Start == None ? later.Time : later.Start;
            return unit >= laterUnit ? IsRounded(earlier.Time, start, unit) : IsRounded(start, earlier.Time, laterUnit);
        }

        return earlier.IsOpen == later.IsOpen && unit > laterUnit && IsRounded(earlier.Time, later.Time, unit);
    }

    private bool ShareAFile(int one, int other) =>
        Copies(one).IntersectBy(Copies(other).Select(copy => entries[copy].File), copy => entries[copy].File).Any();

    private IEnumerable<int> Copies(int best)
    {
        for (int copy = best; copy != Nobody; copy = entries[copy].Next)
        {
            yield return copy;
        }
    }

    private void Absorb(int best, int other)
    {
        int last = other;
        for (int copy = other; copy != Nobody; copy = entries[copy].Next)
        {
            (Entries[copy].Best, last) = (best, copy);
        }

        (Entries[last].Next, Entries[best].Next) = (entries[best].Next, other);
    }

    /// <summary>
    /// Orders events whose times cannot. Each file's own order is kept, and where no file has two of them, the file
    /// that has the earlier part of the case goes first.
    /// </summary>
    private void Merge(Span<int> tied)
    {
        List<Queue<int>> chains = [.. tied.ToArray().SelectMany(Copies)
            .Where(copy => entries[copy].IsOpen == entries[entries[copy].Best].IsOpen)
            .GroupBy(copy => entries[copy].File)
            .OrderBy(file => (spans[file.Key], files.MeanTime(file.Key), file.Key))
            .Select(file => new Queue<int>(
                file.OrderBy(copy => (entries[copy].Place, copy)).Select(copy => entries[copy].Best)))];
        Dictionary<int, int> blockers = chains.SelectMany(chain => chain.Skip(1)).CountBy(best => best).ToDictionary();
        HashSet<int> placed = [];
        long latest = None;
        for (int i = 0; i < tied.Length; i++)
        {
            int next = Nobody;
            foreach (int head in chains.Select(chain => chain.Peek()))
            {
                bool isFree = blockers.GetValueOrDefault(head) == 0;
                next = isFree && (next == Nobody || PlaceEnd(head) <= entries[next].Place) ? head : next;
            }

            // Where the files contradict each other, the first has its way.
            placed.Add(tied[i] = next == Nobody ? chains[0].Peek() : next);
            foreach (Queue<int> chain in chains)
            {
                while (chain.TryPeek(out int head) && placed.Contains(head))
                {
                    chain.Dequeue();
                    if (chain.TryPeek(out int freed))
                    {
                        blockers[freed]--;
                    }
                }
            }

            chains.RemoveAll(chain => chain.Count == 0);
            Entry entry = entries[tied[i]];
            times[entry.Row] = entry.Time != None && entry.Time < latest && latest < PlaceEnd(tied[i])
                ? latest
                : entry.Time;
            latest = Math.Max(latest, entry.Time);
        }
    }

    /// <param name="Row">Its number in the table.</param>
    /// <param name="File">Its file.</param>
    /// <param name="Kind">Its activity and transition.</param>
    /// <param name="Time">Its end, or its start if it is open.</param>
    /// <param name="Start">Its start.</param>
    /// <param name="Place">Its time, or else that of the row before it.</param>
    private record struct Entry(int Row, int File, long Kind, long Time, long Start, long Place)
    {
        public readonly bool IsOpen => Start == EventTimes.Unfinished;

        /// <summary>The entry that is kept for its event.</summary>
        public int Best { get; set; }

        /// <summary>The next entry of the same event.</summary>
        public int Next { get; set; }
    }
}
