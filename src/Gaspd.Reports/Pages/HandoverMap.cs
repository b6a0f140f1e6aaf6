using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Formats;

namespace Gaspd.Reports.Pages;

/// <summary>
/// The map of a log whose activities are people or teams. The busiest have a box each and the others share one, so
/// that every arc is a direct handover.
/// </summary>
internal static class HandoverMap
{
    private const int MaxPeople = 10;
    private const int MaxArcs = 26;

    public static Sdag Of(EventLog log)
    {
        long[] turns = log.EventsPerActivity();
        int[] people = [.. Enumerable.Range(0, turns.Length).Where(person => turns[person] > 0)
            .OrderByDescending(person => turns[person])];
        int output = Math.Min(people.Length, MaxPeople) + 1;
        var boxOf = new int[turns.Length];
        foreach ((int rank, int person) in people.Index())
        {
            boxOf[person] = Math.Min(rank + 1, MaxPeople);
        }

        SdagNode[] nodes =
        [
            Node(Sdag.Input, NodeKind.Input, null, log.CaseCount),
            .. people.GroupBy(person => boxOf[person]).Select(box => Node(
                box.Key,
                NodeKind.Activity,
                box.Count() == 1 ? log.Activities[box.First()] : Wording.Count(box.Count(), "other"),
                box.Sum(person => turns[person]))),
            Node(output, NodeKind.Output, null, log.CaseCount),
        ];
        var handovers = new Handovers(log, boxOf);
        Dictionary<(int From, int To), long> counts = handovers.Count(ends: (Sdag.Input, output));
        (int From, int To)[] drawn = Choose([.. counts.Keys.OrderByDescending(arc => counts[arc])]);
        Dictionary<(int, int), WaitingTime?> waits = handovers.Time(drawn);
        return new Sdag(nodes, [.. drawn.Order().Select(Arc)])
        {
            Counts = new MapCounts(MapKind.Overview, log.CaseCount, log.EventCount)
            {
                WorkingHours = log.Records is { Calendar.CountsAllTime: false },
            },
        };

        SdagArc Arc((int From, int To) arc) =>
            new(arc.From, arc.To, counts[arc] / nodes[arc.From].Frequency, counts[arc])
            {
                Count = counts[arc],
                Time = waits[arc],
            };
    }

    private static SdagNode Node(int id, NodeKind kind, string? label, long count) =>
        new(id, kind, label, count) { Count = count };

    // Every box gets a way in from the start and a way out, and then the heaviest arcs fill the map.
    private static (int From, int To)[] Choose((int From, int To)[] heaviestFirst)
    {
        HashSet<int> reached = [Sdag.Input];
        List<(int From, int To)> needed = [.. heaviestFirst.Where(arc => arc.From != arc.To).DistinctBy(a => a.From)];
        while (Array.FindIndex(heaviestFirst, Extends) is >= 0 and int next)
        {
            needed.Add(heaviestFirst[next]);
            reached.Add(heaviestFirst[next].To);
        }

        return [.. needed.Union(heaviestFirst).Take(MaxArcs)];

        bool Extends((int From, int To) arc) => reached.Contains(arc.From) && !reached.Contains(arc.To);
    }
}
