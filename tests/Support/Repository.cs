namespace Gaspd.Testing;

/// <summary>Finds the checkout, and the public data that may lie beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The folder of public logs and sample files: GASPD_DATA, or <c>shared</c> beside the checkout.</summary>
    public static string PublicData { get; } =
        Environment.GetEnvironmentVariable("GASPD_DATA") ?? Path.GetFullPath(Path.Combine(Root, "..", "shared"));

    public static string SampleLog { get; } = Path.Combine(Root, "samples", "claims.csv");

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "GaspdFunctions.sln")))
        {
            folder = folder.Parent
                ?? throw new DirectoryNotFoundException("GaspdFunctions.sln is in no folder above this program.");
        }

        return folder.FullName;
    }
}
