using System.Runtime.InteropServices;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Core.Times;

namespace Gaspd.Reports.Pages;

/// <summary>Counts and times the direct steps of a log, between the parties that its activities belong to.</summary>
internal sealed class Handovers(EventLog log, int[] partyOf)
{
    /// <param name="ends">The parties that stand for a case's start and end, if those are to be counted.</param>
    public Dictionary<(int From, int To), long> Count((int Start, int End)? ends = null)
    {
        Dictionary<(int, int), long> counts = [];
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            ReadOnlySpan<int> trace = log.Trace(variant);
            for (int i = 0; i <= trace.Length; i++)
            {
                if ((i > 0 ? partyOf[trace[i - 1]] : ends?.Start) is int from
                    && (i < trace.Length ? partyOf[trace[i]] : ends?.End) is int to)
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(counts, (from, to), out _) += log.Cases(variant);
                }
            }
        }

        return counts;
    }

    /// <summary>From the end of one turn to the start of the next. Null for a pair that has no such times.</summary>
    public Dictionary<(int, int), WaitingTime?> Time(IEnumerable<(int, int)> pairs)
    {
        Dictionary<(int, int), List<long>> waits = pairs.ToDictionary(pair => pair, _ => new List<long>());
        foreach ((int variant, int first, _) in log.HasTimes ? log.EachSpan() : [])
        {
            EventTimes events = log.Records!.Events;
            ReadOnlySpan<int> trace = log.Trace(variant);
            for (int i = 1; i < trace.Length; i++)
            {
                (long from, long to) = (events.EndOf(first + i - 1), events.StartOf(first + i));
                if (from != EventTimes.None && to != EventTimes.None
                    && waits.TryGetValue((partyOf[trace[i - 1]], partyOf[trace[i]]), out List<long>? known))
                {
                    known.Add(Math.Max(log.Records.Calendar.Elapsed(from, to), 0));
                }
            }
        }

        return waits.ToDictionary(pair => pair.Key, pair => MapTimer.Summarise(CollectionsMarshal.AsSpan(pair.Value)));
    }
}
