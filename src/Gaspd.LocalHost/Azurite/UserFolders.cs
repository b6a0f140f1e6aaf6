namespace Gaspd.LocalHost.Azurite;

/// <summary>Where gaspd keeps things for its user, by each system's custom.</summary>
internal static class UserFolders
{
    /// <summary>What can be fetched again.</summary>
    public static string Cache => Path.Combine(
        OperatingSystem.IsWindows() ? Of(Environment.SpecialFolder.LocalApplicationData)
        : OperatingSystem.IsMacOS() ? Path.Combine(Of(Environment.SpecialFolder.UserProfile), "Library", "Caches")
        : Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } cache ? cache
        : Path.Combine(Of(Environment.SpecialFolder.UserProfile), ".cache"),
        "gaspd");

    /// <summary>The runs of <c>gaspd serve</c>.</summary>
    public static string Data => Path.Combine(Of(Environment.SpecialFolder.LocalApplicationData), "gaspd", "data");

    private static string Of(Environment.SpecialFolder folder) =>
        Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify) is { Length: > 0 } path
            ? path
            : Path.GetTempPath();
}
