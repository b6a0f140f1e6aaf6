using System.CommandLine;
using Gaspd.Cli.Arguments;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;
using Gaspd.LocalHost.Azurite;
using Gaspd.LocalHost.Hosting;
using Gaspd.Reports.Files;

namespace Gaspd.Cli.Commands;

internal static class RunCommand
{
    public static Command Create()
    {
        var log = new LogArgument();
        var output = new Option<string>("--out")
        {
            Description = "The folder for the results.",
            HelpName = "DIR",
            Required = true,
        };
        var command = new Command(
            "run",
            "Sends a log through the whole pipeline, on a storage emulator and a host of its own.") { log, output };
        var flags = new OptionFlags(command, OptionGroups.All);
        command.SetAction((parsed, cancellation) =>
            RunAsync(parsed.GetRequiredValue(log), flags.Read(parsed), parsed.GetRequiredValue(output), cancellation));
        return command;
    }

    private static async Task RunAsync(string path, RunOptions options, string output, CancellationToken cancellation)
    {
        await using FileStream log = LogReader.OpenLog(path);
        var submission = new Submission(ResultFolder.Prepare(output), TimeSpan.FromMilliseconds(150));
        using (submission)
        {
            submission.Announce("Starting Azurite");
            _ = Task.Run(ResultFiles.WarmUp, cancellation);
            await using AzuriteProcess azurite =
                await ThrowawayPipeline.StartStorageAsync(log, options, submission.Announce, cancellation);
            await ThrowawayPipeline.RunAsync(
                azurite,
                (store, token) => submission.UploadAsync(store, LogReader.NameOf(path), log, options.Changed, token),
                submission.FollowAsync,
                cancellation);
        }

        submission.PrintResults();
    }
}
