namespace Gaspd.Core.Tests;

/// <summary>
/// The replay of cases on a map, written as plainly as its definition, to check the fast ones against.
/// </summary>
internal static class PlainReplay
{
    /// <summary>
    /// For each event and for the end: the arc taken or null, the node reached or null for a skip or a stay, and
    /// whether it is a stay.
    /// </summary>
    public static List<(int From, SdagArc? Arc, int? Reached, bool Stays)> Moves(Sdag map, IEnumerable<string> trace)
    {
        List<(int, SdagArc?, int?, bool)> moves = [];
        int node = 0;
        foreach (string? label in trace.Append(null))
        {
            bool stays = map.Nodes[node].Kind == NodeKind.Group && Has(node, label);
            SdagArc? arc = map.Arcs.Where(one => !stays && one.From == node && Has(one.To, label))
                .Cast<SdagArc?>()
                .MinBy(one => one!.Value.To);
            int? reached = arc?.To ?? map.Nodes.Where(one => !stays && Has(one.Id, label)).Min(one => (int?)one.Id);
            moves.Add((node, arc, reached, stays));
            node = reached ?? node;
        }

        return moves;

        bool Has(int id, string? label) => label is null ? id == map.Output : map.Nodes[id].Labels.Contains(label);
    }

    /// <summary>The events of every visit to each group.</summary>
    public static ILookup<int, List<string>> Visits(Sdag map, EventLog log)
    {
        List<(int Node, List<string> Events)> visits = [];
        foreach (string[] trace in log.EachCase().Select(one => log.Names(one.Variant)))
        {
            foreach ((string label, var move) in trace.Zip(Moves(map, trace)))
            {
                if (move.Reached is int node)
                {
                    visits.Add((node, [label]));
                }
                else if (move.Stays)
                {
                    visits[^1].Events.Add(label);
                }
            }
        }

        return visits.Where(visit => map.Nodes[visit.Node].Kind == NodeKind.Group)
            .ToLookup(visit => visit.Node, visit => visit.Events);
    }

    public static double StepwiseRelevance(Sdag map, EventLog log)
    {
        double moves = log.EachCase().SelectMany(one => Moves(map, log.Names(one.Variant))).GroupBy(move => move.From)
            .Sum(node => node.GroupBy(move => move.Arc is null && !move.Stays).Sum(kind => kind.Sum(move =>
                Math.Log2((double)node.Count() / kind.Count())
                    + Math.Log2(kind.Key ? log.Activities.Count + 1 : 1 / move.Arc?.Probability ?? 1))));
        double groups = Visits(map, log).Sum(visits =>
            visits.Sum(visit => Orders(visit.Count) - visit.CountBy(label => label).Sum(same => Orders(same.Value)))
            + map.Nodes[visits.Key].Labels.Sum(label =>
            {
                int present = visits.Count(visit => visit.Contains(label));
                int events = visits.Sum(visit => visit.Count(other => other == label));
                return Split(present, visits.Count() - present) + Split(present, events - present);
            }));
        return (moves + groups) / log.CaseCount;

        static double Orders(int events) => Enumerable.Range(1, events).Sum(n => Math.Log2(n));

        static double Split(params int[] counts) =>
            counts.Where(n => n > 0).Sum(n => n * Math.Log2((double)counts.Sum() / n));
    }

    /// <summary>Whether the members of every group are connected by pairs that often occur in either order.</summary>
    public static bool GroupsAreTrue(Sdag map, EventLog log) => Visits(map, log).All(visits =>
    {
        string[] members = [.. map.Nodes[visits.Key].Labels];
        List<string> linked = [members[0]];
        for (int i = 0; i < linked.Count; i++)
        {
            string a = linked[i];
            linked.AddRange([.. members.Except(linked).Where(b =>
                visits.Where(visit => visit.Contains(a) && visit.Contains(b)).ToList() is var both
                && 10 * both.Count >= visits.Count()
                && 10 * both.Count(visit => visit.IndexOf(a) < visit.LastIndexOf(b)) >= both.Count
                && 10 * both.Count(visit => visit.IndexOf(b) < visit.LastIndexOf(a)) >= both.Count)]);
        }

        return linked.Count == members.Length;
    });
}
