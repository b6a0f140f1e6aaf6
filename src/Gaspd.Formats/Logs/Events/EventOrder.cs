using System.Runtime.CompilerServices;
using Gaspd.Core;
using Gaspd.Core.Times;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Events;

/// <summary>
/// Groups events by case, and orders them by time, then by sequence number, then by start, then as they are given. A
/// file that runs newest first is taken from its end.
/// </summary>
internal sealed class EventOrder
{
    private const long Missing = TimeReading.Missing;

    private readonly EventTable table;
    private readonly int[] grouped;
    private readonly int[] starts;
    private (long Time, long Sequence, long Start, int Position)[] sorted = [];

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
        (int First, int End)[] files = [.. table.FileStarts.Zip(table.FileStarts.Skip(1).Append(table.Count))];
        (int Sign, long Ties)[] directions =
            [.. files.Select(file => keys is null ? (1, 0) : Direction(keys, file.First, file.End, previous))];

        // A file whose times do not tell runs as the others do.
        bool allFall = directions.Any(file => file.Sign < 0) && directions.All(file => file.Sign <= 0);
        foreach (((int first, int end), (int sign, long ties)) in files.Zip(directions))
        {
            bool backwards = sign < 0 || allFall;
            ReversedTies += backwards ? ties : 0;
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
    public long ReversedTies { get; }

    /// <summary>A case's events, in the order of the files.</summary>
    public Span<int> Of(int caseNumber) => grouped.AsSpan(starts[caseNumber]..starts[caseNumber + 1]);

    /// <summary>Writes the events in their order. One without a time follows the one before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(ReadOnlySpan<int> events, Column<long>? keys, Column<long> begins, Span<int> ordered)
    {
        sorted = events.Length > sorted.Length ? new (long, long, long, int)[2 * events.Length] : sorted;
        Span<(long Time, long Sequence, long Start, int Position)> entries = sorted.AsSpan(0, events.Length);
        (long time, long sequence, long start, bool inOrder) = (Missing, Missing, Missing, true);
        for (int i = 0; i < events.Length; i++)
        {
            (long lastTime, long lastSequence, long lastStart, int row) = (time, sequence, start, events[i]);
            if (keys?[row] is long key and not Missing)
            {
                time = key;
                start = row < begins.Count && begins[row] > EventTimes.Unfinished ? Math.Min(begins[row], key) : key;
            }

            sequence = row < table.Sequence.Count && table.Sequence[row] is long rank and not Missing ? rank : sequence;
            inOrder &= time > lastTime
                || (time == lastTime && (sequence > lastSequence || (sequence == lastSequence && start >= lastStart)));
            entries[i] = (time, sequence, start, i);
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

    // Newest first, or -1, if no case goes forward in time, and either some case or the file as a whole goes back.
    private (int Sign, long Ties) Direction(Column<long> keys, int first, int end, int[] previous)
    {
        (bool caseFalls, bool fileFalls, bool fileRises, long ties) = (false, false, false, 0);
        for (int i = first; i < end; i++)
        {
            int before = previous[table.Cases[i]] - 1;
            previous[table.Cases[i]] = i + 1;
            int inCase = before >= first ? Step(before, i) : 0;
            int inFile = i > first ? Step(i - 1, i) : 0;
            if (inCase > 0)
            {
                return (1, 0);
            }

            (caseFalls, fileFalls, fileRises) =
                (caseFalls || inCase < 0, fileFalls || inFile < 0, fileRises || inFile > 0);
            ties += before >= first && inCase == 0 && i >= table.Sequence.Count ? 1 : 0;
        }

        return (caseFalls || (fileFalls && !fileRises) ? -1 : fileRises && !fileFalls ? 1 : 0, ties);

        int Step(int from, int to) =>
            keys[from] == Missing || keys[to] == Missing ? 0 : keys[to].CompareTo(keys[from]);
    }
}
