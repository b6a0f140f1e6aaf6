using System.Text.Json;
using Gaspd.Formats;

namespace Gaspd.Cli.Output;

/// <summary>Prints the verdict of a changes.json, and its most important changes.</summary>
internal static class ChangeList
{
    private const int MaxShown = 10;

    public static void Print(string path, TextWriter output) => Print(File.ReadAllBytes(path), output);

    public static void Print(byte[] json, TextWriter output)
    {
        using var document = JsonDocument.Parse(json);
        JsonElement root = document.RootElement;
        output.WriteLine(Plain(root.GetProperty("summary")));
        List(root.GetProperty("changes"), output);
        if (root.TryGetProperty("attributes", out JsonElement attributes) && attributes.GetArrayLength() > 0)
        {
            output.WriteLine("Attributes that differ too. They show what goes together, not what causes what:");
            List(attributes, output);
        }
    }

    private static void List(JsonElement entries, TextWriter output)
    {
        foreach ((int index, JsonElement entry) in entries.EnumerateArray().Take(MaxShown).Index())
        {
            output.WriteLine($"{index + 1,3}. {Plain(entry.GetProperty("text"))}");
        }
    }

    // A name or a value must not steer the terminal.
    private static string Plain(JsonElement text) => Wording.OneLine(text.GetString()!, int.MaxValue);
}
