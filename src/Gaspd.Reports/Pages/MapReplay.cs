using System.Runtime.CompilerServices;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;

namespace Gaspd.Reports.Pages;

/// <summary>Walks a log's variants through a deterministic map, to find where each leaves it.</summary>
internal sealed class MapReplay
{
    private const int End = 0;

    private readonly EventLog log;

    // A table of nodes by the map's own activities. Its first column is the end, and its last holds no arc.
    private readonly int[] columnOfActivity;
    private readonly int columns;
    private readonly int[] targets;
    private readonly double[] bits;

    public MapReplay(Sdag map, EventLog log)
    {
        this.log = log;
        var columnOfLabel = new Dictionary<string, int>(StringComparer.Ordinal);
        foreach (SdagNode node in map.Nodes)
        {
            if (node.Label is string label)
            {
                columnOfLabel.TryAdd(label, columnOfLabel.Count + 1);
            }
        }

        columns = columnOfLabel.Count + 2;
        columnOfActivity = [.. log.Activities.Select(name => columnOfLabel.GetValueOrDefault(name, columns - 1))];
        (targets, bits) = (new int[map.Nodes.Count * columns], new double[map.Nodes.Count * columns]);
        foreach (SdagArc arc in map.Arcs)
        {
            int cell = (arc.From * columns) + (map.Nodes[arc.To].Label is string label ? columnOfLabel[label] : End);
            (targets[cell], bits[cell]) = (arc.To, -Math.Log2(arc.Probability));
        }
    }

    /// <summary>The map's score, and the variants that it does not cover, most frequent first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Score Score, List<Misfit> Misfits) Run()
    {
        var fit = default(Fit);
        List<Misfit> misfits = [];
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            ReadOnlySpan<int> trace = log.Trace(variant);
            (int node, int step, double cost) = (Sdag.Input, 0, 0);
            for (; step <= trace.Length; step++)
            {
                int cell = (node * columns) + (step < trace.Length ? columnOfActivity[trace[step]] : End);
                (node, cost) = (targets[cell], cost + bits[cell]);

                // No arc enters the input, so its id marks an empty cell.
                if (node == Sdag.Input)
                {
                    misfits.Add(new Misfit(variant, step));
                    break;
                }
            }

            fit = step > trace.Length
                ? fit.With(log, variant, +1) with { Bits = fit.Bits + (cost * log.Cases(variant)) }
                : fit;
        }

        return (fit.ScoreOn(log), misfits);
    }
}

/// <summary>A variant that a map does not cover, and how many of its events the map can follow.</summary>
internal sealed record Misfit(int Variant, int Followed);
