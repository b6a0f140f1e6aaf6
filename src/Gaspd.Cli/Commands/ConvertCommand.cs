using System.CommandLine;
using Gaspd.Core;
using Gaspd.Core.Models;
using Gaspd.Formats.Models;
using Gaspd.Formats.Pictures;

namespace Gaspd.Cli.Commands;

internal static class ConvertCommand
{
    public static Command Create()
    {
        var file =
            new Argument<string>("MODEL") { Description = "One of our model files, or Entropia's .sdfa or .json." };
        var output = new Argument<string>("OUT")
        {
            Description = "The file to write. Its extension names the format: "
                + $"{string.Join(", ", ModelFormats.All.Select(known => known.Extension))}.",
        };
        var format = new Option<string>("--format")
        {
            HelpName = "NAME",
            Description = $"The format, whatever OUT is called: {string.Join(", ", ModelWriter.Formats)}.",
        };
        var dfg = new Option<bool>("--dfg")
        {
            Description = "First merge the nodes of each activity, which gives a directly-follows graph.",
        };
        var weighting = new Option<string>("--weighting")
        {
            HelpName = "frequency|equal",
            Description = "With --dfg: weigh the merged nodes by frequency, or equally as the paper does. [default: "
                + "frequency]",
        };
        var show = new Option<string>("--show")
        {
            HelpName = "counts|times",
            Description = "What a picture's arcs show: how often they are taken, or how long cases wait. [default: "
                + "counts]",
        };
        var command = new Command("convert", "Writes a model as a picture, or in another tool's format.")
        {
            file, output, format, dfg, weighting, show,
        };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(output);
            ModelFormat target = parsed.GetValue(format) is string name
                ? ModelFormats.Named(name)
                : ModelFormats.OfPath(path);
            DfgWeighting? merge = Merge(parsed.GetValue(dfg), parsed.GetValue(weighting));
            Sdag model = ModelReader.Read(parsed.GetRequiredValue(file));
            (int size, MapMeasure measure) = (model.Size, Measure(parsed.GetValue(show)));
            bool ungrouped = merge is not null && model.HasGroups;
            model = merge is null ? model : model.ToDfg(merge.Value);
            if (measure == MapMeasure.Times && (ungrouped || model.Size < size))
            {
                throw new BadInputException(
                    "--dfg merges arcs, and their medians cannot be merged. Give --dfg or --show times, not both.");
            }

            ModelWriter.WriteFile(path, target.WriteShowing(model, measure));
            foreach (string loss in target.Losses(model).Concat(ungrouped ? [ModelFormat.SpelledOut] : []))
            {
                Console.Error.WriteLine($"Note: {loss}");
            }

            Console.WriteLine($"Wrote {Path.GetFullPath(path)} ({target.Title})");
        });
        return command;
    }

    private static MapMeasure Measure(string? show) => show?.ToLowerInvariant() switch
    {
        null or "counts" => MapMeasure.Counts,
        "times" => MapMeasure.Times,
        _ => throw new BadInputException($"--show must be counts or times, not '{show}'."),
    };

    private static DfgWeighting? Merge(bool dfg, string? weighting) => weighting?.ToLowerInvariant() switch
    {
        null => dfg ? DfgWeighting.Frequency : null,
        _ when !dfg => throw new BadInputException("--weighting says how --dfg merges nodes. Give --dfg too."),
        "frequency" => DfgWeighting.Frequency,
        "equal" or "paper" => DfgWeighting.Equal,
        _ => throw new BadInputException($"--weighting must be frequency or equal, not '{weighting}'."),
    };
}
