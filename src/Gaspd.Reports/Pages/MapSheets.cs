using System.Text.Json;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;
using Gaspd.Formats;
using Gaspd.Reports.Results;

namespace Gaspd.Reports.Pages;

/// <summary>Writes a map's sheet: its picture, with all that the report and the viewer say beside it.</summary>
/// <param name="Training">The cases that the models were learned from.</param>
/// <param name="HeldOut">The rest, if any.</param>
internal sealed record MapSheets(EventLog Training, EventLog? HeldOut)
{
    private const int MaxMisfits = 5;
    private const int MaxEvents = 200;

    public static MapSheets For(EventLog log, SearchSettings settings)
    {
        (EventLog training, EventLog? heldOut) = CaseSplit.HoldOut(log, settings.Holdout, settings.Seed);
        return new MapSheets(training, heldOut);
    }

    public byte[] Write(Sdag map, byte[] svg) => JsonText.Compact(json =>
    {
        (Score score, List<Misfit> misfits) = new MapReplay(map, Training).Run();
        json.WriteStartObject();
        json.WriteNumber("nodes", map.Nodes.Count);
        json.WriteNumber("arcs", map.Arcs.Count);
        json.WriteNumber("cases", Training.CaseCount);
        FrontJson.WriteScores(json, score, HeldOut is null ? null : new MapReplay(map, HeldOut).Run().Score);
        json.WriteNumber("uncoveredVariants", misfits.Count);
        json.WriteStartArray("uncovered");
        foreach (Misfit misfit in misfits.Take(MaxMisfits))
        {
            Write(json, misfit);
        }

        json.WriteEndArray();
        json.WriteString("svg", svg);
        json.WriteEndObject();
    });

    private void Write(Utf8JsonWriter json, Misfit misfit)
    {
        ReadOnlySpan<int> trace = Training.Trace(misfit.Variant);
        json.WriteStartObject();
        json.WriteNumber("count", Training.Cases(misfit.Variant));
        json.WriteNumber("length", trace.Length);
        json.WriteNumber("followed", misfit.Followed);
        json.WriteStartArray("trace");
        foreach (int activity in trace[..Math.Min(trace.Length, MaxEvents)])
        {
            json.WriteStringValue(Training.Activities[activity]);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}
