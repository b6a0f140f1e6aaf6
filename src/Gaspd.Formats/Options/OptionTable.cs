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
            "Keep only these events, such as 'complete', or join starts and completions with 'pairs'.",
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
        Log("time-zone", "ZONE", "The IANA zone of times that name none, of dates and of working hours.",
            o => o.TimeZone, (o, v) => o with { TimeZone = v }),
        Log("hours", "LIST", "Count only these hours in durations, such as 'Mon-Fri 09:00-17:00'.",
            o => o.Hours, (o, v) => o with { Hours = v }),
        Log("holidays", "LIST", "ISO dates that have no working hours.",
            o => o.Holidays, (o, v) => o with { Holidays = v }),

        Filter("with", "LIST", "Keep cases with at least one of these activities.",
            o => o.With, (o, v) => o with { With = v }),
        Filter("without", "LIST", "Keep cases with none of these activities.",
            o => o.Without, (o, v) => o with { Without = v }),
        Filter("starts-with", "LIST", "Keep cases whose first activity is one of these.",
            o => o.StartsWith, (o, v) => o with { StartsWith = v }),
        Filter("ends-with", "LIST", "Keep cases whose last activity is one of these.",
            o => o.EndsWith, (o, v) => o with { EndsWith = v }),
        Filter("sequence", "LIST", "Keep cases with these activities in this order, whatever lies between.",
            o => o.Sequence, (o, v) => o with { Sequence = v }),
        Filter("step", "A,B", "Keep cases in which B directly follows A.",
            o => o.Step, (o, v) => o with { Step = v }),
        Filter("variant", "LIST", "Keep cases that have exactly these events.",
            o => o.Variant, (o, v) => o with { Variant = v }),
        Filter("where", "LIST", "Keep cases by their attributes: NAME=VALUE, or with <, <=, >, >=, != or ~.",
            o => o.Where, (o, v) => o with { Where = v }),
        Date("from", "Keep cases that start on or after this ISO date or instant.",
            o => o.FromDate, (o, v) => o with { FromDate = v }),
        Date("until", "Keep cases that start before this ISO date or instant.",
            o => o.UntilDate, (o, v) => o with { UntilDate = v }),
        Date("active-from", "Keep cases that are under way on or after this ISO date or instant.",
            o => o.ActiveFromDate, (o, v) => o with { ActiveFromDate = v }),
        Date("active-until", "Keep cases that are under way before this ISO date or instant.",
            o => o.ActiveUntilDate, (o, v) => o with { ActiveUntilDate = v }),
        Filter("longer-than", "TIME", "Keep cases whose clock shows more than this, such as 1.5h or 28d.",
            o => o.LongerThan, (o, v) => o with { LongerThan = v }),
        Filter("shorter-than", "TIME", "Keep cases whose clock shows less than this.",
            o => o.ShorterThan, (o, v) => o with { ShorterThan = v }),
        Filter("start", "LIST", "Start a case's clock at its first event of these activities.",
            o => o.Start, (o, v) => o with { Start = v }),
        Filter("stop", "LIST", "Stop a case's clock at its first other event of these activities.",
            o => o.Stop, (o, v) => o with { Stop = v }),
        Filter("through", "PART", "Keep cases that pass a box or take an arc of a map, as the viewer writes it.",
            o => o.Through, (o, v) => o with { Through = v }),
        Filter("filter", "LIST", "Keep cases that pass more filters too, each written as the query of a URL.",
            o => o.Further?.Text, (o, v) => o with { Further = v is null ? null : (v, FilterSets.Parse(v)) }),
        Date("as-of", "Take the log as it stood at this ISO date or instant, without later events.",
            o => o.AsOfDate, (o, v) => o with { AsOfDate = v }),
        Filter("hide", "LIST", "Leave out the events of these activities.",
            o => o.Hide, (o, v) => o with { Hide = v }),
        Filter("merge-repeats", RunOption.Switch, "Make one event of a run of like events.",
            o => o.MergeRepeats ? "true" : null,
            (o, v) => o with { MergeRepeats = ParseSwitch("--merge-repeats", v ?? "") }),

        new("cases", OptionGroups.Results, RunOption.Switch, "Add cases.csv, which holds case ids, to the results.",
            run => run.Cases ? "true" : null, (run, text) => run with { Cases = ParseSwitch("--cases", text) }),
        new("watch", OptionGroups.Results, "DAYS", "Compare the cases that ended in the last DAYS with earlier ones.",
            run => run.Watch?.ToString(CultureInfo.InvariantCulture),
            (run, text) => run with { Watch = ParseDays(text) }),
        new("deadlines", OptionGroups.Results, "JSON", "Clocks with limits to judge, best given in a settings file.",
            run => run.Deadlines, (run, text) => run with { Deadlines = DeadlineSettings.Normalise(text) }),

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
