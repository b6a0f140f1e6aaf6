using System.Globalization;
using Azure.Core;
using Azure.Identity;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Configuration;

namespace Gaspd.Functions;

/// <summary>
/// The app's settings. Those of storage are the Functions host's own, so that both use one account and one identity.
/// </summary>
internal static class AppSettings
{
    public const string Storage = "AzureWebJobsStorage";

    private const long DefaultMaxRequestBytes = 100 << 20;

    // A run keeps about four instances busy, so this is enough for over a hundred.
    private const int DefaultMaxConcurrentRuns = 32;

    /// <summary>A connection string, or else the account's name with a managed identity.</summary>
    public static StorageAccount OpenStorage(IConfiguration settings) =>
        settings[Storage] is { Length: > 0 } connection ? StorageAccount.Connect(connection)
        : settings[$"{Storage}:accountName"] is { Length: > 0 } name ? StorageAccount.SignIn(name, Identity(settings))
        : throw new InvalidOperationException(
            $"Set {Storage} to a connection string, or {Storage}__accountName to a storage account's name.");

    /// <summary>Null if Application Insights needs only its connection string.</summary>
    public static TokenCredential? TelemetryCredential(IConfiguration settings) =>
        settings["APPLICATIONINSIGHTS_AUTHENTICATION_STRING"] is { Length: > 0 } ? Identity(settings) : null;

    /// <summary>The host answers a larger request with a bare 500, and never shows it to the app.</summary>
    public static long MaxRequestBytes(IConfiguration settings) =>
        long.TryParse(settings["FUNCTIONS_REQUEST_BODY_SIZE_LIMIT"], CultureInfo.InvariantCulture, out long bytes)
            ? bytes
            : DefaultMaxRequestBytes;

    public static int MaxConcurrentRuns(IConfiguration settings) => settings["GASPD_MAX_CONCURRENT_RUNS"] switch
    {
        null or "" => DefaultMaxConcurrentRuns,
        string text when int.TryParse(text, CultureInfo.InvariantCulture, out int runs) && runs > 0 => runs,
        _ => throw new InvalidOperationException("GASPD_MAX_CONCURRENT_RUNS must be a whole number, at least 1."),
    };

    /// <summary>Whether <c>func start</c> runs the app.</summary>
    public static bool IsUnderCoreTools(IConfiguration settings) =>
        settings["FUNCTIONS_CORETOOLS_ENVIRONMENT"] is { Length: > 0 };

    private static ManagedIdentityCredential Identity(IConfiguration settings) => new(
        settings[$"{Storage}:clientId"] is { Length: > 0 } client
            ? ManagedIdentityId.FromUserAssignedClientId(client)
            : ManagedIdentityId.SystemAssigned);
}
