using System.Runtime.CompilerServices;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;

namespace Gaspd.Core.Quality;

/// <summary>How often a log's cases use each part of a map, and what that costs in stepwise relevance.</summary>
internal sealed class MapUsage
{
    private readonly Sdag map;
    private readonly EventLog log;
    private readonly long[] leaving;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MapUsage(Sdag map, EventLog log, MapKind kind)
    {
        (this.map, this.log) = (map, log);
        (Visits, Escapes, Steps) = (new long[map.Nodes.Count], new long[map.Nodes.Count], new long[map.Arcs.Count]);
        var walker = new MapWalker(map, log);
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            int cases = log.Cases(variant);
            foreach (Move move in walker.Walk(variant, kind))
            {
                Visits[move.To] += move.Kind == MoveKind.Skip ? 0 : cases;
                (move.Kind == MoveKind.Step ? ref Steps[move.Arc] : ref Escapes[move.From]) += cases;
            }
        }

        Visits[Sdag.Input] = Visits[map.Output];
        leaving = [.. Escapes];
        for (int arc = 0; arc < Steps.Length; arc++)
        {
            leaving[map.Arcs[arc].From] += Steps[arc];
        }
    }

    /// <summary>The arrivals at each node, by step or jump.</summary>
    public long[] Visits { get; }

    /// <summary>The jumps and skips from each node.</summary>
    public long[] Escapes { get; }

    /// <summary>The steps on each arc.</summary>
    public long[] Steps { get; }

    public StepwiseScore Score => new(
        (Enumerable.Range(0, Steps.Length).Where(arc => Steps[arc] > 0).Sum(arc => Steps[arc] * StepBits(arc))
            + Enumerable.Range(0, Escapes.Length)
                .Where(node => Escapes[node] > 0)
                .Sum(node => Escapes[node] * EscapeBits(node)))
        / log.CaseCount,
        (double)Steps.Sum() / (log.EventCount + log.CaseCount));

    /// <summary>
    /// The bits for one move of the log: to say whether it is a step, and then which arc or which activity.
    /// </summary>
    public double Bits(Move move) => move.Kind == MoveKind.Step ? StepBits(move.Arc) : EscapeBits(move.From);

    private double StepBits(int arc)
    {
        int node = map.Arcs[arc].From;
        return Math.Log2((double)leaving[node] / (leaving[node] - Escapes[node])) - Math.Log2(
            map.Arcs[arc].Probability);
    }

    private double EscapeBits(int node) => Math.Log2((double)leaving[node] / Escapes[node]) + log.BitsPerSymbol;
}
