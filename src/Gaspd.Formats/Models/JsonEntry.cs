using System.Text.Json;
using Gaspd.Core;

namespace Gaspd.Formats.Models;

/// <summary>An object in a model file. A member that is missing, or of the wrong type, is refused by name.</summary>
internal readonly struct JsonEntry(JsonElement element, string description)
{
    public bool Has(string name) => element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out _);

    public bool IsTrue(string name) => Member(name).ValueKind == JsonValueKind.True;

    /// <summary>Ids and labels may be written as numbers.</summary>
    public string Text(string name) => TextOf(Member(name), name);

    public string[] Texts(string name)
    {
        JsonEntry self = this;
        return Member(name) is { ValueKind: JsonValueKind.Array } list
            ? [.. list.EnumerateArray().Select(item => self.TextOf(item, name))]
            : throw Lacks(name, "a list");
    }

    public double Number(string name) =>
        Member(name) is { ValueKind: JsonValueKind.Number } member
            && member.GetDouble() is double number and >= 0 and <= double.MaxValue
            ? number
            : throw Lacks(name, "a number from 0 up");

    /// <summary>A wait is negative where clocks disagree.</summary>
    public double SignedNumber(string name) =>
        Member(name) is { ValueKind: JsonValueKind.Number } member && double.IsFinite(member.GetDouble())
            ? member.GetDouble()
            : throw Lacks(name, "a number");

    public long Count(string name) =>
        Member(name) is { ValueKind: JsonValueKind.Number } member && member.TryGetInt64(out long count) && count >= 0
            ? count
            : throw Lacks(name, "a whole number from 0 up");

    public JsonEntry Object(string name) => new(Member(name), $"\"{name}\"");

    public JsonEntry[] List(string name) => Member(name) is { ValueKind: JsonValueKind.Array } list
        ? [.. list.EnumerateArray().Select((item, index) => new JsonEntry(item, $"Entry {index + 1} of \"{name}\""))]
        : throw Lacks(name, "a list");

    /// <summary>A list that may be left out.</summary>
    public JsonEntry[] OptionalList(string name) => Has(name) ? List(name) : [];

    private string TextOf(JsonElement value, string name)
    {
        try
        {
            return value switch
            {
                { ValueKind: JsonValueKind.String } text => text.GetString()!,
                { ValueKind: JsonValueKind.Number } number => number.GetRawText(),
                _ => throw Lacks(name, "text or a number"),
            };
        }
        catch (InvalidOperationException)
        {
            throw Lacks(name, "valid UTF-8");
        }
    }

    private JsonElement Member(string name) => Has(name) ? element.GetProperty(name) : default;

    private BadInputException Lacks(string name, string type) => new($"{description} needs \"{name}\", as {type}.");
}
