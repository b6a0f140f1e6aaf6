using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>
/// Where most cases go in a model: what a layout should point downwards, and keep short and straight.
/// </summary>
internal sealed class MapFlow
{
    private readonly double busiest;

    public MapFlow(Sdag model)
    {
        Model = model;
        Order = FlowOrder.Of(model);
        Place = new int[Order.Length];
        for (int index = 0; index < Order.Length; index++)
        {
            Place[Order[index]] = index;
        }

        HeaviestFirst = [.. Enumerable.Range(0, model.Arcs.Count).OrderByDescending(arc => model.Arcs[arc].Flow)];
        busiest = model.Arcs[HeaviestFirst[0]].Flow;
        IsMain = MainPath();
    }

    public Sdag Model { get; }

    /// <summary>The nodes' ids, from the top of the map to its bottom.</summary>
    public int[] Order { get; }

    /// <summary>Each node's index in <see cref="Order"/>.</summary>
    public int[] Place { get; }

    /// <summary>The indexes of the model's arcs.</summary>
    public int[] HeaviestFirst { get; }

    /// <summary>For each arc, whether it is on the downward path from start to end that has the most flow.</summary>
    public bool[] IsMain { get; }

    /// <summary>How hard a layout should try to keep an arc short and straight: 1 to 20.</summary>
    public int Pull(int arc) => (IsMain[arc] ? 11 : 1) + (int)(9 * MapStyle.Weight(Model.Arcs[arc].Flow, busiest));

    private bool[] MainPath()
    {
        (double[] flowTo, int[] arcInto) = (new double[Order.Length], new int[Order.Length]);
        foreach (int index in HeaviestFirst.OrderBy(arc => Place[Model.Arcs[arc].From]))
        {
            SdagArc arc = Model.Arcs[index];

            // The 1 lets a path through arcs that no case takes reach the end too.
            double flow = flowTo[arc.From] + arc.Flow + 1;
            if (Place[arc.From] < Place[arc.To] && flow > flowTo[arc.To])
            {
                (flowTo[arc.To], arcInto[arc.To]) = (flow, index);
            }
        }

        var main = new bool[Model.Arcs.Count];
        for (int node = Model.Output; node != Sdag.Input; node = Model.Arcs[arcInto[node]].From)
        {
            main[arcInto[node]] = true;
        }

        return main;
    }
}
