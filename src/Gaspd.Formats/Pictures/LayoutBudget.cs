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
        (Sdag model, int[] place, int[] depth) = (flow.Model, flow.Place, flow.Depth);
        var routed = new bool[model.Arcs.Count];
        var reached = new bool[place.Length];
        int passes = 0;
        foreach (int index in flow.HeaviestFirst)
        {
            SdagArc arc = model.Arcs[index];
            int passed = flow.EndsEarly(index) ? 0 : Math.Abs(depth[arc.From] - depth[arc.To]) - 1;
            bool first = place[arc.From] < place[arc.To] && !reached[arc.To];
            reached[arc.To] |= first;
            routed[index] =
                first || flow.IsMain[index] || passed == 0 || (arc.From != arc.To && passes + passed <= MaxPasses);
            passes += routed[index] ? passed : 0;
        }

        return routed;
    }
}
