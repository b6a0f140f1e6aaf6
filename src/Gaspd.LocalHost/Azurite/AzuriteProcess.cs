using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Gaspd.LocalHost.Azurite;

/// <summary>An Azurite on loopback that never outlives this process: see tether.js.</summary>
internal sealed partial class AzuriteProcess : IAsyncDisposable
{
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(16);

    private readonly Process process;
    private readonly AzuriteFolder folder;
    private readonly Task<string> errors;

    private AzuriteProcess(Process process, AzuriteFolder folder) =>
        (this.process, this.folder, errors) = (process, folder, process.StandardError.ReadToEndAsync());

    public AzuritePorts Ports { get; private set; } = AzuritePorts.Any;

    public string ConnectionString => Ports.ConnectionString;

    /// <summary>Starts an Azurite that keeps its data in a folder across restarts.</summary>
    public static async Task<AzuriteProcess> StartAsync(
        string data, Action<string> report, CancellationToken cancellation)
    {
        AzuriteInstallation installation = await AzuriteInstallation.FindOrInstallAsync(report, cancellation);
        return await StartAsync(
            installation, await AzuriteFolder.OpenAsync(data, cancellation), inMemory: false, cancellation);
    }

    /// <summary>Starts an Azurite whose data goes when it stops. It is quicker in memory than on disk.</summary>
    public static async Task<AzuriteProcess> StartThrowawayAsync(
        bool inMemory, Action<string> report, CancellationToken cancellation) =>
        await StartAsync(
            await AzuriteInstallation.FindOrInstallAsync(report, cancellation),
            AzuriteFolder.Throwaway(),
            inMemory,
            cancellation);

    /// <summary>Runs work that needs this storage, and cancels it should Azurite stop.</summary>
    public async Task RunWhileAliveAsync(Func<CancellationToken, Task> work, CancellationToken cancellation)
    {
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Task working = work(abandon.Token);
        if (await Task.WhenAny(working, process.WaitForExitAsync(CancellationToken.None)) != working
            && !cancellation.IsCancellationRequested)
        {
            await abandon.CancelAsync();
            await working.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw new InvalidOperationException($"Azurite stopped unexpectedly. {await errors}".Trim());
        }

        await working;
    }

    public async ValueTask DisposeAsync()
    {
        process.StandardInput.Close();
        using var timeout = new CancellationTokenSource(StopTimeout);
        await process.WaitForExitAsync(timeout.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        process.Kill(entireProcessTree: true);
        await process.WaitForExitAsync();
        process.Dispose();
        folder.Dispose();
    }

    private static async Task<AzuriteProcess> StartAsync(
        AzuriteInstallation installation, AzuriteFolder folder, bool inMemory, CancellationToken cancellation)
    {
        AzuritePorts ports = folder.Ports.WhereFree();
        string[] arguments =
        [
            folder.WriteTether(), installation.Script,
            "--blobHost", "127.0.0.1", "--blobPort", Text(ports.Blob),
            "--queueHost", "127.0.0.1", "--queuePort", Text(ports.Queue),
            "--tableHost", "127.0.0.1", "--tablePort", Text(ports.Table),
            .. inMemory ? ["--inMemoryPersistence"] : new[] { "--location", folder.Path },
            "--silent", "--skipApiVersionCheck", "--disableTelemetry",
        ];
        var start = new ProcessStartInfo(installation.Node, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["GASPD_AZURITE_PID_FILE"] = folder.PidFile,
                ["GASPD_AZURITE_THROWAWAY"] = folder.IsThrowaway ? folder.Path : "",
            },
        };

        // Settings that a user keeps for an Azurite of their own.
        start.Environment.Remove("AZURITE_ACCOUNTS");
        start.Environment.Remove("AZURITE_DB");

        var azurite = new AzuriteProcess(Process.Start(start)!, folder);
        try
        {
            folder.Ports = azurite.Ports = await azurite.ReadPortsAsync(cancellation);
            return azurite;
        }
        catch
        {
            await azurite.DisposeAsync();
            throw;
        }

        static string Text(int port) => port.ToString(CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"^Azurite (\w+) service is successfully listening at .*:([0-9]+)$")]
    private static partial Regex Listening();

    private async Task<AzuritePorts> ReadPortsAsync(CancellationToken cancellation)
    {
        Dictionary<string, int> ports = [];
        while (await process.StandardOutput.ReadLineAsync(cancellation) is string line)
        {
            if (Listening().Match(line) is { Success: true } match)
            {
                ports[match.Groups[1].Value] = int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture);
            }

            if (ports.Count == 3)
            {
                _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null, CancellationToken.None);
                return new AzuritePorts(ports["Blob"], ports["Queue"], ports["Table"]);
            }
        }

        cancellation.ThrowIfCancellationRequested();
        throw new InvalidOperationException(
            $"Azurite did not start. It needs Node.js 20 or later, and said: {await errors}".Trim());
    }
}
