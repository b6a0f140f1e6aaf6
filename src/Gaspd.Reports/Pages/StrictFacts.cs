using System.Runtime.CompilerServices;
using System.Text.Json;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Reports.Results;

namespace Gaspd.Reports.Pages;

/// <summary>Writes a strict map's scores, and where the most frequent variants that do not fit it leave it.</summary>
internal static class StrictFacts
{
    private const int MaxMisfits = 5;

    public static void Write(Utf8JsonWriter json, Sdag map, EventLog training, EventLog? heldOut)
    {
        (Score score, List<int> misfits) = Replay(map, training);
        FrontJson.WriteScores(json, score, heldOut is null ? null : Replay(map, heldOut).Score);
        json.WriteNumber("uncoveredVariants", misfits.Count);
        json.WriteStartArray("uncovered");
        var walker = new MapWalker(map, training);
        foreach (int variant in misfits.Take(MaxMisfits))
        {
            json.WriteStartObject();
            json.WriteNumber(
                "followed", Array.FindIndex([.. walker.Walk(variant)], move => move.Kind != MoveKind.Step));
            VariantTable.WriteMembers(json, training, variant);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Score Score, List<int> Misfits) Replay(Sdag map, EventLog log)
    {
        double[] bits = [.. map.Arcs.Select(arc => -Math.Log2(arc.Probability))];
        (MapWalker walker, Fit fit, List<int> misfits) = (new(map, log), default, []);
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            double cost = 0;
            foreach (Move move in walker.Walk(variant, MapKind.Strict))
            {
                cost += bits[move.Arc];
            }

            if (walker.Fits)
            {
                fit = fit.With(log, variant, +1) with { Bits = fit.Bits + (cost * log.Cases(variant)) };
            }
            else
            {
                misfits.Add(variant);
            }
        }

        return (fit.ScoreOn(log), misfits);
    }
}
