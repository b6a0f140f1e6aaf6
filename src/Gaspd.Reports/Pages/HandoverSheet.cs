using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Formats;
using Gaspd.Formats.Pictures;

namespace Gaspd.Reports.Pages;

/// <summary>
/// Writes who hands work to whom: a map with one box for each of the busiest people or teams, and the most frequent
/// handovers among all of them.
/// </summary>
internal static class HandoverSheet
{
    private const int MaxHandovers = 15;

    /// <param name="log">Has people or teams for activities, and one event for each run of one's events.</param>
    /// <exception cref="BadInputException">The log has no events.</exception>
    public static byte[] Write(EventLog log)
    {
        if (log.EventCount == 0)
        {
            throw new BadInputException("No event of these cases says who did it.");
        }

        var handovers = new Handovers(log, [.. Enumerable.Range(0, log.Activities.Count)]);
        Dictionary<(int From, int To), long> counts = handovers.Count();
        (int From, int To)[] frequent =
            [.. counts.OrderByDescending(pair => pair.Value).Take(MaxHandovers).Select(pair => pair.Key)];
        (Drawing drawing, Dictionary<(int, int), WaitingTime?> waits) =
            Concurrently.Run(() => new Drawing(HandoverMap.Of(log)), () => handovers.Time(frequent));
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
                json.WriteIfAny("medianSeconds", waits[pair]?.Median);
            });
            json.WriteString("svg", drawing.Svg());
            if (MapStyle.HasTimes(drawing.Model))
            {
                json.WriteString("timesSvg", drawing.Svg(MapMeasure.Times));
            }

            json.WriteEndObject();
        });
    }
}
