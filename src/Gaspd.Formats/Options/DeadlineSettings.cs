using System.Text;
using System.Text.Json;
using Gaspd.Core;
using Gaspd.Core.Times;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Times;
using Gaspd.Formats.Measures;

namespace Gaspd.Formats.Options;

/// <summary>
/// Reads the option <c>deadlines</c>, which is a JSON list in a settings file and the same text elsewhere.
/// </summary>
internal static class DeadlineSettings
{
    private const int MaxDeadlines = 50;
    private const int MaxNameLength = 200;
    private const string Example = """[{ "name": "Shipping", "start": ["Order"], "stop": ["Ship"], "within": "3d" }]""";

    /// <summary>The list without white space, or null if it is empty.</summary>
    /// <inheritdoc cref="Parse(string?)" path="/exception"/>
    public static string? Normalise(string text) => Parse(text) is [_, ..] deadlines
        ? Encoding.UTF8.GetString(JsonText.Unescaped(json =>
            json.WriteArray(null, deadlines, deadline => deadline.Settings.WriteTo(json))))
        : null;

    /// <exception cref="BadInputException">A deadline is faulty. The message names it.</exception>
    public static IReadOnlyList<Deadline> Parse(string? text)
    {
        JsonElement list = string.IsNullOrWhiteSpace(text) ? default : ListOf(text);
        Deadline[] deadlines = list.ValueKind == JsonValueKind.Array ? [.. list.EnumerateArray().Select(Parse)] : [];
        return deadlines.GroupBy(deadline => deadline.Name).FirstOrDefault(name => name.Count() > 1) is { } twice
            ? throw new BadInputException($"Two deadlines are called {Wording.Quote(twice.Key)}. Rename one.")
            : deadlines.Length > MaxDeadlines
                ? throw new BadInputException($"A log can have at most {MaxDeadlines} deadlines.")
            : deadlines;
    }

    private static JsonElement ListOf(string text)
    {
        var refusal = new BadInputException($"'deadlines' must be a JSON list, such as {Example}.");
        try
        {
            var list = JsonElement.Parse(text, SettingsFile.Lenient);
            return list.ValueKind == JsonValueKind.Array ? list : throw refusal;
        }
        catch (JsonException)
        {
            throw refusal;
        }
    }

    private static Deadline Parse(JsonElement settings, int index)
    {
        if (settings.ValueKind != JsonValueKind.Object
            || settings.EnumerateObject().FirstOrDefault(member => RunOption.KeyOf(member.Name) == "name").Value
                is not { ValueKind: JsonValueKind.String } given
            || given.GetString()!.Trim() is not { Length: > 0 and <= MaxNameLength } name)
        {
            throw new BadInputException(
                $"Deadline {index + 1} must be an object with a name of up to {MaxNameLength} characters, "
                + $"as in {Example}.");
        }

        try
        {
            ILookup<string, KeyValuePair<string, string>> values = settings.EnumerateObject()
                .Select(member => KeyValuePair.Create(member.Name, SettingsFile.TextOf(member)))
                .ToLookup(value => RunOption.KeyOf(value.Key));
            var question = MeasureOptions.Read(option => values[option].FirstOrDefault().Value);
            LogOptions options = RunOptions.Parse(values.SelectMany(Options)).Log;
            _ = WorkingCalendar.Utc.Ticks(
                "within",
                question.Within ?? throw new BadInputException("It needs a limit, such as \"within\": \"3d\"."));
            _ = question.Cancel is null ? null : ValueList.Split("cancel", question.Cancel);
            return options.Stop is not null
                ? new(name, settings, options, question)
                : throw new BadInputException("It needs \"stop\": the activities that meet it.");
        }
        catch (BadInputException refusal)
        {
            throw Deadline.Refusal(name, refusal);
        }
    }

    // Besides its clock, a deadline may choose its own cases and hours.
    private static IEnumerable<KeyValuePair<string, string>> Options(
        IGrouping<string, KeyValuePair<string, string>> values) =>
        values.Count() > 1 ? throw new BadInputException($"It has {Wording.Quote(values.First().Key)} twice.")
        : values.Key is "name" or "within" or "cancel" or "outcome" ? []
        : OptionTable.Find(values.Key) is { Group: OptionGroups.Filters } or { Name: "hours" or "holidays" } ? values
        : throw new BadInputException(
            $"It has {Wording.Quote(values.First().Key)}, but a deadline takes name, start, stop, cancel, within, "
            + "outcome, hours, holidays and filters.");
}
