using System.CommandLine;
using Gaspd.Cli.Arguments;
using Gaspd.Cli.Output;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;
using Gaspd.LocalHost.Azurite;
using Gaspd.LocalHost.Hosting;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Gaspd.Reports.Files;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Gaspd.Cli.Commands;

internal static class RunCommand
{
    // Past these, Azurite keeps its data on disk, so that its memory grows with neither the log nor the results.
    private const long LargestLogInMemory = 32 << 20;
    private const int LargestModelInMemory = 250;

    public static Command Create()
    {
        var log = new LogArgument();
        var output = new Option<string>("--out")
        {
            Description = "The folder for the results.", HelpName = "DIR", Required = true,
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
        await using FileStream log = LogReader.Open(path);
        var folder = ResultFolder.Prepare(output);
        IReadOnlyList<LogWarning> warnings = [];
        using (var line = new ProgressLine())
        {
            line.Announce("Starting Azurite");
            bool inMemory =
                log.CanSeek && log.Length <= LargestLogInMemory && options.Search.MaxSize <= LargestModelInMemory;
            await using AzuriteProcess azurite =
                await AzuriteProcess.StartThrowawayAsync(inMemory, line.Announce, cancellation);
            await azurite.RunWhileAliveAsync(
                async token =>
                {
                    var store = new RunStore(StorageAccount.Connect(azurite.ConnectionString));
                    var submission = new Submission(store, line, TimeSpan.FromMilliseconds(150));
                    await store.Account.PrepareAsync(token);

                    // The upload comes first, so that the trigger finds it in its first scan.
                    Run run = await submission.UploadAsync(Path.GetFileName(path), log, options, token);
                    using IHost host = BuildHost(azurite.ConnectionString, store);
                    try
                    {
                        await host.StartAsync(token);
                        run = await submission.FollowAsync(run, token);
                        await submission.DownloadAsync(run, folder, token);
                        warnings = await submission.ReadWarningsAsync(run, token);
                    }
                    finally
                    {
                        // The storage is thrown away, so there is no need to wait while the host hands back its leases.
                        await host.StopAsync(new CancellationToken(canceled: true))
                            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                    }
                },
                cancellation);
        }

        LogArgument.Tell(warnings);
        FrontTable.Print(folder.Path);
    }

    private static IHost BuildHost(string connection, RunStore store)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        builder.AddPipeline(connection, store)
            .AddLogging(logging => HostLogging.Configure(logging, LogLevel.Error, json: false));
        return builder.Build();
    }
}
