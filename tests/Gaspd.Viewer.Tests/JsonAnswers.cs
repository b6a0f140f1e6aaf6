using System.Net.Http.Json;
using System.Text.Json;

namespace Gaspd.Viewer.Tests;

internal static class JsonAnswers
{
    public static Task<JsonElement> JsonAsync(this HttpResponseMessage response) =>
        response.Content.ReadFromJsonAsync<JsonElement>(Site.Cancellation);

    public static string Text(this JsonElement json, string name) => json.GetProperty(name).ToString();

    public static JsonElement[] Items(this JsonElement json, string name) =>
        [.. json.GetProperty(name).EnumerateArray()];
}
