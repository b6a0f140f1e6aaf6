using System.CommandLine;
using Azure.Identity;
using Gaspd.Cli.Arguments;
using Gaspd.Cli.Output;
using Gaspd.Core;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Gaspd.Reports.Files;

namespace Gaspd.Cli.Commands;

internal static class SubmitCommand
{
    public static Command Create()
    {
        var log = new LogArgument();
        var connection = new Option<string>("--connection")
        {
            Description = "The connection string of the pipeline's storage.",
            HelpName = "STRING",
        };
        var account = new Option<string>("--account")
        {
            Description = "Or the storage account's name, to sign in with Entra ID.",
            HelpName = "NAME",
        };
        var name = new Option<string>("--name")
        {
            Description = "The blob's path in the container of logs. [default: the file's name]",
            HelpName = "PATH",
        };
        var output =
            new Option<string>("--out") { Description = "The folder to download the results to.", HelpName = "DIR" };
        var command = new Command(
            "submit", "Uploads a log to a running pipeline, local or in Azure, and follows its run.")
        {
            log, connection, account, name, output,
        };
        var flags = new OptionFlags(command, OptionGroups.All);
        command.SetAction((parsed, cancellation) => StorageFaults.ExplainAsync(() => SubmitAsync(
            parsed.GetRequiredValue(log),
            parsed.GetValue(name),
            flags.Given(parsed),
            Connect(parsed.GetValue(connection), parsed.GetValue(account)),
            parsed.GetValue(output),
            cancellation)));
        return command;
    }

    // A managed identity is left out: looking for one probes the network, and people run this command.
    private static StorageAccount Connect(string? connection, string? account) => (connection, account) switch
    {
        (not null, null) => StorageAccount.Connect(connection),
        (null, not null) => StorageAccount.SignIn(account, new ChainedTokenCredential(
            new EnvironmentCredential(),
            new AzureCliCredential(),
            new AzureDeveloperCliCredential(),
            new AzurePowerShellCredential())),
        _ => throw new BadInputException("Give either --connection or --account."),
    };

    private static async Task SubmitAsync(
        string path,
        string? name,
        IReadOnlyCollection<KeyValuePair<string, string>> options,
        StorageAccount account,
        string? output,
        CancellationToken cancellation)
    {
        await using FileStream log = LogReader.OpenLog(path);
        var submission =
            new Submission(output is null ? null : ResultFolder.Prepare(output), TimeSpan.FromSeconds(0.5));
        var store = new RunStore(account);
        Run run;
        using (submission)
        {
            submission.Announce("Connecting to storage");
            run = await submission.UploadAsync(store, name ?? LogReader.NameOf(path), log, options, cancellation);
            await submission.FollowAsync(store, run, cancellation);
        }

        submission.PrintResults();
        Console.WriteLine(
            $"Run {run.Id} is in storage under {StorageNames.ResultsContainer}/{ResultBlobs.FolderOf(run)}");
    }
}
