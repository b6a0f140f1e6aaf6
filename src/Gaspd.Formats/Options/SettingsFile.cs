using System.Globalization;
using System.Text.Json;
using Gaspd.Core;
using Gaspd.Formats.Logs;

namespace Gaspd.Formats.Options;

/// <summary>A gaspd.json: a JSON object of options, named as on the command line.</summary>
/// <param name="Values">The options, as a source for <see cref="RunOptions.Override"/>.</param>
/// <param name="Combine">Whether the files in the folder are one log, if the file says.</param>
/// <param name="Settle">How long blobs must stay unchanged before they are read, if the file says.</param>
internal sealed record SettingsFile(IReadOnlyList<KeyValuePair<string, string>> Values, bool? Combine, TimeSpan? Settle)
{
    public const int MaxBytes = 1 << 20;

    private const int MaxSettleSeconds = 7 * 24 * 60 * 60;

    public static readonly JsonDocumentOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <summary>Reads a file in UTF-8, or in what its byte-order mark says, and leaves the stream open.</summary>
    /// <exception cref="BadInputException">
    /// The file cannot be used. The message gives its name and the cause.
    /// </exception>
    public static SettingsFile Parse(Stream content, string name)
    {
        using var reader = new StreamReader(content, leaveOpen: true);
        char[] text = new char[MaxBytes + 1];
        int length = reader.ReadBlock(text);
        try
        {
            using JsonDocument json = length <= MaxBytes
                ? JsonDocument.Parse(text.AsMemory(0, length), Lenient)
                : throw new BadInputException("It is larger than 1 MiB.");
            return Of(json.RootElement);
        }
        catch (Exception error) when (error is JsonException or BadInputException or InvalidOperationException)
        {
            string cause = error is JsonException syntax
                ? $"It is not valid JSON at line {syntax.LineNumber + 1}, position {syntax.BytePositionInLine + 1}."
                : error.Message;
            throw new BadInputException($"The settings file '{name}' cannot be used. {cause}", error);
        }
    }

    private static SettingsFile Of(JsonElement root)
    {
        if (root.ValueKind != JsonValueKind.Object)
        {
            throw new BadInputException("""It must be a JSON object of options, such as { "case": "Order" }.""");
        }

        List<KeyValuePair<string, string>> values = [];
        (bool? combine, TimeSpan? settle) = (null, null);
        foreach (JsonProperty member in root.EnumerateObject().Where(member => member.Name != "$schema"))
        {
            string text = TextOf(member);
            switch (RunOption.KeyOf(member.Name))
            {
                case "combine":
                    combine = OptionKinds.ParseSwitch("'combine'", text);
                    break;
                case "settle":
                    settle = double.TryParse(text, CultureInfo.InvariantCulture, out double seconds)
                        && seconds is >= 0 and <= MaxSettleSeconds
                        ? TimeSpan.FromSeconds(seconds)
                        : throw new BadInputException(
                            $"'settle' must be from 0 to {MaxSettleSeconds} seconds, not {Wording.Quote(text)}.");
                    break;
                default:
                    values.Add(new(member.Name, text));
                    break;
            }
        }

        _ = RunOptions.Parse(values);
        return new(values, combine, settle);
    }

    /// <summary>
    /// A member as an option's text. A list may be an array, and the conditions of "where" an object.
    /// </summary>
    public static string TextOf(JsonProperty member) => member.Value.ValueKind switch
    {
        JsonValueKind.Array or JsonValueKind.Object when RunOption.KeyOf(member.Name) == "deadlines" =>
            member.Value.GetRawText(),
        JsonValueKind.Array => ValueList.Join(Items(member.Value)),
        JsonValueKind.Object when RunOption.KeyOf(member.Name) == "where" => ValueList.Join(member.Value
            .EnumerateObject().SelectMany(column => Items(column.Value).Select(value => $"{column.Name}={value}"))),
        _ => Scalar(member.Value),
    };

    private static IEnumerable<string> Items(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? value.EnumerateArray().Select(Scalar) : [Scalar(value)];

    private static string Scalar(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object or JsonValueKind.Array => throw new BadInputException(
            $"A value must be text, a number, true, false or a list of them, not {Wording.Quote(value.GetRawText())}."),
        JsonValueKind.String or JsonValueKind.Null => value.GetString() ?? "",
        _ => value.GetRawText(),
    };
}
