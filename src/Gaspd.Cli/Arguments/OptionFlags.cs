using System.CommandLine;
using Gaspd.Formats.Options;

namespace Gaspd.Cli.Arguments;

/// <summary>The rows of the <see cref="OptionTable"/> as the flags of one command.</summary>
internal sealed class OptionFlags
{
    private readonly List<(string Name, Option<string> Flag)> flags = [];

    /// <summary>Adds the flags of some groups to a command.</summary>
    public OptionFlags(Command command, OptionGroups groups)
    {
        foreach (RunOption option in OptionTable.All.Where(option => groups.HasFlag(option.Group)))
        {
            var flag = new Option<string>($"--{option.Name}")
            {
                HelpName = option.ValueName,
                Description = option.Default is string value
                    ? $"{option.Description} [default: {value}]"
                    : option.Description,
            };
            command.Options.Add(flag);
            flags.Add((option.Name, flag));
        }
    }

    /// <exception cref="Core.BadInputException">A value is malformed or out of range.</exception>
    public RunOptions Read(ParseResult parsed) => RunOptions.Parse(flags
        .Where(entry => parsed.GetResult(entry.Flag) is not null)
        .Select(entry => KeyValuePair.Create(entry.Name, parsed.GetRequiredValue(entry.Flag))));
}
