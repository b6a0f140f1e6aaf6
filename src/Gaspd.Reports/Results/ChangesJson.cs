using System.Text.Json;
using Gaspd.Core.Changes;
using Gaspd.Formats;

namespace Gaspd.Reports.Results;

/// <summary>Writes changes.json.</summary>
internal static class ChangesJson
{
    public const int FormatVersion = 1;

    public static byte[] Write(Comparison comparison) => JsonText.File(json => Write(json, comparison));

    public static void Write(Utf8JsonWriter json, Comparison comparison)
    {
        json.WriteStartObject();
        json.WriteNumber("formatVersion", FormatVersion);
        json.WriteBoolean("changed", comparison.Changed);
        json.WriteBoolean("enoughCases", comparison.EnoughCases);
        json.WriteString("summary", comparison.Summary);
        json.WriteNumber("beforeCases", comparison.BeforeCases);
        json.WriteNumber("afterCases", comparison.AfterCases);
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
        json.WriteEndObject();
    }
}
