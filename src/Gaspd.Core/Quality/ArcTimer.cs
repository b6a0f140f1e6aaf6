using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;

namespace Gaspd.Core.Quality;

/// <summary>Measures the waits on the arcs of maps, for a log with times. Safe to share between threads.</summary>
internal sealed class ArcTimer(EventLog log)
{
    private const int MaxCachedArcs = 200_000;

    private readonly long[] times = log.Records!.Times;
    private readonly int[] firstEvents = log.FirstEvents();
    private readonly BufferPool<StrongBox<long[]>> buffers = new(() => new([]));

    // The maps of a front share most arcs. Those that join the same pairs of events are measured once.
    private readonly ConcurrentDictionary<(ulong Fingerprint, long Steps), WaitingTime?> cache = new();

    /// <summary>Each arc's waits, given its steps. Null where no step has two times.</summary>
    public WaitingTime?[] Measure(Sdag map, MapKind kind, long[] steps)
    {
        var walker = new MapWalker(map, log);
        ulong[] fingerprints = Fingerprints(walker, kind, steps.Length);
        var results = new WaitingTime?[steps.Length];
        var starts = new int[steps.Length + 1];
        for (int arc = 0; arc < steps.Length; arc++)
        {
            bool known = fingerprints[arc] == 0 || cache.TryGetValue((fingerprints[arc], steps[arc]), out results[arc]);
            starts[arc + 1] = starts[arc] + (known ? 0 : (int)steps[arc]);
        }

        return starts[^1] == 0 ? results : buffers.Use(buffer =>
        {
            long[] waits = buffer.Value = buffer.Value!.Length >= starts[^1] ? buffer.Value : new long[times.Length];
            int[] ends = Collect(walker, kind, starts, waits);
            foreach (int arc in Enumerable.Range(0, steps.Length).Where(arc => starts[arc + 1] > starts[arc]))
            {
                results[arc] = Summarise(waits.AsSpan(starts[arc]..ends[arc]));
                _ = cache.Count < MaxCachedArcs && cache.TryAdd((fingerprints[arc], steps[arc]), results[arc]);
            }

            return results;
        });
    }

    // The sum is of whole ticks, so the order of the cases cannot change its rounding.
    private static WaitingTime? Summarise(Span<long> waits)
    {
        Int128 ticks = 0;
        foreach (long wait in waits)
        {
            ticks += wait;
        }

        double total = (double)ticks / TimeSpan.TicksPerSecond;
        return waits.IsEmpty
            ? null
            : new(OrderStatistics.Median(waits) / TimeSpan.TicksPerSecond, total / waits.Length, total);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong[] Fingerprints(MapWalker walker, MapKind kind, int arcs)
    {
        var fingerprints = new ulong[arcs];
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            ReadOnlySpan<Move> moves = walker.Walk(variant, kind);
            for (int i = 0, source = -1;
                i < moves.Length - 1;
                source = moves[i].Kind == MoveKind.Skip ? source : i, i++)
            {
                if (source >= 0 && moves[i].Kind == MoveKind.Step)
                {
                    fingerprints[moves[i].Arc] += SeededRandom.Hash(((long)(firstEvents[variant] + source) << 32) + i);
                }
            }
        }

        return fingerprints;
    }

    /// <summary>Writes the waits of each arc that has room in the buffer, and gives where they end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Collect(MapWalker walker, MapKind kind, int[] starts, long[] waits)
    {
        int[] ends = [.. starts];
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            ReadOnlySpan<Move> moves = walker.Walk(variant, kind);
            int length = moves.Length - 1;

            // In blocks of cases, so that a frequent variant's times stay in the processor's cache from arc to arc.
            for (int done = 0; length > 1 && done < log.Cases(variant); done += 256)
            {
                ReadOnlySpan<long> block = times.AsSpan(
                    firstEvents[variant] + (done * length), Math.Min(256, log.Cases(variant) - done) * length);
                for (int i = 0, source = -1; i < length; source = moves[i].Kind == MoveKind.Skip ? source : i, i++)
                {
                    int arc = moves[i].Arc;
                    for (int first = 0;
                        source >= 0 && arc >= 0 && starts[arc + 1] > starts[arc] && first < block.Length;
                        first += length)
                    {
                        (long from, long to) = (block[first + source], block[first + i]);
                        if (from != CaseRecords.NoTime && to != CaseRecords.NoTime)
                        {
                            waits[ends[arc]++] = to - from;
                        }
                    }
                }
            }
        }

        return ends;
    }
}
