using System.Runtime.InteropServices;
using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Overview;
using Gaspd.Core.Quality;
using Gaspd.Core.Times;
using Gaspd.Formats;
using Gaspd.Formats.Pictures;

namespace Gaspd.Reports.Pages;

/// <summary>
/// Writes who hands work to whom: a map with one box for each of the busiest people or teams, and the most frequent
/// handovers among all of them.
/// </summary>
internal static class HandoverSheet
{
    private const int MaxSize = 45;
    private const int MaxHandovers = 15;

    /// <param name="log">Has people or teams for activities, and one event for each run of one's events.</param>
    /// <exception cref="BadInputException">The log has no events.</exception>
    public static byte[] Write(EventLog log)
    {
        if (log.EventCount == 0)
        {
            throw new BadInputException("No event of these cases says who did it.");
        }

        Sdag map = SliderBaseline.Of(log, MaxSize).Front(MaxSize)[^1].ToSdag(log.Activities, log.CaseCount);
        var drawing = new Drawing(LogReplay.CountOnce(map, MapKind.Overview, log));
        Dictionary<(int From, int To), long> counts = Count(log);
        (int From, int To)[] frequent =
            [.. counts.OrderByDescending(pair => pair.Value).Take(MaxHandovers).Select(pair => pair.Key)];
        Dictionary<(int, int), List<long>> waits = Waits(log, frequent);
        return JsonText.Unescaped(json =>
        {
            json.WriteStartObject();
            json.WriteNumber("cases", log.CaseCount);
            json.WriteNumber("total", counts.Values.Sum());
            json.WriteObjects("handovers", frequent, pair =>
            {
                json.WriteString("from", log.Activities[pair.From]);
                json.WriteString("to", log.Activities[pair.To]);
                json.WriteNumber("count", counts[pair]);
                if (waits[pair].Count > 0)
                {
                    double ticks = OrderStatistics.Median(CollectionsMarshal.AsSpan(waits[pair]));
                    json.WriteNumber("medianSeconds", ticks / TimeSpan.TicksPerSecond);
                }
            });
            json.WriteString("svg", drawing.Svg());
            if (MapStyle.HasTimes(drawing.Model))
            {
                json.WriteString("timesSvg", drawing.Svg(MapMeasure.Times));
            }

            json.WriteEndObject();
        });
    }

    private static Dictionary<(int, int), long> Count(EventLog log)
    {
        Dictionary<(int, int), long> counts = [];
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            ReadOnlySpan<int> trace = log.Trace(variant);
            for (int i = 1; i < trace.Length; i++)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(counts, (trace[i - 1], trace[i]), out _) +=
                    log.Cases(variant);
            }
        }

        return counts;
    }

    private static Dictionary<(int, int), List<long>> Waits(EventLog log, (int, int)[] pairs)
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
                    && waits.TryGetValue((trace[i - 1], trace[i]), out List<long>? known))
                {
                    known.Add(Math.Max(log.Records.Calendar.Elapsed(from, to), 0));
                }
            }
        }

        return waits;
    }
}
