namespace Gaspd.Formats.Options;

/// <summary>The groups of options. A command takes those it has a use for.</summary>
[Flags]
internal enum OptionGroups
{
    Log = 1,
    Limits = 2,
    Search = 4,
    Pipeline = 8,

    /// <summary>What adds files to a run's results.</summary>
    Results = 16,

    /// <summary>What chooses cases, and so can be applied to a log that has been read.</summary>
    Filters = 32,

    /// <summary>What every command that reads a log takes.</summary>
    Reading = Log | Filters | Limits,
    All = Reading | Search | Pipeline | Results,
}

/// <summary>One row of the <see cref="OptionTable"/>.</summary>
/// <param name="Name">The flag's name, without its leading hyphens.</param>
/// <param name="Group">The group it belongs to.</param>
/// <param name="ValueName">What stands for its value in help: N, X, COLUMN, or the choices joined by a bar.</param>
/// <param name="Description">One line of help.</param>
/// <param name="Get">Its value as invariant text, or null where it has none.</param>
/// <param name="Set">Gives it a value, or refuses the text.</param>
internal sealed record RunOption(
    string Name,
    OptionGroups Group,
    string ValueName,
    string Description,
    Func<RunOptions, string?> Get,
    Func<RunOptions, string, RunOptions> Set)
{
    /// <summary>The <see cref="ValueName"/> of an option whose flag needs no value.</summary>
    public const string Switch = "true|false";

    /// <summary>Its name in blob metadata.</summary>
    public string Key => KeyOf(Name);

    /// <summary>Its value in a run's id, where that is not what <see cref="Get"/> gives.</summary>
    public Func<RunOptions, string>? Canonical { get; init; }

    public string? Default => Get(RunOptions.Default);

    public static string KeyOf(string name) => name.Replace("-", "").Replace("_", "").Trim().ToLowerInvariant();
}
