using System.Globalization;
using System.Numerics;
using Gaspd.Core;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Options;

/// <summary>Makes the rows of the option table: how each kind of value is parsed and written.</summary>
internal static class OptionKinds
{
    private const int MaxDays = 36_500;

    public static bool ParseSwitch(string name, string text) => text.Trim().ToLowerInvariant() switch
    {
        "true" or "yes" or "on" or "1" => true,
        "false" or "no" or "off" or "0" or "" => false,
        _ => throw new BadInputException($"{name} must be true or false, not {Wording.Quote(text)}."),
    };

    public static int? ParseDays(string text) =>
        text.Length == 0 ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out int days) && days is >= 1 and <= MaxDays ? days
        : throw new BadInputException(
            $"--watch must be a whole number of days from 1 to {MaxDays}, not {Wording.Quote(text)}.");

    // One instant has several spellings, and a run's id must not depend on which was used.
    public static RunOption Date(
        string name, string help, Func<LogOptions, FilterDate?> get, Func<LogOptions, FilterDate?, LogOptions> set) =>
        Filter(
            name,
            "DATE",
            help,
            log => get(log)?.ToString(),
            (log, text) => set(log, text is null ? null : FilterDate.Parse(name, text))) with
        {
            Canonical = run => Wording.Instant(get(run.Log)!.Value.ToInstant(run.Log.Calendar().Zone)),
        };

    public static RunOption Filter(
        string name,
        string value,
        string help,
        Func<LogOptions, string?> get,
        Func<LogOptions, string?, LogOptions> set) =>
        Log(name, value, help, get, set) with { Group = OptionGroups.Filters };

    // A form sends an empty value for a field that was left alone.
    public static RunOption Log(
        string name,
        string value,
        string help,
        Func<LogOptions, string?> get,
        Func<LogOptions, string?, LogOptions> set) =>
        new(
            name,
            OptionGroups.Log,
            value,
            help,
            run => get(run.Log),
            (run, text) => run with { Log = set(run.Log, text.Length == 0 ? null : text) });

    public static RunOption Limit<T>(
        string name, string help, Func<LogLimits, T> get, Func<LogLimits, T, LogLimits> set)
        where T : struct, INumber<T> =>
        Number(name, OptionGroups.Limits, help, run => get(run.Log.Limits),
            (run, value) => run with { Log = run.Log with { Limits = set(run.Log.Limits, value) } });

    public static RunOption Search<T>(
        string name, string help, Func<SearchSettings, T> get, Func<SearchSettings, T, SearchSettings> set)
        where T : struct, INumber<T> =>
        Number(
            name,
            OptionGroups.Search,
            help,
            run => get(run.Search),
            (run, value) => run with { Search = set(run.Search, value) });

    public static RunOption Number<T>(
        string name, OptionGroups group, string help, Func<RunOptions, T> get, Func<RunOptions, T, RunOptions> set)
        where T : struct, INumber<T>
    {
        bool whole = typeof(T) != typeof(double);
        return new(
            name,
            group,
            whole ? "N" : "X",
            help,
            run => get(run).ToString(null, CultureInfo.InvariantCulture),
            (run, text) =>
                T.TryParse(
                    text, whole ? NumberStyles.Integer : NumberStyles.Float, CultureInfo.InvariantCulture, out T value)
                    ? set(run, value)
                    : throw new BadInputException(
                        $"--{name} must be {(whole ? "a whole number in its range" : "a number such as 0.5")}, "
                        + $"not '{text}'."));
    }

    public static RunOption Choice<T>(
        string name, string help, Func<SearchSettings, T> get, Func<SearchSettings, T, SearchSettings> set)
        where T : struct, Enum
    {
        string[] choices = Array.ConvertAll(Enum.GetNames<T>(), choice => choice.ToLowerInvariant());
        return new(
            name,
            OptionGroups.Search,
            string.Join('|', choices),
            help,
            run => get(run.Search).ToString().ToLowerInvariant(),
            (run, text) =>
                choices.Contains(text.Trim(), StringComparer.OrdinalIgnoreCase)
                    ? run with { Search = set(run.Search, Enum.Parse<T>(text, ignoreCase: true)) }
                    : throw new BadInputException($"--{name} must be {string.Join(" or ", choices)}, not '{text}'."));
    }
}
