using System.Runtime.CompilerServices;
using System.Text.Json;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Formats;
using Gaspd.Formats.Pictures;

namespace Gaspd.Reports.Pages;

/// <summary>Writes what a click on each box and arc of a counted map shows: its count, waits and variants.</summary>
internal static class PartFacts
{
    private const int MaxVariants = 5;

    public static void Write(Utf8JsonWriter json, Sdag map, EventLog log, VariantTable table)
    {
        List<int>[] through = VariantsThrough(map, log);
        bool working = map.Counts!.WorkingHours;
        ILookup<int, Escape> escapes = map.Escapes.ToLookup(escape => escape.From);
        json.WriteObjects("nodeFacts", map.Nodes, node =>
        {
            json.WriteString("name", node.Label ?? Caption.Name(node));
            WriteUse(node.Flow, through[node.Id]);
            WriteTime("work", node.Work);
            WriteTime("time", node.Time);
            WriteGroup(json, node);
            json.WriteObjects("escapes", escapes[node.Id], escape =>
            {
                json.WriteString("name", escape.Label);
                json.WriteNumber("count", escape.Count);
                WriteTime("wait", escape.Time);
            });
        });
        json.WriteObjects("arcFacts", map.Arcs.Index(), entry =>
        {
            json.WriteNumber("from", entry.Item.From);
            json.WriteNumber("to", entry.Item.To);
            WriteUse(entry.Item.Flow, through[map.Nodes.Count + entry.Index]);
            WriteTime("wait", entry.Item.Waiting);
            WriteTime("withWork", entry.Item.Wait is null ? null : entry.Item.Time);
        });

        void WriteUse(double count, List<int> variants)
        {
            json.WriteNumber("count", count);
            json.WriteArray("variants", variants, json.WriteNumberValue);
            variants.ForEach(table.Add);
        }

        void WriteTime(string name, WaitingTime? measured)
        {
            if (measured is WaitingTime time)
            {
                json.WriteStartObject(name);
                json.WriteNumber("seconds", time.Total);
                json.WriteNumber("count", time.Count ?? 0);
                json.WriteString("median", Durations.Describe(time.Median, working));
                json.WriteString("mean", Durations.Describe(time.Mean, working));
                json.WriteString("total", Durations.Describe(time.Total, working));
                json.WriteEndObject();
            }
        }
    }

    private static void WriteGroup(Utf8JsonWriter json, SdagNode node)
    {
        if (node.Kind == NodeKind.Group)
        {
            json.WriteObjects("members", node.Members, member =>
            {
                json.WriteString("name", member.Label);
                json.WriteNumber("visits", member.Visits ?? 0);
                json.WriteNumber("count", member.Count ?? 0);
            });
            json.WriteObjects("orders", node.Orders, order =>
                VariantTable.WriteMembers(json, order.Count, order.Labels.Count, order.Labels));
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
                Note(move.Arrives ? move.To : -1, variant);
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
