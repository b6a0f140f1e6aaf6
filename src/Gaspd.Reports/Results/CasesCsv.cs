using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Formats;

namespace Gaspd.Reports.Results;

/// <summary>Writes the table of cases: how each fares on a map, in the order of the file.</summary>
internal static class CasesCsv
{
    public static byte[] Write(Sdag map, EventLog log)
    {
        using var bytes = new MemoryStream();
        Write(map, log, bytes);
        return bytes.ToArray();
    }

    /// <summary>The log must have been read with its case ids.</summary>
    /// <exception cref="Core.BadInputException">The map is not deterministic.</exception>
    public static void Write(Sdag map, EventLog log, Stream output)
    {
        if (log.Records is not { Ids: string[] ids, Variants: int[] variants } records)
        {
            throw new ArgumentException("The log has no case ids.", nameof(log));
        }

        (int Escapes, double Bits, string? Deviation)[] replays = ReplayVariants(map, log);
        int[] nextEvent = log.FirstEvents();
        using var csv = new CsvWriter(output);
        csv.WriteRow("case", "events", "fits", "escapes", "bits", "first_deviation", "seconds");
        foreach ((string id, int variant) in ids.Zip(variants))
        {
            (int escapes, double bits, string? deviation) = replays[variant];
            int events = log.Trace(variant).Length;
            (long Start, long End)? span = records.Events.Span(nextEvent[variant], events);
            nextEvent[variant] += events;
            csv.WriteRow(
                id,
                events,
                escapes == 0,
                escapes,
                bits,
                deviation,
                span is (long start, long end) ? records.Calendar.Seconds(start, end) : null);
        }
    }

    private static (int Escapes, double Bits, string? Deviation)[] ReplayVariants(Sdag map, EventLog log)
    {
        var usage = new MapUsage(map, log, MapKind.Overview);
        var replays = new (int Escapes, double Bits, string? Deviation)[log.VariantCount];
        for (int variant = 0; variant < replays.Length; variant++)
        {
            ReadOnlySpan<Move> moves = usage.Walker.Walk(variant);
            replays[variant].Bits = usage.Bits(log.Trace(variant), moves);
            for (int i = 0; i < moves.Length; i++)
            {
                if (moves[i].IsEscape && replays[variant].Escapes++ == 0)
                {
                    replays[variant].Deviation = i < moves.Length - 1 ? log.Activities[log.Trace(variant)[i]] : "(end)";
                }
            }
        }

        return replays;
    }
}
