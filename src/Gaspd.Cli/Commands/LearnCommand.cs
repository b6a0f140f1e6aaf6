using System.CommandLine;
using System.Globalization;
using Gaspd.Cli.Arguments;
using Gaspd.Core;
using Gaspd.Core.Learning;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Formats.Models;
using Gaspd.Formats.Options;

namespace Gaspd.Cli.Commands;

internal static class LearnCommand
{
    // Arcs can number the square of the transitions, so a small omega on a large log could fill the memory.
    private const int MaxModelSize = 2_000_000;

    public static Command Create()
    {
        var log = new LogArgument();
        Option<string> omega = Required("--omega", "W", "How far two states may differ and still be merged: above 0.");
        Option<string> t = Required("--t", "T", "The fewest arrivals at a state that is examined for merging.");
        Option<string> f = Required("--f", "F", "The share of cases that the filter keeps: 0 to 1.");
        Option<string> output =
            Required("--out", "FILE", "The model file. Its extension names the format; JSON by default.");
        var shallow =
            new Option<bool>("--shallow") { Description = "Compare two states alone, without their successors." };
        var command =
            new Command("learn", "Runs ALERGIA once, and writes its model.") { log, omega, t, f, shallow, output };
        var flags = new OptionFlags(command, OptionGroups.Reading);
        command.SetAction(parsed =>
        {
            var triple = new Triple(
                Number(parsed, omega, value => value > 0, "above 0"),
                Number(parsed, t, value => value >= 0, "from 0 up"),
                Number(parsed, f, value => value is >= 0 and <= 1, "from 0 to 1"),
                parsed.GetValue(shallow));
            Learn(
                log.Read(parsed, flags.Read(parsed).Log, CancellationToken.None).Log,
                triple,
                parsed.GetRequiredValue(output));
        });
        return command;
    }

    private static void Learn(EventLog log, Triple triple, string path)
    {
        Sdfa? automaton = new Alergia(new PrefixTree(log)).Learn(triple, MaxModelSize);
        if (automaton is null || automaton.SdagSize(NodeRule.PerTransition) > MaxModelSize)
        {
            throw new BadInputException(
                $"The model's size would be above {MaxModelSize}. Raise --omega, or lower --t or --f.");
        }

        Sdag model = automaton.ToSdag(NodeRule.PerTransition, log.Activities, log.CaseCount);
        ModelWriter.Write(
            new LogReplay(log).Count(model, MapKind.Strict),
            path,
            (ModelFormats.FindByExtension(path) ?? ModelFormats.Json).Name);
        Console.WriteLine(ScoreCommand.Describe(model, EntropicRelevance.Of(model, log)));
    }

    private static Option<string> Required(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description, Required = true };

    // Option<double> would read by the user's locale.
    private static double Number(ParseResult parsed, Option<string> option, Func<double, bool> inRange, string range)
    {
        string text = parsed.GetRequiredValue(option);
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value) && inRange(value)
            ? value
            : throw new BadInputException($"{option.Name} must be a number {range}, not '{text}'.");
    }
}
