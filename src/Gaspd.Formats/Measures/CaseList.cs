using System.Text.Json;
using Gaspd.Core.Cases;
using Gaspd.Core.Logs;
using Gaspd.Core.Measures;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Core.Times;

namespace Gaspd.Formats.Measures;

internal enum CaseOrder
{
    Longest,
    Newest,
    File,
}

/// <summary>A page of single cases, each with its events.</summary>
internal static class CaseList
{
    private const int MaxEvents = 500;

    public static byte[] Write(Selection cases, CaseOrder order, (int Skip, int Take) page, bool withIds) =>
        JsonText.Compact(json =>
        {
            ClockReading[] readings = new CaseClocks(cases, new Clock(null, null), limit: null).Readings;
            var reader = new CaseReader(cases);
            json.WriteStartObject();
            json.WriteNumber("total", readings.Length);
            json.WriteObjects(
                "cases",
                Enumerable.Range(0, readings.Length)
                    .OrderByDescending(index => order == CaseOrder.Longest ? readings[index].Elapsed
                        : order == CaseOrder.Newest ? readings[index].Start
                        : -index)
                    .Skip(page.Skip).Take(page.Take),
                index => WriteCase(json, cases, cases.Cases[index], reader, readings[index], withIds));
            json.WriteEndObject();
        });

    /// <summary>The running and overdue cases of a deadline, most urgent first.</summary>
    /// <param name="answer">The deadline's clocks.</param>
    /// <param name="listed">Those of its cases that are wanted.</param>
    /// <param name="map">A map on which to say where each stands, if any.</param>
    /// <param name="page">Which of them to write.</param>
    public static byte[] WriteOpen(MeasureAnswer answer, Selection listed, Sdag? map, (int Skip, int Take) page) =>
        JsonText.Compact(json =>
        {
            (CaseClocks clocks, Selection cases) = (answer.Clocks, answer.Clocks.Cases);
            int[] open =
                [.. clocks.ByUrgency().Where(index => Array.BinarySearch(listed.Cases, cases.Cases[index]) >= 0)];
            Selection standing = cases with { Cases = Array.ConvertAll(open, index => cases.Cases[index]) };
            int[] nodes = map is null ? [] : Standing(map, standing);
            var reader = new CaseReader(cases);
            json.WriteStartObject();
            json.WriteNumber("total", open.Length);
            json.WriteObjects("cases", open.Index().Skip(page.Skip).Take(page.Take), entry =>
            {
                WriteCase(json, cases, cases.Cases[entry.Item], reader, clocks.Readings[entry.Item], withIds: true);
                json.WriteString("status", answer.StatusOf(entry.Item));
                json.WriteString("due", answer.DueOf(entry.Item));
                json.WriteNumberOrNull("risk", clocks.RiskOf(entry.Item));
                json.WriteString("lastActivity", answer.LastActivityOf(entry.Item, reader));
                json.WriteIfAny("node", map is null ? null : nodes[entry.Index]);
            });
            ILookup<int, int> casesAt = nodes.Zip(open).ToLookup(one => one.First, one => one.Second);
            json.WriteObjects("nodes", casesAt.OrderBy(node => node.Key), node =>
            {
                json.WriteNumber("id", node.Key);
                json.WriteNumber("running", node.Count(index => clocks.StatusOf(index) == CaseStatus.Running));
                json.WriteNumber("atRisk", node.Count(index => clocks.RiskOf(index) >= CaseClocks.RiskThreshold));
                json.WriteNumber("overdue", node.Count(index => clocks.StatusOf(index) == CaseStatus.Overdue));
            });
            json.WriteEndObject();
        });

    // The node at which each case is after its last event.
    private static int[] Standing(Sdag map, Selection cases)
    {
        (EventLog log, int[] variantOf) = cases.ToVariants();
        var walker = new MapWalker(map, log);
        return Array.ConvertAll(variantOf, variant => walker.Walk(variant)[^1].From);
    }

    private static void WriteCase(
        Utf8JsonWriter json, Selection cases, int number, CaseReader reader, ClockReading clock, bool withIds)
    {
        (CaseTable table, Zone zone) = (cases.Table, cases.Table.Calendar.Zone);
        int length = reader.Read(number).Length;
        EventTimes times = reader.Times;
        json.WriteString("id", withIds ? table.Ids?[number] : null);
        json.WriteString("start", Wording.Instant(clock.Start, zone));
        json.WriteNumberOrNull(
            "seconds", clock.State >= ClockState.Stopped ? (double)clock.Elapsed / TimeSpan.TicksPerSecond : null);
        json.WriteNumber("eventCount", length);
        json.WriteObjects("events", Enumerable.Range(reader.First, Math.Min(length, MaxEvents)), index =>
        {
            bool started = times.HasStarts && times.Starts[index] != EventTimes.None;
            json.WriteString("activity", table.Activities[reader.Codes[index]]);
            json.WriteString("start", started ? Wording.Instant(times.StartOf(index), zone) : null);
            json.WriteString("end", times.HasTimes ? Wording.Instant(times.EndOf(index), zone) : null);
        });
    }
}
