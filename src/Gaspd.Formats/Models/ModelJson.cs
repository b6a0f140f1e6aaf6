using System.Text.Json;
using Gaspd.Core.Models;

namespace Gaspd.Formats.Models;

/// <summary>Writes our own model file, the one format that loses nothing.</summary>
internal static class ModelJson
{
    public const int FormatVersion = 1;

    /// <summary>The version of a file with a group, which a release without groups then refuses by name.</summary>
    public const int GroupsFormatVersion = 2;

    public static byte[] Write(Sdag model) => JsonText.File(json =>
    {
        json.WriteStartObject();
        json.WriteNumber("formatVersion"u8, model.HasGroups ? GroupsFormatVersion : FormatVersion);
        if (model.Counts is MapCounts counts)
        {
            json.WriteStartObject("counts"u8);
            json.WriteString("kind"u8, counts.Kind == MapKind.Strict ? "strict"u8 : "overview"u8);
            json.WriteNumber("cases"u8, counts.Cases);
            json.WriteNumber("events"u8, counts.Events);
            WriteCount(json, "variants"u8, counts.Variants);
            if (counts.WorkingHours)
            {
                json.WriteBoolean("workingHours"u8, true);
            }

            json.WriteEndObject();
        }

        ILookup<int, Escape> escapes = model.Escapes.ToLookup(escape => escape.From);
        json.WriteObjects("nodes", model.Nodes, node => Write(json, node, [.. escapes[node.Id]]));
        json.WriteObjects("arcs", model.Arcs, arc =>
        {
            json.WriteNumber("from"u8, arc.From);
            json.WriteNumber("to"u8, arc.To);
            json.WriteNumber("probability"u8, arc.Probability);
            json.WriteNumber("frequency"u8, arc.Frequency);
            WriteCount(json, "count"u8, arc.Count);
            WriteTime(json, "time"u8, arc.Time);
            WriteTime(json, "wait"u8, arc.Wait);
        });
        json.WriteEndObject();
    });

    private static void Write(Utf8JsonWriter json, SdagNode node, Escape[] escapes)
    {
        json.WriteNumber("id"u8, node.Id);
        json.WriteString("kind"u8, node.Kind switch
        {
            NodeKind.Input => "input"u8,
            NodeKind.Output => "output"u8,
            NodeKind.Group => "group"u8,
            _ => "activity"u8,
        });
        WriteLabel(json, node.Label);
        json.WriteNumber("frequency"u8, node.Frequency);
        WriteCount(json, "count"u8, node.Count);
        WriteUnlessEmpty(json, "members", node.Members, member =>
        {
            WriteLabel(json, member.Label);
            WriteCount(json, "visits"u8, member.Visits);
            WriteCount(json, "count"u8, member.Count);
        });
        WriteUnlessEmpty(json, "orders", node.Orders, order =>
        {
            json.WriteArray("labels", order.Labels, json.WriteStringValue);
            WriteCount(json, "count"u8, order.Count);
        });
        WriteTime(json, "time"u8, node.Time);
        WriteTime(json, "work"u8, node.Work);
        WriteUnlessEmpty(json, "escapes", escapes, escape =>
        {
            WriteLabel(json, escape.Label);
            WriteCount(json, "count"u8, escape.Count);
            WriteTime(json, "time"u8, escape.Time);
        });
    }

    private static void WriteUnlessEmpty<T>(Utf8JsonWriter json, string name, IReadOnlyList<T> items, Action<T> members)
    {
        if (items.Count > 0)
        {
            json.WriteObjects(name, items, members);
        }
    }

    private static void WriteTime(Utf8JsonWriter json, ReadOnlySpan<byte> name, WaitingTime? measured)
    {
        if (measured is WaitingTime time)
        {
            json.WriteStartObject(name);
            json.WriteNumber("median"u8, time.Median);
            json.WriteNumber("mean"u8, time.Mean);
            json.WriteNumber("total"u8, time.Total);
            WriteCount(json, "count"u8, time.Count);
            json.WriteEndObject();
        }
    }

    private static void WriteLabel(Utf8JsonWriter json, string? label)
    {
        if (label is not null)
        {
            json.WriteString("label"u8, label);
        }
    }

    private static void WriteCount(Utf8JsonWriter json, ReadOnlySpan<byte> name, long? count)
    {
        if (count is not null)
        {
            json.WriteNumber(name, count.Value);
        }
    }
}
