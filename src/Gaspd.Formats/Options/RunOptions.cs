using Gaspd.Core;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Readers;

namespace Gaspd.Formats.Options;

/// <summary>Everything that a user may set for a run.</summary>
internal sealed record RunOptions(LogOptions Log, SearchSettings Search, int TriplesPerActivity)
{
    private const int MaxTriplesPerActivity = 100_000;

    public static RunOptions Default { get; } = new(new LogOptions(), new SearchSettings(), 1);

    /// <summary>Whether case ids are kept, and the results hold a row for each case.</summary>
    public bool Cases { get; init; }

    /// <summary>The days at the end of the log whose cases are compared with earlier ones.</summary>
    public int? Watch { get; init; }

    /// <summary>The JSON that <see cref="DeadlineSettings"/> reads. Null without any deadline.</summary>
    public string? Deadlines { get; init; }

    /// <summary>How the run's log is read.</summary>
    public LogOptions Reading => Log with { KeepCaseIds = Cases, AnonymousErrors = !Cases };

    /// <summary>
    /// Canonical text of what decides the result. Limits and batching do not. An option without a value is left out,
    /// so that adding one to the table changes no stored run's id.
    /// </summary>
    public string Identity => string.Join('&', OptionTable.All
        .Where(option => option.Group is not (OptionGroups.Limits or OptionGroups.Pipeline))
        .Where(option => option.Get(this) is not null)
        .Select(option => $"{option.Key}={Uri.EscapeDataString((option.Canonical ?? option.Get)(this)!)}"));

    /// <summary>The options that differ from their defaults, by flag name.</summary>
    public IReadOnlyDictionary<string, string> Changed => OptionTable.All
        .Where(option => option.Get(this) is string value && value != option.Default)
        .ToDictionary(option => option.Name, option => option.Get(this)!);

    /// <summary>The defaults, overridden by each source in turn.</summary>
    /// <inheritdoc cref="Override" path="/exception"/>
    public static RunOptions Parse(params IEnumerable<IEnumerable<KeyValuePair<string, string>>> sources) =>
        Default.Override(sources);

    /// <inheritdoc cref="Parse(IEnumerable{IEnumerable{KeyValuePair{string, string}}})"/>
    public static RunOptions Parse(IEnumerable<KeyValuePair<string, string>> values) => Default.Override(values);

    /// <summary>
    /// These options, overridden by each source in turn. Names come in any letter case, with or without hyphens, and an
    /// empty value restores the default.
    /// </summary>
    /// <exception cref="BadInputException">
    /// An option is unknown, given twice in one source, or out of range. The message names it.
    /// </exception>
    public RunOptions Override(params IEnumerable<IEnumerable<KeyValuePair<string, string>>> sources)
    {
        RunOptions options = sources.Aggregate(this, (earlier, values) => earlier.Apply(values));
        options.Search.Validate();
        options.Log.Validate();
        int batch = options.TriplesPerActivity;
        return batch is >= 1 and <= MaxTriplesPerActivity
            ? options
            : throw new BadInputException(FormattableString.Invariant(
                $"--triples-per-activity must be from 1 to {MaxTriplesPerActivity}, not {batch}."));
    }

    private RunOptions Apply(IEnumerable<KeyValuePair<string, string>> values)
    {
        RunOptions options = this;
        Dictionary<string, string> given = [];
        foreach ((string name, string value) in values)
        {
            RunOption option = OptionTable.Find(name) ?? throw new BadInputException(
                $"Unknown option {Wording.Quote(name)}. "
                + Wording.Suggest(name, OptionTable.All.Select(known => known.Name))
                + $"The options are: {string.Join(", ", OptionTable.All.Select(known => known.Name))}.");
            options = given.TryAdd(option.Name, value)
                ? option.Set(options, value.Length == 0 ? option.Default ?? "" : value)
                : throw new BadInputException($"--{option.Name} is given twice.");
        }

        // Both say what names an activity, so either one overrides the other from an earlier source.
        return (given.GetValueOrDefault("activity", "").Length, given.GetValueOrDefault("classifier", "").Length) switch
        {
            ( > 0, 0) => options with { Log = options.Log with { Classifier = null } },
            (0, > 0) => options with { Log = options.Log with { Activity = null } },
            _ => options,
        };
    }
}
