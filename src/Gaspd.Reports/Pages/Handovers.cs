using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Core.Times;

namespace Gaspd.Reports.Pages;

/// <summary>Counts and times the direct steps of a log, between the parties that its activities belong to.</summary>
internal sealed class Handovers(EventLog log, int[] partyOf)
{
    // With room for a party that stands for the end.
    private readonly int parties = partyOf.Max() + 2;

    /// <param name="ends">The parties that stand for a case's start and end, if those are to be counted.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Dictionary<(int From, int To), long> Count((int Start, int End)? ends = null)
    {
        var counts = new CellTable<int>(parties, parties);
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            ReadOnlySpan<int> trace = log.Trace(variant);
            for (int i = 0; i <= trace.Length; i++)
            {
                if ((i > 0 ? partyOf[trace[i - 1]] : ends?.Start) is int from
                    && (i < trace.Length ? partyOf[trace[i]] : ends?.End) is int to)
                {
                    counts.At(from, to) += log.Cases(variant);
                }
            }
        }

        return counts.Cells().Where(cell => cell.Value > 0).OrderBy(cell => (cell.Row, cell.Column))
            .ToDictionary(cell => (cell.Row, cell.Column), cell => (long)cell.Value);
    }

    /// <summary>From the end of one turn to the start of the next. Null for a pair that has no such times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Dictionary<(int, int), WaitingTime?> Time((int From, int To)[] pairs)
    {
        // Each pair's place plus 1.
        var places = new CellTable<int>(parties, parties);
        var waits = new List<long>[pairs.Length];
        for (int place = 0; place < pairs.Length; place++)
        {
            (places.At(pairs[place].From, pairs[place].To), waits[place]) = (place + 1, []);
        }

        for (int variant = 0, first = 0; log.HasTimes && variant < log.VariantCount; variant++)
        {
            ReadOnlySpan<int> trace = log.Trace(variant);
            (EventTimes events, int end) = (log.Records!.Events, first + (log.Cases(variant) * trace.Length));
            for (int i = 1; i < trace.Length; i++)
            {
                int place = places[partyOf[trace[i - 1]], partyOf[trace[i]]] - 1;
                for (int at = first + i; place >= 0 && at < end; at += trace.Length)
                {
                    if (events.EndOf(at - 1) != EventTimes.None && events.StartOf(at) != EventTimes.None)
                    {
                        long wait = log.Records.Calendar.Elapsed(events.EndOf(at - 1), events.StartOf(at));
                        waits[place].Add(Math.Max(wait, 0));
                    }
                }
            }

            first = end;
        }

        return pairs.Zip(waits)
            .ToDictionary(pair => pair.First, pair => MapTimer.Summarise(CollectionsMarshal.AsSpan(pair.Second)));
    }
}
