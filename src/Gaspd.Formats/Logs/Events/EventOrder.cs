using System.Runtime.CompilerServices;
using Gaspd.Core;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Events;

/// <summary>
/// Groups events by case, and orders them by time, then by sequence number, then as in the file. A file that runs
/// newest first is taken from its end, and an event that overlapping files repeat is taken once.
/// </summary>
internal sealed class EventOrder
{
    private const long Missing = TimeReading.Missing;

    private readonly EventTable table;
    private readonly int[] grouped;
    private readonly int[] starts;
    private (long Time, long Sequence, int Position)[] sorted = [];

    /// <param name="table">The events.</param>
    /// <param name="keys">Their times, if these order them.</param>
    public EventOrder(EventTable table, Column<long>? keys)
    {
        this.table = table;
        (grouped, starts) = (new int[table.Count], new int[table.CaseIds.Count + 2]);
        for (int number = 0; number < table.CaseIds.Count; number++)
        {
            starts[number + 2] = starts[number + 1] + (number < table.Lengths.Count ? table.Lengths[number] : 0);
        }

        // A counting sort. Placing the events moves each start down by one case.
        int[] previous = keys is null ? [] : new int[table.CaseIds.Count];
        for (int file = 0; file < table.FileStarts.Count; file++)
        {
            int first = table.FileStarts[file];
            int end = file + 1 < table.FileStarts.Count ? table.FileStarts[file + 1] : table.Count;
            bool backwards = keys is not null && RunsNewestFirst(keys, first, end, previous);
            for (int i = first; i < end; i++)
            {
                int next = backwards ? end - 1 - (i - first) : i;
                grouped[starts[table.Cases[next] + 1]++] = next;
            }
        }
    }

    /// <summary>All events, case by case. A caller may overwrite those of the cases that it has done with.</summary>
    public int[] Rows => grouped;

    /// <summary>The events whose place was settled by reading their file from its end.</summary>
    public long ReversedTies { get; private set; }

    /// <summary>The events left out so far, because another file has them too.</summary>
    public long Repeats { get; private set; }

    /// <summary>A case's events, in the order of the files.</summary>
    public Span<int> Of(int caseNumber) => grouped.AsSpan(starts[caseNumber]..starts[caseNumber + 1]);

    /// <summary>Keeps events of the same activity, transition and time as often as any one file has them.</summary>
    public Span<int> WithoutRepeats(Span<int> events, Column<long> keys)
    {
        if (table.FileStarts.Count == 1 || IsStrictlyOrdered(events, keys))
        {
            return events;
        }

        Span<(long Time, long Activity, int Position)> alike = Scratch(events.Length);
        for (int i = 0; i < events.Length; i++)
        {
            alike[i] = (keys[events[i]], ((long)table.Activities[events[i]] << 8) | table.TransitionOf(events[i]), i);
        }

        alike.Sort();
        (int file, int inFile, int kept) = (0, 0, 0);
        for (int i = 0; i < alike.Length; i++)
        {
            bool same = i > 0 && (alike[i].Time, alike[i].Activity) == (alike[i - 1].Time, alike[i - 1].Activity);
            int own = FileOf(events[alike[i].Position]);
            (file, inFile, kept) = (own, same && own == file ? inFile + 1 : 1, same ? kept : 0);
            events[alike[i].Position] = inFile > kept ? events[alike[i].Position] : -1;
            kept = Math.Max(kept, inFile);
        }

        int length = 0;
        foreach (int index in events)
        {
            events[length] = index;
            length += index < 0 ? 0 : 1;
        }

        Repeats += events.Length - length;
        return events[..length];
    }

    /// <summary>Writes the events in their order. One without a time follows the one before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(ReadOnlySpan<int> events, Column<long>? keys, Span<int> ordered)
    {
        Span<(long Time, long Sequence, int Position)> entries = Scratch(events.Length);
        (long time, long sequence, bool inOrder) = (Missing, Missing, true);
        for (int i = 0; i < events.Length; i++)
        {
            (long lastTime, long lastSequence) = (time, sequence);
            time = keys?[events[i]] is long key and not Missing ? key : time;
            sequence = events[i] < table.Sequence.Count && table.Sequence[events[i]] is long rank and not Missing
                ? rank
                : sequence;
            inOrder &= time > lastTime || (time == lastTime && sequence >= lastSequence);
            entries[i] = (time, sequence, i);
        }

        if (!inOrder)
        {
            entries.Sort();
        }

        for (int i = 0; i < events.Length; i++)
        {
            ordered[i] = events[entries[i].Position];
        }
    }

    private static bool IsStrictlyOrdered(ReadOnlySpan<int> events, Column<long> keys)
    {
        int i = 1;
        while (i < events.Length && keys[events[i]] > keys[events[i - 1]])
        {
            i++;
        }

        return i >= events.Length;
    }

    // No case goes forward in time, and either some case or the file as a whole goes back.
    private bool RunsNewestFirst(Column<long> keys, int first, int end, int[] previous)
    {
        (bool caseFalls, bool fileFalls, bool fileRises, long ties) = (false, false, false, 0);
        for (int i = first; i < end; i++)
        {
            int before = previous[table.Cases[i]] - 1;
            previous[table.Cases[i]] = i + 1;
            int inCase = before >= first ? Direction(before, i) : 0;
            int inFile = i > first ? Direction(i - 1, i) : 0;
            if (inCase > 0)
            {
                return false;
            }

            (caseFalls, fileFalls, fileRises) =
                (caseFalls || inCase < 0, fileFalls || inFile < 0, fileRises || inFile > 0);
            ties += before >= first && inCase == 0 && i >= table.Sequence.Count ? 1 : 0;
        }

        bool newestFirst = caseFalls || (fileFalls && !fileRises);
        ReversedTies += newestFirst ? ties : 0;
        return newestFirst;

        int Direction(int from, int to) =>
            keys[from] == Missing || keys[to] == Missing ? 0 : keys[to].CompareTo(keys[from]);
    }

    private int FileOf(int index) => table.FileStarts.BinarySearch(index) is int at && at < 0 ? ~at - 1 : at;

    private Span<(long, long, int)> Scratch(int length)
    {
        sorted = length > sorted.Length ? new (long, long, int)[2 * length] : sorted;
        return sorted.AsSpan(0, length);
    }
}
