using System.Runtime.CompilerServices;
using System.Text.Json;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Formats.Pictures;

namespace Gaspd.Reports.Pages;

/// <summary>Writes what a click on each box and arc of a counted map shows: its count, waits and variants.</summary>
internal static class PartFacts
{
    private const int MaxVariants = 5;

    public static void Write(Utf8JsonWriter json, Sdag map, EventLog log, VariantTable table)
    {
        List<int>[] through = VariantsThrough(map, log);
        json.WriteStartArray("nodeFacts");
        foreach (SdagNode node in map.Nodes)
        {
            json.WriteStartObject();
            json.WriteString("name", node.Label ?? Caption.Name(node));
            WriteUse(node.Flow, through[node.Id]);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartArray("arcFacts");
        foreach ((int index, SdagArc arc) in map.Arcs.Index())
        {
            json.WriteStartObject();
            json.WriteNumber("from", arc.From);
            json.WriteNumber("to", arc.To);
            WriteUse(arc.Flow, through[map.Nodes.Count + index]);
            if (arc.Time is WaitingTime time)
            {
                json.WriteStartObject("wait");
                json.WriteNumber("seconds", time.Total);
                json.WriteString("median", Durations.Describe(time.Median));
                json.WriteString("mean", Durations.Describe(time.Mean));
                json.WriteString("total", Durations.Describe(time.Total));
                json.WriteEndObject();
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();

        void WriteUse(double count, List<int> variants)
        {
            json.WriteNumber("count", count);
            json.WriteStartArray("variants");
            variants.ForEach(json.WriteNumberValue);
            variants.ForEach(table.Add);
            json.WriteEndArray();
        }
    }

    // The most frequent variants through each node, and then through each arc.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int>[] VariantsThrough(Sdag map, EventLog log)
    {
        // Counting down how much of each part is still to be found lets the walk stop early.
        long[] unseen = [.. map.Nodes.Select(node => node.Count ?? 0), .. map.Arcs.Select(arc => arc.Count ?? 0)];
        List<int>[] through = [.. unseen.Select(_ => new List<int>())];
        (MapWalker walker, int open, int nodes) = (new(map, log), unseen.Count(count => count > 0), map.Nodes.Count);
        for (int variant = 0; variant < log.VariantCount && open > 0; variant++)
        {
            foreach (Move move in walker.Walk(variant, map.Counts!.Kind))
            {
                Note(move.Kind == MoveKind.Skip ? -1 : move.To, variant);
                Note(move.Kind == MoveKind.Step ? nodes + move.Arc : -1, variant);
                Note(move.To == nodes - 1 ? Sdag.Input : -1, variant);
            }
        }

        return through;

        void Note(int part, int variant)
        {
            if (part >= 0 && unseen[part] > 0)
            {
                if (through[part] is not [.., int last] || last != variant)
                {
                    through[part].Add(variant);
                }

                unseen[part] = through[part].Count == MaxVariants ? 0 : unseen[part] - log.Cases(variant);
                open -= unseen[part] == 0 ? 1 : 0;
            }
        }
    }
}
