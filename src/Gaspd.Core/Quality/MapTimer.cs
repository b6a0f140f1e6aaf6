using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Times;

namespace Gaspd.Core.Quality;

/// <summary>Measures durations on maps, for a log with times. Safe to share between threads.</summary>
internal sealed class MapTimer(EventLog log)
{
    private const int MaxCachedParts = 200_000;

    // In blocks of this many cases, a frequent variant's times stay in the processor's cache from pair to pair.
    private const int BlockCases = 256;

    private readonly EventTimes events = log.Records!.Events;
    private readonly WorkingCalendar calendar = log.Records.Calendar;
    private readonly int[] firstEvents = log.FirstEvents();
    private readonly BufferPool<StrongBox<long[]>> buffers = new(() => new([]));

    // The maps of a front share most parts. Those that are timed by the same pairs of events are measured once.
    private readonly ConcurrentDictionary<(ulong Fingerprint, int Count, Timing Timing), WaitingTime?> cache = new();

    /// <summary>Each part's durations: null where no pair has two times. Null if the log lacks such times.</summary>
    public WaitingTime?[]? Measure(EventPairs pairs, Timing timing)
    {
        if (timing != Timing.Time && !events.HasStarts)
        {
            return null;
        }

        (ulong Fingerprint, int Count)[] parts = Identify(pairs, timing);
        var results = new WaitingTime?[parts.Length];
        var offsets = new int[parts.Length + 1];
        for (int part = 0; part < parts.Length; part++)
        {
            (ulong fingerprint, int count) = parts[part];
            bool known = count == 0 || cache.TryGetValue((fingerprint, count, timing), out results[part]);
            offsets[part + 1] = offsets[part] + (known ? 0 : count);
        }

        return offsets[^1] == 0 ? results : buffers.Use(buffer =>
        {
            long[] durations = buffer.Value = buffer.Value!.Length >= offsets[^1]
                ? buffer.Value
                : GC.AllocateUninitializedArray<long>(Math.Max(events.Times.Length, offsets[^1]));
            int[] filled = Collect(pairs, timing, offsets, durations);
            foreach (int part in Enumerable.Range(0, parts.Length).Where(part => offsets[part + 1] > offsets[part]))
            {
                results[part] = Summarise(durations.AsSpan(offsets[part]..filled[part]));
                _ = cache.Count < MaxCachedParts
                    && cache.TryAdd((parts[part].Fingerprint, parts[part].Count, timing), results[part]);
            }

            return results;
        });
    }

    // The sum is of whole ticks, so the order of the cases cannot change its rounding.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static WaitingTime? Summarise(Span<long> durations)
    {
        Int128 ticks = 0;
        foreach (long duration in durations)
        {
            ticks += duration;
        }

        double total = (double)ticks / TimeSpan.TicksPerSecond;
        return durations.IsEmpty
            ? null
            : new(OrderStatistics.Median(durations) / TimeSpan.TicksPerSecond, total / durations.Length, total)
            {
                Count = durations.Length,
            };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (ulong Fingerprint, int Count)[] Identify(EventPairs pairs, Timing timing)
    {
        var parts = new (ulong Fingerprint, int Count)[pairs.Parts];
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            (int firstEvent, int cases) = (firstEvents[variant], log.Cases(variant));
            foreach ((int part, int first, int second) in pairs.Of(variant, timing))
            {
                parts[part].Fingerprint += SeededRandom.Hash(((long)(firstEvent + first) << 32) + second);
                parts[part].Count += cases;
            }
        }

        return parts;
    }

    /// <summary>Writes the durations of each part that has room in the buffer, and gives where they end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Collect(EventPairs pairs, Timing timing, int[] offsets, long[] durations)
    {
        long least = timing == Timing.Wait ? 0 : long.MinValue;
        int[] filled = [.. offsets];
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            ReadOnlySpan<EventPair> found = pairs.Of(variant, timing);
            int length = log.Trace(variant).Length;
            for (int done = 0; !found.IsEmpty && done < log.Cases(variant); done += BlockCases)
            {
                int block = firstEvents[variant] + (done * length);
                int end = block + (Math.Min(BlockCases, log.Cases(variant) - done) * length);
                foreach ((int part, int first, int second) in found)
                {
                    for (int at = block; offsets[part + 1] > offsets[part] && at < end; at += length)
                    {
                        (long from, long to) = timing switch
                        {
                            Timing.Time => (events.Times[at + first], events.Times[at + second]),
                            Timing.Wait => (events.EndOf(at + first), events.StartOf(at + second)),
                            _ when events.HasWork(at + first) => (events.StartOf(at + first), events.EndOf(at + first)),
                            _ => (EventTimes.None, EventTimes.None),
                        };
                        if (from != EventTimes.None && to != EventTimes.None)
                        {
                            durations[filled[part]++] = Math.Max(least, calendar.Elapsed(from, to));
                        }
                    }
                }
            }
        }

        return filled;
    }
}
