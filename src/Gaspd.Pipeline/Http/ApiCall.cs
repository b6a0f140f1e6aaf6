using System.Globalization;
using System.Text.Json;
using Gaspd.Core;
using Gaspd.Formats;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Runs;
using Gaspd.Reports.Results;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Gaspd.Pipeline.Http;

/// <summary>One request to the API, with the values of its route.</summary>
internal sealed record ApiCall(HttpContext Context, RunService Runs, RouteValueDictionary Values)
{
    public CancellationToken Cancellation => Context.RequestAborted;

    public static BadHttpRequestException NotFound(string detail) => new(detail, StatusCodes.Status404NotFound);

    /// <exception cref="BadInputException">The text is not a whole number.</exception>
    public static int Number(string name, string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            ? number
            : throw new BadInputException($"The {name} must be a whole number, not '{text}'.");

    public string Route(string name) => Values[name] as string ?? "";

    public string? Query(string name) => Context.Request.Query[name].ToString() is { Length: > 0 } value ? value : null;

    /// <summary>Like <see cref="Query"/>, for a parameter whose values must not be joined.</summary>
    /// <exception cref="BadInputException">It is given twice.</exception>
    public string? Single(string name) =>
        Context.Request.Query[name].Count > 1 ? throw new BadInputException($"'{name}' is given twice.") : Query(name);

    /// <summary>
    /// The query's parameters, but for the route's own and those by which Azure Functions takes a key.
    /// </summary>
    public KeyValuePair<string, string>[] Options(params string[] own) => [.. Context.Request.Query
        .Where(parameter => !own.Concat(["code", "clientId"]).Contains(parameter.Key, StringComparer.OrdinalIgnoreCase))
        .SelectMany(parameter => parameter.Value.Select(value => KeyValuePair.Create(parameter.Key, value ?? "")))];

    /// <summary>The choice that a query parameter names, or the first if it is not given.</summary>
    /// <exception cref="BadInputException">It names none of them.</exception>
    public T Choice<T>(string name, params T[] choices)
        where T : struct, Enum
    {
        string[] words = [.. choices.Select(choice => FrontJson.Word(choice))];
        string word = Query(name)?.ToLowerInvariant() ?? words[0];
        return words.Contains(word)
            ? choices[Array.IndexOf(words, word)]
            : throw new BadInputException(
                $"'{name}' must be {string.Join(", ", words[..^1])} or {words[^1]}, not '{word}'.");
    }

    /// <summary>The round that the route names by its number or as "latest", of so many that have a front.</summary>
    public int Round(string name, int count)
    {
        int round = Route(name) == "latest" ? count - 1 : Number(name, Route(name));
        return round >= 0 && round < count ? round : throw NotFound(
            count == 0 ? "This run has no such front yet." : $"This run has the fronts of {name}s 0 to {count - 1}.");
    }

    /// <summary>The run that the route names.</summary>
    public async Task<Run> FindRunAsync() => await Runs.FindAsync(Route("id"), Cancellation) ?? throw NoSuchRun();

    public BadHttpRequestException NoSuchRun() =>
        NotFound($"There is no run '{Route("id")}'. It may have been deleted.");

    /// <summary>Answers with a JSON object, whose members the callback writes.</summary>
    public Task SendObjectAsync(Action<Utf8JsonWriter> members, int status = StatusCodes.Status200OK) =>
        Context.SendAsync(
            JsonText.Compact(json =>
            {
                json.WriteStartObject();
                members(json);
                json.WriteEndObject();
            }),
            Responses.Json,
            status);
}
