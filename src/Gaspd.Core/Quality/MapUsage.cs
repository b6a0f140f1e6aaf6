using System.Runtime.CompilerServices;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;

namespace Gaspd.Core.Quality;

/// <summary>How often a log's cases use each part of a map, and what that costs in stepwise relevance.</summary>
internal sealed class MapUsage
{
    private const int MaxEscapesPerNode = 5;

    private readonly Sdag map;
    private readonly EventLog log;
    private readonly long[] leaving;

    // By node and by activity plus 1, so that the end of a case comes first.
    private readonly CellTable<int> escapesTo;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MapUsage(Sdag map, EventLog log, MapKind kind)
    {
        int nodes = map.Nodes.Count;
        (this.map, this.log, Walker, Steps) = (map, log, new MapWalker(map, log), new long[map.Arcs.Count]);
        (Visits, Escapes, leaving) = (new long[nodes], new long[nodes], new long[nodes]);
        Groups = [.. map.Nodes.Select(node => node.Kind == NodeKind.Group ? new GroupUsage(node, log) : null)];
        escapesTo = new CellTable<int>(kind == MapKind.Strict ? 0 : nodes, log.Activities.Count + 1);
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            int cases = log.Cases(variant);
            ReadOnlySpan<int> trace = log.Trace(variant);
            ReadOnlySpan<Move> moves = Walker.Walk(variant, kind);
            Variants += moves.IsEmpty ? 0 : 1;
            for (int i = 0; i < moves.Length; i++)
            {
                Move move = moves[i];
                leaving[move.From] += cases;
                if (move.Kind == MoveKind.Step)
                {
                    Steps[move.Arc] += cases;
                }
                else if (move.IsEscape)
                {
                    Escapes[move.From] += cases;
                    escapesTo.At(move.From, i < trace.Length ? trace[i] + 1 : 0) += cases;
                }

                if (move.Arrives)
                {
                    Visits[move.To] += cases;
                    Groups[move.To]?.Add(trace[i..], moves[i..], cases);
                }
            }
        }

        Visits[Sdag.Input] = Visits[map.Output];
    }

    public MapWalker Walker { get; }

    /// <summary>The arrivals at each node, by step or jump.</summary>
    public long[] Visits { get; }

    /// <summary>The jumps and skips from each node.</summary>
    public long[] Escapes { get; }

    /// <summary>The steps on each arc.</summary>
    public long[] Steps { get; }

    /// <summary>What happens inside each node that is a group.</summary>
    public GroupUsage?[] Groups { get; }

    /// <summary>The variants that were counted. On a strict map, those that fit.</summary>
    public int Variants { get; }

    public StepwiseScore Score =>
        ScoreWith(Steps.Select((steps, arc) => steps > 0 ? steps * ArcBits(arc) : 0).Sum());

    /// <summary>The score that the map would have with the log's own probabilities.</summary>
    public StepwiseScore RefittedScore => ScoreWith(Steps.Index()
        .GroupBy(arc => map.Arcs[arc.Index].From, arc => (int)arc.Item)
        .Sum(steps => Entropy.NLogN(steps.Sum()) - steps.Sum(Entropy.NLogN)));

    /// <summary>Where each node's escapes most often went. The end of a case is the activity -1.</summary>
    public (int Node, int Activity, int Count)[] FrequentEscapes() => [.. escapesTo.Cells()
        .GroupBy(cell => cell.Row)
        .OrderBy(cells => cells.Key)
        .SelectMany(cells => cells.OrderBy(cell => ((long)-cell.Value << 32) + cell.Column).Take(MaxEscapesPerNode))
        .Select(cell => (cell.Row, cell.Column - 1, cell.Value))];

    /// <summary>
    /// The bits for one case: to say whether each move escapes, and then its activity or its arc, and what each visit
    /// to a group holds.
    /// </summary>
    public double Bits(ReadOnlySpan<int> trace, ReadOnlySpan<Move> moves)
    {
        double bits = 0;
        for (int i = 0; i < moves.Length; i++)
        {
            bits += moves[i].IsEscape ? EscapeBits(moves[i].From) : FollowingBits(moves[i].From);
            bits += moves[i].Kind == MoveKind.Step ? ArcBits(moves[i].Arc) : 0;
            bits += moves[i].Arrives ? Groups[moves[i].To]?.BitsOf(trace[i..], moves[i..]) ?? 0 : 0;
        }

        return bits;
    }

    private StepwiseScore ScoreWith(double arcBits) => new(
        (arcBits + map.Nodes.Sum(node => NodeBits(node.Id))) / log.CaseCount,
        (double)(leaving.Sum() - Escapes.Sum()) / (log.EventCount + log.CaseCount));

    private double NodeBits(int node) =>
        (leaving[node] > Escapes[node] ? (leaving[node] - Escapes[node]) * FollowingBits(node) : 0)
        + (Escapes[node] > 0 ? Escapes[node] * EscapeBits(node) : 0)
        + (Groups[node]?.Bits ?? 0);

    private double ArcBits(int arc) => -Math.Log2(map.Arcs[arc].Probability);

    private double FollowingBits(int node) => Math.Log2((double)leaving[node] / (leaving[node] - Escapes[node]));

    private double EscapeBits(int node) => Math.Log2((double)leaving[node] / Escapes[node]) + log.BitsPerSymbol;
}
