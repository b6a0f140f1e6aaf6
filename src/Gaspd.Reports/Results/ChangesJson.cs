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
        json.WriteArray("notes", comparison.Notes, json.WriteStringValue);
        json.WriteNumber("beforeCases", comparison.BeforeCases);
        json.WriteNumber("afterCases", comparison.AfterCases);
        Write(json, comparison.Duration);
        json.WriteObjects("changes", comparison.Changes, change =>
        {
            json.WriteString("kind", FrontJson.Word(change.Kind));
            json.WriteString("from", change.From);
            json.WriteString("to", change.To);
            WriteFigures(json, change.Before, change.After, change.PValue, change.Text);
        });
        json.WriteObjects("attributes", withAttributes ? comparison.Attributes : [], attribute =>
        {
            json.WriteString("name", attribute.Name);
            json.WriteString("value", attribute.Value);
            json.WriteString("where", attribute.Where);
            WriteFigures(json, attribute.Before, attribute.After, attribute.PValue, attribute.Text);
        });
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
        WriteFigures(json, duration.Before, duration.After, duration.PValue, duration.Text);
        json.WriteBoolean("changed", duration.Changed);
        json.WriteEndObject();
    }

    private static void WriteFigures(Utf8JsonWriter json, double before, double after, double pValue, string text)
    {
        json.WriteNumber("before", before);
        json.WriteNumber("after", after);
        json.WriteNumber("pValue", pValue);
        json.WriteString("text", text);
    }
}
