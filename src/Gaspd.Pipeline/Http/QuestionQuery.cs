using Azure.Storage.Blobs.Models;
using Gaspd.Core;
using Gaspd.Core.Models;
using Gaspd.Formats;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Filters;
using Gaspd.Formats.Models;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Runs;
using Gaspd.Reports.Results;

namespace Gaspd.Pipeline.Http;

/// <summary>The options in the query of a question about a run.</summary>
/// <param name="Run">The run.</param>
/// <param name="Reading">The run's own options, with those of the query that say how times are read.</param>
/// <param name="Filters">The filters to apply on top of the run's own, and the clock.</param>
/// <param name="IsEmpty">Whether the query has no option, so that it is about the run as it stands.</param>
internal sealed record QuestionQuery(Run Run, RunOptions Reading, LogOptions Filters, bool IsEmpty)
{
    // Other options would make another log of the file, in which ids could be activities. That takes a new run.
    private static readonly string[] TimeOptions = ["time-zone", "hours", "holidays", "lifecycle", "date-format"];

    /// <summary>Whether a question can take an option.</summary>
    public static bool Takes(RunOption option) =>
        option.Group == OptionGroups.Filters || TimeOptions.Contains(option.Name);

    /// <param name="call">The request.</param>
    /// <param name="run">The run that is asked.</param>
    /// <param name="given">The query's options.</param>
    /// <param name="mapsOf">The run whose maps the filters name, if that is another.</param>
    /// <exception cref="BadInputException">An option is unknown, wrong, or not for a question.</exception>
    public static async Task<QuestionQuery> ReadAsync(
        ApiCall call, Run run, KeyValuePair<string, string>[] given, Run? mapsOf = null)
    {
        given = await ResolveFiltersAsync(call, mapsOf ?? run, given);
        if (given.Select(value => OptionTable.Find(value.Key))
            .FirstOrDefault(option => option is not null && !Takes(option)) is RunOption other)
        {
            throw new BadInputException($"'{other.Name}' cannot be changed in a question. Rerun the log with it.");
        }

        ILookup<bool, KeyValuePair<string, string>> ofTime =
            given.ToLookup(value => TimeOptions.Contains(OptionTable.Find(value.Key)?.Name));
        return new(
            run,
            run.Options.Override(ofTime[true]),
            RunOptions.Parse(ofTime[false]).Log with { AnonymousErrors = !run.Options.Cases },
            given.All(value => value.Value.Length == 0));
    }

    /// <summary>This query, for a route that measures no clock.</summary>
    /// <exception cref="BadInputException">It names a clock that no filter uses.</exception>
    public QuestionQuery WithoutClock() => Filters.HasUnusedClock
        ? throw new BadInputException("Here 'start' and 'stop' only say what 'longer-than' and 'shorter-than' time.")
        : this;

    /// <summary>
    /// Joins the query's repeated <c>filter</c> into one LIST, after any earlier items. A part of one of the run's
    /// maps, such as <c>grouped/size-0044.json@3-5</c>, is replaced by text that holds that map.
    /// </summary>
    public static async Task<KeyValuePair<string, string>[]> ResolveFiltersAsync(
        ApiCall call, Run run, KeyValuePair<string, string>[] given, string? earlier = null)
    {
        (List<KeyValuePair<string, string>> options, List<string> sets) = ([], []);
        foreach ((string name, string value) in given)
        {
            if (OptionTable.Find(name)?.Name != "filter" || value.Length == 0)
            {
                options.Add(new(name, await ResolveAsync(name, value)));
                continue;
            }

            List<string> pairs = [];
            foreach ((string inner, string text) in FilterSets.Options(value))
            {
                pairs.Add($"{inner}={Uri.EscapeDataString(await ResolveAsync(inner, text))}");
            }

            sets.Add(string.Join('&', pairs));
        }

        return sets.Count == 0
            ? [.. options]
            : [.. options, new("filter", (earlier is null ? "" : earlier + ",") + ValueList.Join(sets))];

        async Task<string> ResolveAsync(string name, string value) =>
            OptionTable.Find(name)?.Name == "through" && value.Split('@') is [string path, string place]
            && !path.Contains(',') && await ReadMapAsync(call, run, path) is (Sdag map, MapKind kind)
                ? MapPart.Of(map, kind, place).ToString()
                : value;
    }

    /// <summary>One of a run's result files as a map, and how it is counted.</summary>
    public static async Task<(Sdag Map, MapKind Kind)> ReadMapAsync(ApiCall call, Run run, string path)
    {
        string json = Path.ChangeExtension(path, ModelFormats.Json.Extension);
        using BlobDownloadStreamingResult file =
            (IsMap(path) ? await call.Runs.OpenResultAsync(run, json, call.Cancellation) : null)
            ?? throw ApiCall.NotFound($"This run has no map {Wording.Quote(path)}, or has not finished yet.");
        using var content = new MemoryStream();
        await file.Content.CopyToAsync(content, call.Cancellation);
        content.Position = 0;
        bool strict = path.StartsWith(ResultPaths.ModelsFolder + "/", StringComparison.Ordinal);
        return (ModelReader.Read(content), strict ? MapKind.Strict : MapKind.Overview);
    }

    /// <summary>Whether a result file is a map, in any format.</summary>
    public static bool IsMap(string path) => path.Contains("/size-", StringComparison.Ordinal);
}
