using System.Globalization;
using Gaspd.Core;

namespace Gaspd.Benchmarks.Reading;

/// <summary>
/// Writes a seeded purchasing log of any size. Optional steps, rework, swapped neighbours and stray events give it what
/// real logs have: a few common variants, and a long tail that keeps growing with the log.
/// </summary>
internal static class GeneratedLog
{
    private const int OpenCases = 5000;

    private static readonly DateTime Start = new(2020, 1, 1);

    private static readonly (string Name, double Chance, double Rework)[] Steps =
    [
        ("Create requisition", 0.7, 0),
        ("Approve requisition", 0.9, 0.05),
        ("Request quotation", 0.15, 0),
        ("Create order", 1, 0),
        ("Change price", 0.1, 0.2), ("Change quantity", 0.08, 0.2), ("Approve order", 0.95, 0.06), ("Send order", 1, 0),
        ("Receive confirmation", 0.8, 0),
        ("Change delivery date", 0.1, 0.3),
        ("Receive goods", 0.97, 0.12),
        ("Inspect goods", 0.2, 0),
        ("Return goods", 0.03, 0.7),
        ("Receive invoice", 1, 0.04),
        ("Match invoice", 0.95, 0.08),
        ("Block payment", 0.06, 0),
        ("Remove block", 0.07, 0.1), ("Send reminder", 0.05, 0.3), ("Pay invoice", 0.97, 0), ("Close order", 0.9, 0),
    ];

    /// <summary>The rows of thousands of open cases are interleaved, as in an export by time.</summary>
    public static void WriteCsv(string path, int events) => WriteCsv(path, events, moreAttributes: false);

    /// <summary>With more attributes it has five, of which one has a million values.</summary>
    public static void WriteCsv(string path, int events, bool moreAttributes)
    {
        using StreamWriter file = File.CreateText(path);
        file.Write(
            $"Case ID,Activity,Timestamp,Resource,Amount{(moreAttributes ? ",Region,Channel,Reference" : "")}\n");
        var random = new SeededRandom(2);
        List<(int Id, Queue<string> Steps)> open = [];
        using IEnumerator<(int Id, List<string> Trace)> cases = Cases(events).Index().GetEnumerator();
        for (int row = 0; row < events; row++)
        {
            while (open.Count < OpenCases && cases.MoveNext())
            {
                open.Add((cases.Current.Id, new Queue<string>(cases.Current.Trace)));
            }

            int pick = random.Next(open.Count);
            (int id, Queue<string> rest) = open[pick];
            file.Write(string.Create(
                CultureInfo.InvariantCulture,
                $"PO-{id:D8},{rest.Dequeue()},{Start.AddSeconds(7.0 * row):yyyy-MM-dd HH:mm:ss},"
                    + $"user{random.Next(200)},{random.NextDouble(1, 9999):F2}"));
            file.Write(moreAttributes ? $",r{id % 7},c{row % 3},ref{row % 1_000_000}\n" : "\n");
            if (rest.Count == 0)
            {
                open[pick] = open[^1];
                open.RemoveAt(open.Count - 1);
            }
        }
    }

    public static void WriteXes(string path, int events)
    {
        using StreamWriter file = File.CreateText(path);
        file.Write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<log xes.version=\"1.0\">\n");
        DateTime time = Start;
        foreach ((int id, List<string> trace) in Cases(events).Index())
        {
            file.Write(string.Create(
                CultureInfo.InvariantCulture, $"<trace><string key=\"concept:name\" value=\"PO-{id:D8}\"/>\n"));
            foreach (string activity in trace)
            {
                time = time.AddSeconds(7);
                file.Write(
                    $"<event><string key=\"concept:name\" value=\"{activity}\"/><date key=\"time:timestamp\" "
                    + $"value=\"{time:s}Z\"/></event>\n");
            }

            file.Write("</trace>\n");
        }

        file.Write("</log>\n");
    }

    private static IEnumerable<List<string>> Cases(int events)
    {
        var random = new SeededRandom(1);
        while (events > 0)
        {
            List<string> trace = Trace(random);
            yield return trace[..Math.Min(trace.Count, events)];
            events -= trace.Count;
        }
    }

    private static List<string> Trace(SeededRandom random)
    {
        List<string> trace = [];
        for (int step = 0; step < Steps.Length; step++)
        {
            if (!random.NextBool(Steps[step].Chance))
            {
                continue;
            }

            trace.Insert(trace.Count > 0 && random.NextBool(0.02) ? trace.Count - 1 : trace.Count, Steps[step].Name);
            if (random.NextBool(0.005))
            {
                trace.Add(Steps[random.Next(Steps.Length)].Name);
            }

            step = random.NextBool(Steps[step].Rework) ? Math.Max(-1, step - 1 - random.Next(3)) : step;
        }

        return trace;
    }
}
