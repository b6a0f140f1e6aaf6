using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>
/// Orders nodes the way that most cases pass them. A layout library breaks loops wherever its search meets them, and so
/// may draw the main path upwards; given this order, only rework points up.
/// </summary>
internal static class FlowOrder
{
    /// <summary>
    /// The nodes' ids: the input first, the output last, and every other node after one of its predecessors.
    /// </summary>
    public static int[] Of(Sdag model)
    {
        int count = model.Nodes.Count;
        var inflow = new double[count];
        var firstArc = new int[count + 1];
        foreach (SdagArc arc in model.Arcs)
        {
            inflow[arc.To] += arc.From == arc.To ? 0 : arc.Flow;
            firstArc[arc.From + 1]++;
        }

        for (int node = 0; node < count; node++)
        {
            firstArc[node + 1] += firstArc[node];
        }

        var order = new int[count];
        var arrived = new double[count];
        var met = new bool[count];
        List<int> open = [Sdag.Input];
        met[Sdag.Input] = met[model.Output] = true;
        for (int place = 0; open.Count > 0; place++)
        {
            int next = order[place] = MostReached(open, arrived, inflow);
            open.Remove(next);
            for (int index = firstArc[next]; index < firstArc[next + 1]; index++)
            {
                SdagArc arc = model.Arcs[index];
                arrived[arc.To] += arc.Flow;
                if (!met[arc.To])
                {
                    met[arc.To] = true;
                    open.Add(arc.To);
                }
            }
        }

        order[^1] = model.Output;
        return order;
    }

    // The node that has the largest share of its inflow from the nodes placed so far.
    private static int MostReached(List<int> open, double[] arrived, double[] inflow)
    {
        int best = open[0];
        foreach (int node in open)
        {
            if (arrived[node] * inflow[best] > arrived[best] * inflow[node] * (1 + 1e-9))
            {
                best = node;
            }
        }

        return best;
    }
}
