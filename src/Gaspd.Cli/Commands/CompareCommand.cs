using System.CommandLine;
using Gaspd.Cli.Arguments;
using Gaspd.Cli.Output;
using Gaspd.Core;
using Gaspd.Formats;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Comparing;
using Gaspd.Formats.Logs.Readers;
using Gaspd.Formats.Options;
using Gaspd.Reports.Files;
using Gaspd.Reports.Results;

namespace Gaspd.Cli.Commands;

internal static class CompareCommand
{
    public static Command Create()
    {
        var before = new Argument<string>("BEFORE")
        {
            Description = "The earlier log, or with --rest the only one: a file or a folder.",
        };
        var after = new Argument<string?>("AFTER") { Description = "The later log.", Arity = ArgumentArity.ZeroOrOne };
        var rest = new Option<bool>("--rest")
        {
            Description = "Compares the cases of one log that pass the filters with all its other cases.",
        };
        var output = new Option<string>("--out")
        {
            Description = "The folder for the results. Without it they are only printed.",
            HelpName = "DIR",
        };
        var command = new Command("compare", "Finds how two logs differ, or some cases of one log from the rest.")
        {
            before, after, rest, output,
        };
        var flags = new OptionFlags(command, OptionGroups.Reading);
        command.SetAction((parsed, cancellation) => Task.Run(
            () => Publish(
                Compare(
                    parsed.GetRequiredValue(before),
                    parsed.GetValue(after),
                    parsed.GetValue(rest),
                    flags.Read(parsed).Log with { AttributeScope = AttributeScope.All },
                    cancellation),
                parsed.GetValue(output),
                cancellation),
            cancellation));
        return command;
    }

    private static FileComparison Compare(
        string before, string? after, bool rest, LogOptions options, CancellationToken cancellation) =>
        (after, rest) switch
        {
            // A mistyped option would otherwise pass for the second log.
            (['-', '-', ..], _) when !Path.Exists(after) =>
                throw new BadInputException($"Unknown option '{after}'. See 'gaspd compare --help'."),
            (null, true) =>
                FileComparison.AgainstRest(LogReader.ReadTable(before, options, cancellation), options, cancellation),
            (not null, false) => FileComparison.Of(
                Read(before, options, cancellation), Read(after, options, cancellation), options, cancellation),
            _ => throw new BadInputException("compare takes two logs, or one log with --rest and a filter."),
        };

    // With two logs, every message must say which one it is about.
    private static CaseFile Read(string path, LogOptions options, CancellationToken cancellation)
    {
        try
        {
            return LogReader.ReadTable(path, options, cancellation);
        }
        catch (BadInputException error)
        {
            throw new BadInputException($"{path}: {error.Message}", error);
        }
    }

    private static void Publish(FileComparison found, string? output, CancellationToken cancellation)
    {
        LogArgument.Tell(found.Notices.Select(notice => new LogWarning(Wording.OneLine(notice, int.MaxValue), 1)));
        ResultFolder? folder = output is null ? null : ResultFolder.Prepare(output);
        ChangeList.Print(ChangesJson.Write(found.Comparison), Console.Out);
        if (folder is not null)
        {
            foreach ((string path, byte[] content) in ComparisonFiles.Of(found, cancellation))
            {
                File.WriteAllBytes(folder.Place(path), content);
            }

            Console.WriteLine($"To see the map, open {folder.Place(ResultPaths.Report)}");
        }
    }
}
