using System.Globalization;
using System.Text.Json.Nodes;
using Gaspd.Formats;
using Gaspd.Formats.Measures;
using Gaspd.Formats.Models;
using Gaspd.Formats.Options;

namespace Gaspd.Pipeline.Http;

/// <summary>The API's description: openapi.json, completed from the tables of options and formats.</summary>
internal static class OpenApiDocument
{
    public static byte[] Write()
    {
        using Stream template = typeof(OpenApiDocument).Assembly.GetManifestResourceStream("openapi.json")!;
        JsonNode document = JsonNode.Parse(template)!;
        AddOptions(document["paths"]!["/api/runs"]!["post"]!, OptionGroups.All);
        AddOptions(document["paths"]!["/api/runs/{id}/rerun"]!["post"]!, OptionGroups.All, withDefaults: false);
        AddOptions(document["paths"]!["/api/inspect"]!["post"]!, OptionGroups.Reading);
        AddQuestionOptions(document["paths"]!.AsObject());
        AddGroupedRoutes(document);
        document["components"]!["schemas"]!["FormatName"]!["enum"] =
            Words(ModelFormats.All.Select(format => format.Name));
        return JsonText.File(json => document.WriteTo(json));
    }

    private static void AddQuestionOptions(JsonObject paths)
    {
        foreach ((string name, _, string description) in MeasureOptions.Table)
        {
            AddParameter(paths["/api/runs/{id}/measure"]!["get"]!, name, description, new() { ["type"] = "string" });
        }

        foreach (JsonNode operation in paths.Select(path => path.Value!["get"]).OfType<JsonNode>()
            .Where(operation => operation.AsObject().Remove("x-takes-filters")))
        {
            foreach (RunOption option in OptionTable.All.Where(QuestionQuery.Takes))
            {
                AddParameter(operation, option.Name, option.Description, SchemaOf(option));
            }
        }
    }

    /// <summary>Grouped maps are served as overviews are, so they are described by copies of those routes.</summary>
    private static void AddGroupedRoutes(JsonNode document)
    {
        (JsonObject paths, JsonNode schemas) = (document["paths"]!.AsObject(), document["components"]!["schemas"]!);
        foreach ((string path, JsonNode? item) in paths.Where(path => path.Key.Contains("/overviews")).ToList())
        {
            JsonNode operation = (paths[path.Replace("/overviews", "/grouped")] = item!.DeepClone())["get"]!;
            operation["operationId"] = ((string)operation["operationId"]!).Replace("Overview", "GroupedMap");
            operation["summary"] = ((string)operation["summary"]!).Replace("an overview", "a grouped")
                .Replace("overview", "grouped");
        }

        paths["/api/runs/{id}/grouped"]!["get"]!["responses"]!["200"]!["content"]!["application/json"]!["schema"] =
            JsonNode.Parse(schemas["OverviewRounds"]!.ToJsonString().Replace("\"overviews\"", "\"grouped\""));
    }

    private static void AddOptions(JsonNode operation, OptionGroups groups, bool withDefaults = true)
    {
        foreach (RunOption option in OptionTable.All.Where(option => groups.HasFlag(option.Group)))
        {
            JsonObject schema = SchemaOf(option);
            if (!withDefaults || option.Default is null)
            {
                schema.Remove("default");
            }

            AddParameter(operation, option.Name, option.Description, schema);
        }
    }

    private static void AddParameter(JsonNode operation, string name, string description, JsonObject schema) =>
        operation["parameters"]!.AsArray().Add(
            new JsonObject { ["name"] = name, ["in"] = "query", ["description"] = description, ["schema"] = schema });

    private static JsonObject SchemaOf(RunOption option) => option.ValueName switch
    {
        RunOption.Switch => new() { ["type"] = "boolean" },
        "DAYS" => new() { ["type"] = "integer" },
        "N" => new()
        {
            ["type"] = "integer",
            ["format"] = "int64",
            ["default"] = long.Parse(option.Default!, CultureInfo.InvariantCulture),
        },
        "X" => new() { ["type"] = "number", ["default"] = double.Parse(option.Default!, CultureInfo.InvariantCulture) },
        string choices when choices.Contains('|') =>
            new() { ["type"] = "string", ["enum"] = Words(choices.Split('|')), ["default"] = option.Default },
        _ => new() { ["type"] = "string" },
    };

    private static JsonArray Words(IEnumerable<string> words) => [.. words.Select(word => JsonValue.Create(word))];
}
