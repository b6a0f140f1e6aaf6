using System.CommandLine;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;

namespace Gaspd.Cli.Arguments;

/// <summary>The rows of the <see cref="OptionTable"/> as the flags of one command, and <c>--settings</c>.</summary>
internal sealed class OptionFlags
{
    private readonly List<(string Name, Option Flag)> flags = [];
    private readonly Option<string> settings = new("--settings")
    {
        HelpName = "FILE",
        Description = "A JSON file of options, like a folder's gaspd.json. Flags win over it.",
    };

    // The log of a command that makes a run. If it is a folder, its gaspd.json counts, as it does in storage.
    private readonly LogArgument? runLog;

    /// <summary>Adds the flags of some groups to a command.</summary>
    public OptionFlags(Command command, OptionGroups groups)
    {
        runLog = groups == OptionGroups.All ? command.Arguments.OfType<LogArgument>().Single() : null;
        command.Options.Add(settings);
        foreach (RunOption option in OptionTable.All.Where(option => groups.HasFlag(option.Group)))
        {
            Option flag = option.ValueName == RunOption.Switch
                ? new Option<bool>($"--{option.Name}")
                : new Option<string>($"--{option.Name}") { HelpName = option.ValueName };
            flag.Description =
                option.Default is string value ? $"{option.Description} [default: {value}]" : option.Description;
            command.Options.Add(flag);
            flags.Add((option.Name, flag));
        }
    }

    /// <exception cref="Core.BadInputException">A value is malformed or out of range.</exception>
    public RunOptions Read(ParseResult parsed) => RunOptions.Parse(Sources(parsed));

    /// <summary>The options that the user gave, by flag name, even where they equal the defaults.</summary>
    /// <exception cref="Core.BadInputException">A value is malformed or out of range.</exception>
    public IReadOnlyDictionary<string, string> Given(ParseResult parsed)
    {
        IEnumerable<KeyValuePair<string, string>>[] sources = Sources(parsed);
        var options = RunOptions.Parse(sources);
        return sources.SelectMany(source => source).Select(entry => OptionTable.Find(entry.Key)!).Distinct()
            .ToDictionary(option => option.Name, option => option.Get(options) ?? "");
    }

    private IEnumerable<KeyValuePair<string, string>>[] Sources(ParseResult parsed) =>
    [
        (parsed.GetValue(settings) ?? FindFolderSettings(parsed)) is string path ? ReadSettings(path) : [],
        flags.Where(entry => parsed.GetResult(entry.Flag) is { Implicit: false }).Select(entry =>
            KeyValuePair.Create(entry.Name, $"{parsed.GetResult(entry.Flag)!.GetValueOrDefault<object>()}")),
    ];

    private string? FindFolderSettings(ParseResult parsed)
    {
        string? path = runLog is null ? null : Path.Combine(parsed.GetRequiredValue(runLog), FileNames.Settings);
        if (!File.Exists(path))
        {
            return null;
        }

        Console.Error.WriteLine($"Note: The options of '{path}' apply. To use others, give --settings.");
        return path;
    }

    private static IReadOnlyList<KeyValuePair<string, string>> ReadSettings(string path)
    {
        using FileStream file = LogReader.Open(path);
        return SettingsFile.Parse(file, path).Values;
    }
}
