using System.CommandLine;
using Gaspd.Cli.Arguments;
using Gaspd.Cli.Output;
using Gaspd.Core;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;
using Gaspd.Reports.Files;
using Gaspd.Reports.Results;

namespace Gaspd.Cli.Commands;

internal static class CompareCommand
{
    public static Command Create()
    {
        var before = new Argument<string>("BEFORE") { Description = "The earlier log: a file or a folder." };
        var after = new Argument<string>("AFTER") { Description = "The later log." };
        var output = new Option<string>("--out")
        {
            Description = "The folder for the results.",
            HelpName = "DIR",
            Required = true,
        };
        var command = new Command("compare", "Finds what has changed between two logs.") { before, after, output };
        var flags = new OptionFlags(command, OptionGroups.Reading);
        command.SetAction((parsed, cancellation) => Task.Run(
            () => Compare(
                parsed.GetRequiredValue(before),
                parsed.GetRequiredValue(after),
                flags.Read(parsed).Log,
                parsed.GetRequiredValue(output),
                cancellation),
            cancellation));
        return command;
    }

    private static void Compare(
        string before, string after, LogOptions options, string output, CancellationToken cancellation)
    {
        (LogFile first, LogFile second) = (Read(before, options, cancellation), Read(after, options, cancellation));
        var folder = ResultFolder.Prepare(output);
        foreach ((string path, byte[] content) in ComparisonFiles.Of(first, second, cancellation))
        {
            File.WriteAllBytes(folder.Place(path), content);
        }

        ChangeList.Print(folder.Place(ResultPaths.Changes), Console.Out);
        Console.WriteLine($"To see the map, open {folder.Place(ResultPaths.Report)}");
    }

    // With two logs, every message must say which one it is about.
    private static LogFile Read(string path, LogOptions options, CancellationToken cancellation)
    {
        try
        {
            LogFile file = LogReader.Read(path, options, cancellation);
            LogArgument.Tell(
                file.Reading.Warnings.Select(warning => warning with { Message = $"{file.Name}: {warning.Message}" }));
            return file;
        }
        catch (BadInputException error)
        {
            throw new BadInputException($"{path}: {error.Message}", error);
        }
    }
}
