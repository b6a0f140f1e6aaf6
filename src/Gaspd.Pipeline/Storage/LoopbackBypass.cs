namespace Gaspd.Pipeline.Storage;

/// <summary>
/// Keeps requests to loopback away from HTTP_PROXY, which cannot reach this machine's Azurite. The Azure SDK reads the
/// proxy variables itself, and the blob trigger makes clients of its own, so only NO_PROXY reaches them all.
/// </summary>
internal static class LoopbackBypass
{
    private const string Hosts = "localhost,127.0.0.1,[::1]";

    /// <summary>Call it before the first storage client is made, since the variables are read once.</summary>
    public static void Install()
    {
        // The lower-case variable wins where there are both.
        string name = Environment.GetEnvironmentVariable("no_proxy") is null ? "NO_PROXY" : "no_proxy";
        string hosts = Environment.GetEnvironmentVariable(name) ?? "";
        if (hosts != "*" && !hosts.EndsWith(Hosts, StringComparison.Ordinal))
        {
            Environment.SetEnvironmentVariable(name, $"{hosts},{Hosts}".TrimStart(','));
        }
    }
}
