using System.Collections.Concurrent;
using System.Text.Json;
using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;
using Gaspd.Formats;
using Gaspd.Formats.Models;
using Gaspd.Formats.Pictures;

namespace Gaspd.Reports.Pages;

/// <summary>Writes a map's sheet: its pictures, with all that the report and the viewer say beside them.</summary>
internal sealed class MapSheets
{
    private const int MaxHiddenActivities = 8;
    private const int MaxRecentMaps = 8;

    private readonly Lazy<(EventLog Training, EventLog? HeldOut)> split;
    private readonly Lazy<LogReplay> replay;
    private readonly Lazy<ProcessSummary> summary;

    // An analyst filters one map many times over, and its layout is then made once.
    private readonly ConcurrentDictionary<(MapKind Kind, string Json), Drawing> recent = [];

    private MapSheets(EventLog log, SearchSettings settings)
    {
        Log = log;
        split = new(() => CaseSplit.HoldOut(log, settings.Holdout, settings.Seed));
        replay = new(() => new LogReplay(log));
        summary = new(() => new ProcessSummary(log));
    }

    /// <summary>The whole log, which every count and time is taken from unless some cases are chosen.</summary>
    public EventLog Log { get; }

    public ProcessSummary Summary => summary.Value;

    public static MapSheets For(EventLog log, SearchSettings settings) => new(log, settings);

    public Sdag Count(Sdag map, MapKind kind) => replay.Value.Count(map, kind);

    /// <summary>The map with the counts of any chosen cases, in the layout that the whole log gives it.</summary>
    /// <exception cref="BadInputException">No case is chosen.</exception>
    public Drawing Draw(Sdag map, MapKind kind, EventLog? chosen = null)
    {
        if (chosen is { CaseCount: 0 })
        {
            throw new BadInputException("No case passes these filters.");
        }

        if (recent.Count > MaxRecentMaps)
        {
            recent.Clear();
        }

        Drawing whole = recent.GetOrAdd(
            (kind, Convert.ToBase64String(ModelJson.Write(map))), _ => new Drawing(Count(map, kind)));
        return chosen is null ? whole : whole.Recounted(LogReplay.CountOnce(whole.Model, kind, chosen));
    }

    /// <summary>A sheet that stands alone, of the chosen cases if there are any.</summary>
    /// <exception cref="BadInputException">No case is chosen.</exception>
    public byte[] Write(Sdag map, MapKind kind, EventLog? chosen = null) =>
        (chosen is null ? this : For(chosen, new SearchSettings())).Write(Draw(map, kind, chosen), shared: null);

    /// <summary>
    /// The sheet of a map that was counted on this log. With a shared table of variants, it leaves those and the log's
    /// summary to the caller.
    /// </summary>
    public byte[] Write(Drawing drawing, VariantTable? shared) => JsonText.Unescaped(json =>
    {
        (Sdag map, VariantTable variants) = (drawing.Model, shared ?? new VariantTable(Log));
        json.WriteStartObject();
        json.WriteNumber("nodes", map.Nodes.Count);
        json.WriteNumber("arcs", map.Arcs.Count);
        json.WriteNumber("cases", split.Value.Training.CaseCount);
        if (map.Counts!.Kind == MapKind.Strict)
        {
            StrictFacts.Write(json, map, split.Value.Training, split.Value.HeldOut);
        }

        json.WriteStartObject("log");
        WriteCoverage(json, map);
        if (shared is null)
        {
            Summary.WriteMembers(json);
        }

        json.WriteEndObject();
        PartFacts.Write(json, map, Log, variants);
        if (shared is null)
        {
            json.WritePropertyName("variants");
            variants.Write(json);
        }

        json.WriteString("svg", drawing.Svg());
        if (MapStyle.HasTimes(map))
        {
            json.WriteString("timesSvg", drawing.Svg(MapMeasure.Times));
        }

        json.WriteEndObject();
    });

    private void WriteCoverage(Utf8JsonWriter json, Sdag map)
    {
        HashSet<string> shown = [.. map.Nodes.SelectMany(node => node.Labels)];
        (string Name, long Events)[] hidden = [.. Log.Activities.Zip(Summary.EventsPerActivity)
            .Where(activity => activity.Second > 0 && !shown.Contains(activity.First))];
        json.WriteNumber("cases", Log.CaseCount);
        json.WriteNumber("events", Log.EventCount);
        json.WriteNumber("eventsShown", map.EventsShown);
        json.WriteNumber("stepsShown", map.StepsShown);
        json.WriteNumber("hiddenActivities", hidden.Length);
        json.WriteObjects("hidden", hidden.OrderByDescending(one => one.Events).Take(MaxHiddenActivities), activity =>
        {
            json.WriteString("name", activity.Name);
            json.WriteNumber("count", activity.Events);
        });
    }
}
