using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>
/// Where most cases go in a model: what a layout should point downwards, and keep short and straight.
/// </summary>
internal sealed class MapFlow
{
    // An arc to the end that would pass more rows than this is cut short.
    private const int MaxRowsToEnd = 4;

    private readonly double busiest;

    public MapFlow(Sdag model)
    {
        Model = Arranged = model;
        Order = FlowOrder.Of(model);
        Place = new int[Order.Length];
        for (int index = 0; index < Order.Length; index++)
        {
            Place[Order[index]] = index;
        }

        HeaviestFirst = [.. Enumerable.Range(0, model.Arcs.Count).OrderByDescending(arc => model.Arcs[arc].Flow)];
        busiest = Busiest(model);
        IsMain = MainPath();
        MainNodes = [Sdag.Input, .. model.Arcs.Where((_, arc) => IsMain[arc]).Select(arc => arc.To)];
        Depth = Depths();
    }

    /// <summary>The same order and main path, for the same map with other counts.</summary>
    public MapFlow(MapFlow flow, Sdag recounted)
    {
        (Model, Arranged, busiest) = (recounted, flow.Arranged, Busiest(recounted));
        (Order, Place, HeaviestFirst) = (flow.Order, flow.Place, flow.HeaviestFirst);
        (IsMain, MainNodes, Depth) = (flow.IsMain, flow.MainNodes, flow.Depth);
    }

    public Sdag Model { get; }

    /// <summary>The map whose counts chose the order and the main path.</summary>
    public Sdag Arranged { get; }

    /// <summary>The nodes' ids, from the top of the map to its bottom.</summary>
    public int[] Order { get; }

    /// <summary>Each node's index in <see cref="Order"/>.</summary>
    public int[] Place { get; }

    /// <summary>The indexes of the model's arcs.</summary>
    public int[] HeaviestFirst { get; }

    /// <summary>For each arc, whether it is on the downward path from start to end that has the most flow.</summary>
    public bool[] IsMain { get; }

    public HashSet<int> MainNodes { get; }

    /// <summary>The longest path to each node, with every arc turned downwards.</summary>
    public int[] Depth { get; }

    /// <summary>From 0 to 1. The root keeps one busy part from washing out the rest of the map.</summary>
    public static double Weight(double value, double largest) =>
        largest > 0 ? Math.Sqrt(Math.Clamp(value / largest, 0, 1)) : 0;

    /// <summary>An arc's flow against that of the busiest arc between two nodes.</summary>
    public double Weight(int arc) => Weight(Model.Arcs[arc].Flow, busiest);

    /// <summary>How hard a layout should try to keep an arc short and straight: 1 to 20.</summary>
    public int Pull(int arc) => (IsMain[arc] ? 11 : 1) + (int)(9 * Weight(arc));

    /// <summary>Whether an arc gets a small end of its own, and so need not run down the whole map.</summary>
    public bool EndsEarly(int arc) => !IsMain[arc] && Model.Arcs[arc].To == Model.Output
        && Depth[Model.Output] - Depth[Model.Arcs[arc].From] > MaxRowsToEnd + 1;

    /// <summary>An arc's two nodes, the one that stands higher first.</summary>
    public (int Upper, int Lower) Ends(SdagArc arc) =>
        Place[arc.From] < Place[arc.To] ? (arc.From, arc.To) : (arc.To, arc.From);

    private static double Busiest(Sdag model) => model.Arcs.Max(arc => arc.From == arc.To ? 0 : arc.Flow);

    private int[] Depths()
    {
        var depth = new int[Order.Length];
        foreach ((int upper, int lower) in Model.Arcs.Select(Ends).OrderBy(ends => Place[ends.Upper]))
        {
            depth[lower] = Math.Max(depth[lower], depth[upper] + (upper == lower ? 0 : 1));
        }

        return depth;
    }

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
