using System.Text.Json;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Formats;
using Gaspd.Reports.Results;

namespace Gaspd.Reports.Pages;

/// <summary>Writes a strict map's scores, and where the most frequent variants that do not fit it leave it.</summary>
internal static class StrictFacts
{
    private const int MaxMisfits = 5;

    /// <summary>The map is counted on the whole log, so only a log that was split needs another replay.</summary>
    public static void Write(Utf8JsonWriter json, Sdag map, EventLog training, EventLog? heldOut)
    {
        MapUsage? learned = heldOut is null ? null : new MapUsage(map, training, MapKind.Strict);
        FrontJson.WriteScores(
            json,
            ScoreOf(map, learned?.Steps ?? [.. map.Arcs.Select(arc => arc.Count!.Value)], training),
            heldOut is null ? null : ScoreOf(map, new MapUsage(map, heldOut, MapKind.Strict).Steps, heldOut));
        int misfits = training.VariantCount - (learned?.Variants ?? (int)map.Counts!.Variants!);
        json.WriteNumber("uncoveredVariants", misfits);
        var walker = new MapWalker(map, training);
        json.WriteObjects(
            "uncovered",
            Enumerable.Range(0, training.VariantCount).Where(variant => walker.Walk(variant, MapKind.Strict).IsEmpty)
                .Take(Math.Min(misfits, MaxMisfits)),
            variant =>
            {
                json.WriteNumber("followed", Array.FindIndex([.. walker.Walk(variant)], move => move.IsEscape));
                VariantTable.WriteMembers(json, training, variant);
            });
    }

    private static Score ScoreOf(Sdag map, long[] steps, EventLog log) => new Fit(
        (int)map.Arcs.Zip(steps, (arc, count) => arc.From == Sdag.Input ? count : 0).Sum(),
        steps.Sum(),
        map.Arcs.Zip(steps, (arc, count) => -count * Math.Log2(arc.Probability)).Sum()).ScoreOn(log);
}
