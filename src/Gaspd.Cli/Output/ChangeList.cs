using System.Text.Json;
using Gaspd.Formats;

namespace Gaspd.Cli.Output;

/// <summary>Prints the verdict of a changes.json, and its most important changes.</summary>
internal static class ChangeList
{
    private const int MaxShown = 10;

    public static void Print(string path, TextWriter output)
    {
        using var document = JsonDocument.Parse(File.ReadAllBytes(path));

        // An activity's name must not steer the terminal.
        output.WriteLine(Wording.OneLine(document.RootElement.GetProperty("summary").GetString()!, int.MaxValue));
        foreach ((int index, JsonElement change) in document.RootElement.GetProperty("changes")
            .EnumerateArray()
            .Take(MaxShown)
            .Index())
        {
            output.WriteLine(
                $"{index + 1,3}. {Wording.OneLine(change.GetProperty("text").GetString()!, int.MaxValue)}");
        }
    }
}
