using System.Text.Json;
using Gaspd.Core.Models;

namespace Gaspd.Formats.Models;

/// <summary>Writes our own model file, the one format that loses nothing.</summary>
internal static class ModelJson
{
    public const int FormatVersion = 1;

    public static byte[] Write(Sdag model) => JsonText.File(json =>
    {
        json.WriteStartObject();
        json.WriteNumber("formatVersion"u8, FormatVersion);
        if (model.Counts is MapCounts counts)
        {
            json.WriteStartObject("counts"u8);
            json.WriteString("kind"u8, counts.Kind == MapKind.Strict ? "strict"u8 : "overview"u8);
            json.WriteNumber("cases"u8, counts.Cases);
            json.WriteNumber("events"u8, counts.Events);
            json.WriteEndObject();
        }

        json.WriteStartArray("nodes"u8);
        foreach (SdagNode node in model.Nodes)
        {
            Write(json, node);
        }

        json.WriteEndArray();
        json.WriteStartArray("arcs"u8);
        foreach (SdagArc arc in model.Arcs)
        {
            Write(json, arc);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    });

    private static void Write(Utf8JsonWriter json, SdagNode node)
    {
        json.WriteStartObject();
        json.WriteNumber("id"u8, node.Id);
        json.WriteString(
            "kind"u8,
            node.Kind switch { NodeKind.Input => "input"u8, NodeKind.Output => "output"u8, _ => "activity"u8 });
        if (node.Label is not null)
        {
            json.WriteString("label"u8, node.Label);
        }

        json.WriteNumber("frequency"u8, node.Frequency);
        WriteCount(json, node.Count);
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, SdagArc arc)
    {
        json.WriteStartObject();
        json.WriteNumber("from"u8, arc.From);
        json.WriteNumber("to"u8, arc.To);
        json.WriteNumber("probability"u8, arc.Probability);
        json.WriteNumber("frequency"u8, arc.Frequency);
        WriteCount(json, arc.Count);
        if (arc.Time is WaitingTime time)
        {
            json.WriteStartObject("time"u8);
            json.WriteNumber("median"u8, time.Median);
            json.WriteNumber("mean"u8, time.Mean);
            json.WriteNumber("total"u8, time.Total);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WriteCount(Utf8JsonWriter json, long? count)
    {
        if (count is not null)
        {
            json.WriteNumber("count"u8, count.Value);
        }
    }
}
