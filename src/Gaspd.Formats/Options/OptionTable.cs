using System.Globalization;
using static Gaspd.Formats.Options.OptionKinds;

namespace Gaspd.Formats.Options;

/// <summary>Every option of a run. Flags, blob metadata and the API's query are all read through this table.</summary>
internal static class OptionTable
{
    public static IReadOnlyList<RunOption> All { get; } =
    [
        Log("case", "COLUMN", "The column of case ids.", o => o.Case, (o, v) => o with { Case = v }),
        Log(
            "activity",
            "COLUMN",
            "The column, or XES attribute, that names activities.",
            o => o.Activity,
            (o, v) => o with { Activity = v }),
        Log(
            "timestamp",
            "COLUMN",
            "The column of times, or 'none' for file order.",
            o => o.Timestamp,
            (o, v) => o with { Timestamp = v }),
        Log("date-format", "FORMAT", "day-first, month-first, year-first, or a pattern such as 'dd/MM/yyyy HH:mm'.",
            o => o.DateFormat, (o, v) => o with { DateFormat = v }),
        Log("classifier", "KEYS", "A classifier that the log declares, or the keys that together name an activity.",
            o => o.Classifier, (o, v) => o with { Classifier = v }),
        Log(
            "lifecycle",
            "TRANSITIONS",
            "Keep only these events, such as 'complete'.",
            o => o.Lifecycle,
            (o, v) => o with { Lifecycle = v }),
        Log(
            "object-type",
            "TYPE",
            "The OCEL objects that become the cases.",
            o => o.ObjectType,
            (o, v) => o with { ObjectType = v }),
        Log("sheet", "SHEET", "The workbook's sheet, by name or number.", o => o.Sheet, (o, v) => o with { Sheet = v }),
        Log(
            "encoding",
            "NAME",
            "The text's encoding, such as windows-1251.",
            o => o.Encoding,
            (o, v) => o with { Encoding = v }),
        Log(
            "separator",
            "CHARACTER",
            "What separates a table's fields, or 'tab'.",
            o => o.Separator,
            (o, v) => o with { Separator = v }),

        Log("with", "LIST", "Keep cases with at least one of these activities.",
            o => o.With, (o, v) => o with { With = v }),
        Log("without", "LIST", "Keep cases with none of these activities.",
            o => o.Without, (o, v) => o with { Without = v }),
        Log("ends-with", "LIST", "Keep cases whose last activity is one of these.",
            o => o.EndsWith, (o, v) => o with { EndsWith = v }),
        Log("where", "LIST", "Keep cases that have these column or attribute values, each given as NAME=VALUE.",
            o => o.Where, (o, v) => o with { Where = v }),
        Instant("from", "Keep cases that start on or after this ISO date or instant.",
            o => o.From, (o, v) => o with { From = v }),
        Instant("until", "Keep cases that start before this ISO date or instant.",
            o => o.Until, (o, v) => o with { Until = v }),
        Log("hide", "LIST", "Leave out the events of these activities.", o => o.Hide, (o, v) => o with { Hide = v }),

        new("cases", OptionGroups.Results, RunOption.Switch, "Add cases.csv, which holds case ids, to the results.",
            run => run.Cases ? "true" : null, (run, text) => run with { Cases = ParseSwitch("--cases", text) }),
        new("watch", OptionGroups.Results, "DAYS", "Compare the cases that ended in the last DAYS with earlier ones.",
            run => run.Watch?.ToString(CultureInfo.InvariantCulture),
            (run, text) => run with { Watch = ParseDays(text) }),

        Search("seed", "Seeds every random choice.", o => o.Seed, (o, v) => o with { Seed = v }),
        Search(
            "population",
            "Random parameter triples in the first generation.",
            o => o.Population,
            (o, v) => o with { Population = v }),
        Search(
            "generations",
            "Generations bred after the first.",
            o => o.Generations,
            (o, v) => o with { Generations = v }),
        Search(
            "parents",
            "Front members that breed in each generation.",
            o => o.Parents,
            (o, v) => o with { Parents = v }),
        Search("max-size", "The largest model on the front.", o => o.MaxSize, (o, v) => o with { MaxSize = v }),
        Choice(
            "method",
            "Refine the models, or stop where the paper does.",
            o => o.Method,
            (o, v) => o with { Method = v }),
        Choice(
            "size", "Count the map's nodes and arcs, or the automaton's.", o => o.Size, (o, v) => o with { Size = v }),
        Search(
            "effort", "Refinement work, as a multiple of the default.", o => o.Effort, (o, v) => o with { Effort = v }),
        Search(
            "holdout",
            "The share of cases kept out of learning, to test the models on.",
            o => o.Holdout,
            (o, v) => o with { Holdout = v }),
        Search(
            "min-frequency",
            "The fewest times that an arc of a refined model must be taken.",
            o => o.MinFrequency,
            (o, v) => o with { MinFrequency = v }),

        Number(
            "triples-per-activity",
            OptionGroups.Pipeline,
            "Triples that one Durable activity evaluates. The front stays the same.",
                o => o.TriplesPerActivity, (o, v) => o with { TriplesPerActivity = v }),

        Limit("max-bytes", "Most bytes after decompression.", o => o.MaxBytes, (o, v) => o with { MaxBytes = v }),
        Limit(
            "max-expansion",
            "Most bytes unpacked per compressed byte.",
            o => o.MaxExpansion,
            (o, v) => o with { MaxExpansion = v }),
        Limit(
            "max-record-bytes",
            "Most bytes in one row, tag or record.",
            o => o.MaxRecordBytes,
            (o, v) => o with { MaxRecordBytes = v }),
        Limit("max-events", "Most events.", o => o.MaxEvents, (o, v) => o with { MaxEvents = v }),
        Limit(
            "max-activities",
            "Most distinct activities.",
            o => o.MaxActivities,
            (o, v) => o with { MaxActivities = v }),
        Limit(
            "max-trace-length",
            "Most events in one case.",
            o => o.MaxTraceLength,
            (o, v) => o with { MaxTraceLength = v }),
        Limit(
            "max-name-length",
            "Most characters in a name or id.",
            o => o.MaxNameLength,
            (o, v) => o with { MaxNameLength = v }),
        Limit(
            "max-nesting",
            "Most levels of nested XML or JSON.",
            o => o.MaxNesting,
            (o, v) => o with { MaxNesting = v }),
    ];

    /// <summary>The option of a name, in any letter case and with or without hyphens.</summary>
    public static RunOption? Find(string name)
    {
        string key = RunOption.KeyOf(name);
        return All.FirstOrDefault(option => option.Key == key);
    }
}
