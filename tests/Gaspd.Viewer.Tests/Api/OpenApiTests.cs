using System.Text.Json;
using Gaspd.Formats.Options;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.OpenApi;
using Microsoft.OpenApi.Reader;

namespace Gaspd.Viewer.Tests.Api;

public sealed class OpenApiTests(Site site)
{
    [Fact]
    public async Task The_description_has_exactly_the_routes_and_options_that_there_are()
    {
        OpenApiDocument document = await ReadAsync();
        Assert.Equal(
            new Pipeline.Http.Api(NullLogger<Pipeline.Http.Api>.Instance).Routes.Select(route =>
                $"{route.Method} {route.Template.Replace("*", "")}").Order(),
            document.Paths.SelectMany(path => path.Value.Operations!.Keys.Select(method => $"{method} {path.Key}"))
                .Order());
        Assert.Equal(
            OptionTable.All.Select(option => option.Name).Prepend("upload").Prepend("name"),
            document.Paths["/api/runs"].Operations![HttpMethod.Post].Parameters!.Select(parameter => parameter.Name));
    }

    [Fact]
    public async Task Every_answer_in_json_has_the_shape_that_is_described()
    {
        var described = (await ReadAsync()).Paths
            .Select(path =>
                (
                    path.Key,
                    Content: path.Value.Operations!.GetValueOrDefault(HttpMethod.Get)?.Responses!["200"].Content))
            .Where(path => path.Content?.ContainsKey("application/json") == true)
            .ToList();
        Assert.NotEmpty(described);
        foreach ((string path, IDictionary<string, IOpenApiMediaType>? content) in described)
        {
            string url =
                path.Replace("{id}", site.SampleId).Replace("{generation}", "latest").Replace("{round}", "latest")
                    .Replace("{size}", path.Contains("fronts") ? "knee" : "recommended");
            AssertShape(content!["application/json"].Schema!, await site.GetAsync(url + QueryFor(path)));
        }
    }

    private static string QueryFor(string path) => path.Split('/')[^1] switch
    {
        "measure" => "?stop=Pay claim&within=7d&every=month",
        "handovers" => "?by=Activity",
        "compare" => "?longer-than=7d",
        _ => "",
    };

    private static void AssertShape(IOpenApiSchema schema, JsonElement value)
    {
        JsonSchemaType type = value.ValueKind switch
        {
            JsonValueKind.Object => JsonSchemaType.Object,
            JsonValueKind.Array => JsonSchemaType.Array,
            JsonValueKind.String => JsonSchemaType.String,
            JsonValueKind.Number => schema.Type == JsonSchemaType.Integer && value.TryGetInt64(out _)
                ? JsonSchemaType.Integer
                : JsonSchemaType.Number,
            JsonValueKind.Null => JsonSchemaType.Null,
            _ => JsonSchemaType.Boolean,
        };
        Assert.Equal(type, type == JsonSchemaType.Null ? schema.Type & type : schema.Type & ~JsonSchemaType.Null);
        if (type == JsonSchemaType.Array)
        {
            Assert.All(value.EnumerateArray(), item => AssertShape(schema.Items!, item));
        }
        else if (type == JsonSchemaType.Object && schema.Properties is { Count: > 0 } properties)
        {
            Assert.All(schema.Required ?? new HashSet<string>(), name => value.GetProperty(name));
            Assert.All(
                value.EnumerateObject(), member => AssertShape(Assert.Contains(member.Name, properties), member.Value));
        }
    }

    private async Task<OpenApiDocument> ReadAsync()
    {
        ReadResult read =
            OpenApiDocument.Parse(await site.Http.GetStringAsync("/openapi.json", Site.Cancellation), "json");
        Assert.Empty(read.Diagnostic!.Errors);
        return read.Document!;
    }
}
