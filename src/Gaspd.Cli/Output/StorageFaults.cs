using Azure;
using Azure.Identity;
using Gaspd.Pipeline.Diagnostics;

namespace Gaspd.Cli.Output;

/// <summary>Says in one line what the storage clients say in pages.</summary>
internal static class StorageFaults
{
    public static async Task ExplainAsync(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (AuthenticationFailedException error)
        {
            throw new InvalidOperationException(
                "No Entra ID sign-in was found or accepted. Run 'az login' or 'azd auth login' first.", error);
        }
        catch (Exception error)
            when (error is RequestFailedException or AggregateException { InnerException: RequestFailedException })
        {
            string remedy = error is RequestFailedException { Status: 401 or 403 }
                ? "Check the key, or that you have the roles Storage Blob, Queue and Table Data Contributor."
                : "Check the connection, and that the storage is running.";
            throw new InvalidOperationException($"Cannot go on: {Telemetry.Describe(error)}. {remedy}", error);
        }
    }
}
