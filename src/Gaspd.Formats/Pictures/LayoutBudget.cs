using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>
/// Bounds the work of a layout without a clock. That work follows the number of rows that arcs pass, which in a large,
/// tangled model grows with the square of its size. Past the budget, the lightest long arcs become
/// <see cref="Bypasses"/>, which also keeps them from pushing the busy nodes apart.
/// </summary>
internal static class LayoutBudget
{
    private const int MaxPasses = 700;

    /// <summary>Which arcs take part in the layout. Every node keeps an arc from above.</summary>
    public static bool[] Choose(MapFlow flow)
    {
        (Sdag model, int[] order, int[] place) = (flow.Model, flow.Order, flow.Place);
        int[] depth = Depths(model, order, place);
        var routed = new bool[model.Arcs.Count];
        var reached = new bool[order.Length];
        int passes = 0;
        foreach (int index in flow.HeaviestFirst)
        {
            SdagArc arc = model.Arcs[index];
            int passed = Math.Abs(depth[arc.From] - depth[arc.To]) - 1;
            bool first = place[arc.From] < place[arc.To] && !reached[arc.To];
            reached[arc.To] |= first;
            routed[index] =
                first || flow.IsMain[index] || passed == 0 || (arc.From != arc.To && passes + passed <= MaxPasses);
            passes += routed[index] ? passed : 0;
        }

        return routed;
    }

    // The longest path to each node, with every arc turned downwards.
    private static int[] Depths(Sdag model, int[] order, int[] place)
    {
        var below = new List<int>?[order.Length];
        foreach (SdagArc arc in model.Arcs)
        {
            (int upper, int lower) = place[arc.From] < place[arc.To] ? (arc.From, arc.To) : (arc.To, arc.From);
            if (upper != lower)
            {
                (below[upper] ??= []).Add(lower);
            }
        }

        var depth = new int[order.Length];
        foreach (int node in order)
        {
            foreach (int lower in below[node] ?? [])
            {
                depth[lower] = Math.Max(depth[lower], depth[node] + 1);
            }
        }

        return depth;
    }
}
