using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Gaspd.Core;

namespace Gaspd.LocalHost.Azurite;

/// <summary>The folder of one Azurite's data. Two at once would overwrite each other's, so it is locked.</summary>
internal sealed class AzuriteFolder : IDisposable
{
    private readonly FileStream? folderLock;

    private AzuriteFolder(string path, FileStream? folderLock) => (Path, this.folderLock) = (path, folderLock);

    public string Path { get; }

    /// <summary>Whether the folder goes when Azurite stops.</summary>
    public bool IsThrowaway => folderLock is null;

    /// <summary>Holds Azurite's process id for as long as it lives.</summary>
    public string PidFile => PathOf("azurite.pid");

    /// <summary>The ports used last, so that a connection string stays valid across restarts.</summary>
    public AzuritePorts Ports
    {
        get =>
            File.Exists(PathOf("ports.json"))
                ? JsonSerializer.Deserialize<AzuritePorts>(File.ReadAllText(PathOf("ports.json")))!
                : AzuritePorts.Any;
        set => File.WriteAllText(PathOf("ports.json"), JsonSerializer.Serialize(value));
    }

    public static AzuriteFolder Throwaway() => new(Directory.CreateTempSubdirectory("gaspd-").FullName, null);

    /// <exception cref="BadInputException">The folder cannot be made, or is in use.</exception>
    public static async Task<AzuriteFolder> OpenAsync(string path, CancellationToken cancellation)
    {
        AzuriteFolder folder;
        try
        {
            string full = Directory.CreateDirectory(path).FullName;
            folder = new(
                full,
                FileLock.TryTake(System.IO.Path.Combine(full, "gaspd.lock")) ?? throw new BadInputException(
                    $"Another gaspd is using '{path}'. To join it, give its connection string as --connection; else "
                    + $"give another --data folder."));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"Cannot use '{path}' as the --data folder: {error.Message}", error);
        }

        // The Azurite of a host that was killed a moment ago may still be saving.
        for (int tenths = 0; tenths < 150 && folder.IsAzuriteRunning(); tenths++)
        {
            await Task.Delay(TimeSpan.FromSeconds(0.1), cancellation);
        }

        return folder;
    }

    public string WriteTether()
    {
        using Stream script = typeof(AzuriteFolder).Assembly.GetManifestResourceStream("tether.js")!;
        using FileStream file = File.Create(PathOf("tether.cjs"));
        script.CopyTo(file);
        return file.Name;
    }

    public void Dispose()
    {
        folderLock?.Dispose();
        if (IsThrowaway && Directory.Exists(Path))
        {
            Directory.Delete(Path, recursive: true);
        }
    }

    private string PathOf(string name) => System.IO.Path.Combine(Path, name);

    private bool IsAzuriteRunning()
    {
        try
        {
            using var process =
                Process.GetProcessById(int.Parse(File.ReadAllText(PidFile), CultureInfo.InvariantCulture));
            return !process.HasExited;
        }
        catch (Exception error)
            when (error is IOException or ArgumentException or FormatException or System.ComponentModel.Win32Exception)
        {
            return false;
        }
    }
}
