using System.Diagnostics;

namespace Gaspd.LocalHost.Azurite;

/// <summary>One version of a package, which npm installs into the user's cache once.</summary>
internal sealed record NpmPackage(string Name, string Version)
{
    /// <summary>Holds <c>node_modules</c> once the package is installed.</summary>
    public string Folder => Path.Combine(UserFolders.Cache, $"{Name}-{Version}");

    /// <summary>Installs it, unless <paramref name="isInstalled"/> says that another process has done so.</summary>
    /// <returns>What npm complained of, or null if all went well.</returns>
    public async Task<string?> InstallAsync(string npm, Func<bool> isInstalled, CancellationToken cancellation)
    {
        Directory.CreateDirectory(UserFolders.Cache);
        await using FileStream turn = await FileLock.WaitAsync(Folder + ".lock", cancellation);
        if (isInstalled())
        {
            return null;
        }

        // Installs beside the cache and renames, so that an install that was cut off is never taken for a whole one.
        string partial = Folder + ".partial";
        foreach (string leftover in new[] { Folder, partial }.Where(Directory.Exists))
        {
            Directory.Delete(leftover, recursive: true);
        }

        Directory.CreateDirectory(partial);
        await File.WriteAllTextAsync(
            Path.Combine(partial, "package.json"),
            $$"""{ "dependencies": { "{{Name}}": "{{Version}}" } }""",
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
            return output[0].Trim();
        }

        Directory.Move(partial, Folder);
        return null;
    }
}
