using System.Text.Json;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;
using Gaspd.Formats;
using Gaspd.Formats.Pictures;

namespace Gaspd.Reports.Pages;

/// <summary>Writes a map's sheet: its pictures, with all that the report and the viewer say beside them.</summary>
internal sealed class MapSheets
{
    private const int MaxHiddenActivities = 8;

    private readonly Lazy<(EventLog Training, EventLog? HeldOut)> split;
    private readonly Lazy<LogReplay> replay;
    private readonly Lazy<CaseDurations?> durations;
    private readonly Lazy<long[]> eventsPerActivity;

    private MapSheets(EventLog log, SearchSettings settings)
    {
        Log = log;
        split = new(() => CaseSplit.HoldOut(log, settings.Holdout, settings.Seed));
        replay = new(() => new LogReplay(log));
        durations = new(() => CaseDurations.Of(log));
        eventsPerActivity = new(log.EventsPerActivity);
    }

    /// <summary>The whole log, which every count and time is taken from.</summary>
    public EventLog Log { get; }

    /// <summary>The cases that the models were learned from.</summary>
    public EventLog Training => split.Value.Training;

    /// <summary>The rest, if any.</summary>
    public EventLog? HeldOut => split.Value.HeldOut;

    public static MapSheets For(EventLog log, SearchSettings settings) => new(log, settings);

    public Sdag Count(Sdag map, MapKind kind) => replay.Value.Count(map, kind);

    /// <summary>A sheet that stands alone.</summary>
    public byte[] Write(Sdag map, MapKind kind) => Write(new Drawing(Count(map, kind)), shared: null);

    /// <summary>
    /// The sheet of a counted map. Its variants go into the shared table, or without one into the sheet.
    /// </summary>
    public byte[] Write(Drawing drawing, VariantTable? shared) => JsonText.Unescaped(json =>
    {
        (Sdag map, VariantTable variants) = (drawing.Model, shared ?? new VariantTable(Log));
        json.WriteStartObject();
        json.WriteNumber("nodes", map.Nodes.Count);
        json.WriteNumber("arcs", map.Arcs.Count);
        json.WriteNumber("cases", Training.CaseCount);
        if (map.Counts!.Kind == MapKind.Strict)
        {
            StrictFacts.Write(json, map, Training, HeldOut);
        }

        WriteLogFacts(json, map);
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

    private void WriteLogFacts(Utf8JsonWriter json, Sdag map)
    {
        HashSet<string?> shown = [.. map.Nodes.Select(node => node.Label)];
        int[] hidden = [.. Enumerable.Range(0, Log.Activities.Count)
            .Where(activity => eventsPerActivity.Value[activity] > 0 && !shown.Contains(Log.Activities[activity]))];
        json.WriteStartObject("log");
        json.WriteNumber("cases", Log.CaseCount);
        json.WriteNumber("events", Log.EventCount);
        json.WriteNumber("eventsShown", map.Nodes.Sum(node => node.Label is null ? 0 : node.Flow));
        json.WriteNumber("stepsShown", map.Arcs.Sum(arc => arc.Flow));
        json.WriteNumber("hiddenActivities", hidden.Length);
        json.WriteStartArray("hidden");
        foreach (int activity in hidden.OrderByDescending(activity => eventsPerActivity.Value[activity])
            .Take(MaxHiddenActivities))
        {
            json.WriteStartObject();
            json.WriteString("name", Log.Activities[activity]);
            json.WriteNumber("count", eventsPerActivity.Value[activity]);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        durations.Value?.Write(json);
        json.WriteEndObject();
    }
}
