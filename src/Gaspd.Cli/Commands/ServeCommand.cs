using System.CommandLine;
using Gaspd.Cli.Output;
using Gaspd.Core;
using Gaspd.LocalHost.Azurite;
using Gaspd.LocalHost.Hosting;
using Microsoft.Extensions.Logging;

namespace Gaspd.Cli.Commands;

internal static class ServeCommand
{
    private const int UsualPort = 7171;

    public static Command Create()
    {
        var port = new Option<int?>("--port")
        {
            Description = $"The viewer's port on 127.0.0.1. [default: {UsualPort}, or any that is free]",
            HelpName = "N",
        };
        var data = new Option<string>("--data")
        {
            Description = "The folder in which Azurite keeps the runs. [default: one of the user's]",
            HelpName = "DIR",
        };
        var connection = new Option<string>("--connection")
        {
            Description = "Use this storage, and start no Azurite.",
            HelpName = "STRING",
        };
        var json = new Option<bool>("--json-logs") { Description = "Write the log as one JSON object per line." };
        var command = new Command("serve", "Runs the pipeline with its viewer and HTTP API, until Ctrl-C.")
        {
            port, data, connection, json,
        };
        command.SetAction((parsed, cancellation) => parsed.GetValue(port) is < 0 or > ushort.MaxValue
            ? throw new BadInputException("--port must be from 0 to 65535.")
            : RunAsync(
                parsed.GetValue(port),
                parsed.GetValue(data),
                parsed.GetValue(connection),
                parsed.GetValue(json),
                cancellation));
        return command;
    }

    private static async Task RunAsync(
        int? port, string? data, string? connection, bool json, CancellationToken cancellation)
    {
        if (connection is not null)
        {
            await StorageFaults.ExplainAsync(() =>
                ServeAsync(connection, ConnectionText.WithoutSecrets(connection), port, json, cancellation));
            return;
        }

        data ??= UserFolders.Data;
        await using AzuriteProcess azurite =
            await AzuriteProcess.StartAsync(data, Console.Error.WriteLine, cancellation);
        await Console.Error.WriteLineAsync($"Runs are kept in {Path.GetFullPath(data)}");
        await azurite.RunWhileAliveAsync(
            token => ServeAsync(azurite.ConnectionString, azurite.ConnectionString, port, json, token), cancellation);
    }

    private static async Task ServeAsync(
        string connection, string shown, int? port, bool json, CancellationToken cancellation)
    {
        await using LocalServer host = await LocalServer.StartAsync(
            connection,
            port ?? LoopbackPort.IfFree(UsualPort),
            logging => HostLogging.Configure(logging, LogLevel.Information, json),
            cancellation);
        Console.WriteLine($"Viewer and API: {host.Url}");
        Console.WriteLine($"Connection string: {shown}");
        await Console.Error.WriteLineAsync("Drop a log on the page, or in the container 'logs'. Ctrl-C stops.");
        await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
