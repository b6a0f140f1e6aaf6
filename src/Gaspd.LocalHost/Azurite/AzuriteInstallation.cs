using System.Diagnostics;
using System.Text.Json;

namespace Gaspd.LocalHost.Azurite;

/// <summary>Node.js, and the script that starts Azurite.</summary>
internal sealed record AzuriteInstallation(string Node, string Script)
{
    /// <summary>The version that is installed, and the oldest that is used if found.</summary>
    public const string PinnedVersion = "3.35.0";

    private const string Alternative = "'gaspd discover' gives the same results without it.";

    /// <summary>
    /// Takes Azurite from the user's cache, or else from the PATH, or else installs it into that cache.
    /// </summary>
    public static async Task<AzuriteInstallation> FindOrInstallAsync(
        Action<string> report, CancellationToken cancellation)
    {
        string node = FindOnPath("node") ?? throw new InvalidOperationException(
            $"Node.js is not on the PATH. Azurite, the local storage emulator, needs it: "
            + $"install version 20 or later from https://nodejs.org. {Alternative}");
        string cache = Path.Combine(UserFolders.Cache, $"azurite-{PinnedVersion}");
        if ((FindScript(cache) ?? GlobalFolders().Select(FindScript).FirstOrDefault(script => script is not null))
            is string found)
        {
            return new(node, found);
        }

        report($"Installing Azurite {PinnedVersion} into {cache}, once only");
        Directory.CreateDirectory(UserFolders.Cache);
        await using FileStream turn = await FileLock.WaitAsync(cache + ".lock", cancellation);
        if (FindScript(cache) is null)
        {
            await InstallAsync(cache, cancellation);
        }

        return new(
            node,
            FindScript(cache) ?? throw new InvalidOperationException($"npm left no Azurite in {cache}. {Alternative}"));
    }

    // Installs beside the cache and renames, so that an install that was cut off is never taken for a whole one.
    private static async Task InstallAsync(string cache, CancellationToken cancellation)
    {
        string npm = FindOnPath("npm")
            ?? throw new InvalidOperationException(
                $"npm is not on the PATH, and is needed to install Azurite. {Alternative}");
        string partial = cache + ".partial";
        foreach (string leftover in new[] { cache, partial }.Where(Directory.Exists))
        {
            Directory.Delete(leftover, recursive: true);
        }

        Directory.CreateDirectory(partial);
        await File.WriteAllTextAsync(
            Path.Combine(partial, "package.json"),
            $$"""{ "dependencies": { "azurite": "{{PinnedVersion}}" } }""",
            cancellation);
        using Process install = Process.Start(
            new ProcessStartInfo(npm, ["install", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"])
            {
                WorkingDirectory = partial,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        await using CancellationTokenRegistration stop =
            cancellation.Register(() => install.Kill(entireProcessTree: true));
        string[] output = await Task.WhenAll(
            install.StandardError.ReadToEndAsync(cancellation), install.StandardOutput.ReadToEndAsync(cancellation));
        await install.WaitForExitAsync(cancellation);
        if (install.ExitCode != 0)
        {
            throw new InvalidOperationException(
                $"npm could not install Azurite. {Alternative}{Environment.NewLine}{output[0].Trim()}");
        }

        Directory.Move(partial, cache);
    }

    private static string? FindScript(string folder)
    {
        string package = Path.Combine(folder, "node_modules", "azurite");
        string script = Path.Combine(package, "dist", "src", "azurite.js");
        if (!File.Exists(script))
        {
            return null;
        }

        using var manifest = JsonDocument.Parse(File.ReadAllBytes(Path.Combine(package, "package.json")));
        return Version.TryParse(manifest.RootElement.GetProperty("version").GetString(), out Version? version)
            && version.Major == 3 && version >= Version.Parse(PinnedVersion) ? Path.GetFullPath(script) : null;
    }

    // npm puts a command beside node_modules on Windows, in bin beside lib/node_modules elsewhere, and in
    // node_modules/.bin in a project.
    private static string[] GlobalFolders() => Path.GetDirectoryName(FindOnPath("azurite")) is string bin
        ? [bin, Path.Combine(bin, "..", "lib"), Path.Combine(bin, "..", "..")]
        : [];

    private static string? FindOnPath(string command)
    {
        string[] names = OperatingSystem.IsWindows() ? [command + ".exe", command + ".cmd"] : [command];
        return (Environment.GetEnvironmentVariable("PATH") ?? "").Split(
            Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(folder => names.Select(name => Path.GetFullPath(Path.Combine(folder.Trim('"'), name))))
            .FirstOrDefault(File.Exists);
    }
}
