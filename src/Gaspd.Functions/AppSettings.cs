using Azure.Core;
using Azure.Identity;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Configuration;

namespace Gaspd.Functions;

/// <summary>
/// The app's settings. They are the ones that the Functions host reads too, so that both use one account and one
/// identity.
/// </summary>
internal static class AppSettings
{
    public const string Storage = "AzureWebJobsStorage";

    /// <summary>A connection string, or else the account's name with a managed identity.</summary>
    public static StorageAccount OpenStorage(IConfiguration settings) =>
        settings[Storage] is { Length: > 0 } connection ? StorageAccount.Connect(connection)
        : settings[$"{Storage}:accountName"] is { Length: > 0 } name ? StorageAccount.SignIn(name, Identity(settings))
        : throw new InvalidOperationException(
            $"Set {Storage} to a connection string, or {Storage}__accountName to a storage account's name.");

    /// <summary>Null where Application Insights takes its connection string alone.</summary>
    public static TokenCredential? TelemetryCredential(IConfiguration settings) =>
        settings["APPLICATIONINSIGHTS_AUTHENTICATION_STRING"] is { Length: > 0 } ? Identity(settings) : null;

    /// <summary>Whether <c>func start</c> runs the app.</summary>
    public static bool IsUnderCoreTools(IConfiguration settings) =>
        settings["FUNCTIONS_CORETOOLS_ENVIRONMENT"] is { Length: > 0 };

    private static ManagedIdentityCredential Identity(IConfiguration settings) => new(
        settings[$"{Storage}:clientId"] is { Length: > 0 } client
            ? ManagedIdentityId.FromUserAssignedClientId(client)
            : ManagedIdentityId.SystemAssigned);
}
