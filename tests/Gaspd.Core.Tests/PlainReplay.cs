namespace Gaspd.Core.Tests;

/// <summary>
/// The replay of one case on a map, written as plainly as its definition, to check the fast ones against.
/// </summary>
internal static class PlainReplay
{
    /// <summary>
    /// For each event and for the end: the arc taken or null, and the node reached or null for a skip.
    /// </summary>
    public static List<(int From, SdagArc? Arc, int? Reached)> Moves(Sdag map, IEnumerable<string> trace)
    {
        List<(int, SdagArc?, int?)> moves = [];
        int node = 0;
        foreach (string? label in trace.Append(null))
        {
            SdagArc? arc = map.Arcs.Cast<SdagArc?>()
                .SingleOrDefault(one => one!.Value.From == node && map.Nodes[one.Value.To].Label == label);
            int? reached = arc?.To ?? map.Nodes.Skip(1).Where(one => one.Label == label).Min(one => (int?)one.Id);
            moves.Add((node, arc, reached));
            node = reached ?? node;
        }

        return moves;
    }

    public static double StepwiseRelevance(Sdag map, EventLog log)
    {
        var moves = log.EachCase().SelectMany(one => Moves(map, log.Names(one.Variant))).ToList();
        return moves.GroupBy(move => move.From)
            .Sum(node => node.GroupBy(move => move.Arc is null).Sum(kind => kind.Sum(move =>
                Math.Log2((double)node.Count() / kind.Count())
                    + Math.Log2(1 / move.Arc?.Probability ?? log.Activities.Count + 1)))) / log.CaseCount;
    }
}
