namespace Gaspd.LocalHost.Azurite;

internal static class ConnectionText
{
    private static readonly string[] OpenSettings =
        ["DefaultEndpointsProtocol", "AccountName", "EndpointSuffix", "UseDevelopmentStorage"];

    /// <summary>A connection string that is fit to print: only the emulator's published key stays.</summary>
    public static string WithoutSecrets(string connection) =>
        string.Join(';', connection.Split(';').Select(setting => setting.Split('=', 2) switch
        {
            [string name, string value] when value != AzuritePorts.Key && !IsOpen(name.Trim(), value) => $"{name}=***",
            _ => setting,
        }));

    private static bool IsOpen(string name, string value) =>
        OpenSettings.Contains(name, StringComparer.OrdinalIgnoreCase)
            || (name.EndsWith("Endpoint", StringComparison.OrdinalIgnoreCase) && !value.Contains('?'));
}
