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
        var package = new NpmPackage("azurite", PinnedVersion);
        string cache = package.Folder;
        if ((FindScript(cache) ?? GlobalFolders().Select(FindScript).FirstOrDefault(script => script is not null))
            is string found)
        {
            return new(node, found);
        }

        report($"Installing Azurite {PinnedVersion} into {cache}, once only");
        string npm = FindOnPath("npm")
            ?? throw new InvalidOperationException(
                $"npm is not on the PATH, and is needed to install Azurite. {Alternative}");
        if (await package.InstallAsync(npm, () => FindScript(cache) is not null, cancellation) is string complaint)
        {
            throw new InvalidOperationException(
                $"npm could not install Azurite. {Alternative}{Environment.NewLine}{complaint}");
        }

        return new(
            node,
            FindScript(cache) ?? throw new InvalidOperationException($"npm left no Azurite in {cache}. {Alternative}"));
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

    public static string? FindOnPath(string command)
    {
        string[] names = OperatingSystem.IsWindows() ? [command + ".exe", command + ".cmd"] : [command];
        return (Environment.GetEnvironmentVariable("PATH") ?? "").Split(
            Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(folder => names.Select(name => Path.GetFullPath(Path.Combine(folder.Trim('"'), name))))
            .FirstOrDefault(File.Exists);
    }
}
