using System.Text.Json;
using Gaspd.Core.Changes;
using Gaspd.Formats;

namespace Gaspd.Reports.Results;

/// <summary>Writes changes.json.</summary>
internal static class ChangesJson
{
    public const int FormatVersion = 1;

    public static byte[] Write(Comparison comparison) => JsonText.File(json => Write(json, comparison, true));

    /// <summary>Attribute values are left out unless they are asked for, since a run's report must hold none.</summary>
    public static void Write(Utf8JsonWriter json, Comparison comparison, bool withAttributes = false)
    {
        json.WriteStartObject();
        json.WriteNumber("formatVersion", FormatVersion);
        json.WriteBoolean("changed", comparison.Changed);
        json.WriteBoolean("enoughCases", comparison.EnoughCases);
        json.WriteString("summary", comparison.Summary);
        json.WriteString("cannotJudge", comparison.CannotJudge);
        json.WriteStartArray("notes");
        foreach (string note in comparison.Notes)
        {
            json.WriteStringValue(note);
        }

        json.WriteEndArray();
        json.WriteNumber("beforeCases", comparison.BeforeCases);
        json.WriteNumber("afterCases", comparison.AfterCases);
        Write(json, comparison.Duration);
        json.WriteStartArray("changes");
        foreach (Change change in comparison.Changes)
        {
            json.WriteStartObject();
            json.WriteString("kind", FrontJson.Word(change.Kind));
            json.WriteString("from", change.From);
            json.WriteString("to", change.To);
            json.WriteNumber("before", change.Before);
            json.WriteNumber("after", change.After);
            json.WriteNumber("pValue", change.PValue);
            json.WriteString("text", change.Text);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartArray("attributes");
        foreach (AttributeChange attribute in withAttributes ? comparison.Attributes : [])
        {
            json.WriteStartObject();
            json.WriteString("name", attribute.Name);
            json.WriteString("value", attribute.Value);
            json.WriteString("where", attribute.Where);
            json.WriteNumber("before", attribute.Before);
            json.WriteNumber("after", attribute.After);
            json.WriteNumber("pValue", attribute.PValue);
            json.WriteString("text", attribute.Text);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, DurationChange? duration)
    {
        if (duration is null)
        {
            json.WriteNull("duration");
            return;
        }

        json.WriteStartObject("duration");
        json.WriteNumber("before", duration.Before);
        json.WriteNumber("after", duration.After);
        json.WriteNumber("pValue", duration.PValue);
        json.WriteBoolean("changed", duration.Changed);
        json.WriteString("text", duration.Text);
        json.WriteEndObject();
    }
}
