namespace Gaspd.Core.Tests;

internal static class MapAssert
{
    /// <summary>The map is sound and deterministic, its probabilities add up, and it conserves flow.</summary>
    public static void Valid(Sdag map)
    {
        ILookup<int, SdagArc> leaving = map.Arcs.ToLookup(arc => arc.From);
        ILookup<int, SdagArc> entering = map.Arcs.ToLookup(arc => arc.To);
        Assert.Equal(map.Nodes.Count, Reached(0, node => leaving[node].Select(arc => arc.To)));
        Assert.Equal(map.Nodes.Count, Reached(map.Nodes.Count - 1, node => entering[node].Select(arc => arc.From)));
        foreach (SdagNode node in map.Nodes)
        {
            Assert.Distinct(leaving[node.Id].Select(arc => map.Nodes[arc.To]).Select(to => to.Label ?? $"{to.Id}"));
            Assert.Equal(node.Kind == NodeKind.Output ? 0 : 1, leaving[node.Id].Sum(arc => arc.Probability), 1e-12);
            Assert.Equal(
                node.Kind == NodeKind.Input ? 0 : node.Frequency,
                entering[node.Id].Sum(arc => arc.Frequency),
                1e-9 * node.Frequency);
        }
    }

    private static int Reached(int start, Func<int, IEnumerable<int>> next)
    {
        List<int> reached = [start];
        HashSet<int> seen = [start];
        for (int i = 0; i < reached.Count; i++)
        {
            reached.AddRange(next(reached[i]).Where(seen.Add));
        }

        return reached.Count;
    }
}
