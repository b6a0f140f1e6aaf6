using Azure;
using Azure.Data.Tables;

namespace Gaspd.Pipeline.Storage;

/// <summary>Turns the expected refusals of storage into values.</summary>
internal static class StorageRequests
{
    /// <summary>Whether a request failed because what it is for does not exist.</summary>
    public static bool IsNotFound(this Exception error) => error is RequestFailedException { Status: 404 };

    /// <summary>Whether no retry would help, as with a blob in the archive tier or under its owner's own key.</summary>
    public static bool IsPermanent(this RequestFailedException error) => error.Status is 400 or 409;

    /// <summary>Null if what the request is for does not exist.</summary>
    public static async Task<T?> OrNullIfMissing<T>(this Task<T> request)
        where T : class
    {
        try
        {
            return await request;
        }
        catch (Exception error) when (error.IsNotFound())
        {
            return null;
        }
    }

    /// <summary>Null if there is no such row.</summary>
    public static async Task<TableEntity?> FindAsync(
        this TableClient table, string partition, string key, CancellationToken cancellation) =>
        await table.GetEntityIfExistsAsync<TableEntity>(partition, key, cancellationToken: cancellation)
            is { HasValue: true } row
            ? row.Value
            : null;

    /// <summary>False if a conditional request lost to another writer.</summary>
    public static async Task<bool> TryWriteAsync(this Task request)
    {
        try
        {
            await request;
            return true;
        }
        catch (RequestFailedException error) when (
            (error.Status is 409 or 412 && error.ErrorCode is not ("ContainerBeingDeleted" or "TableBeingDeleted"))
            || error.ErrorCode is "BlobNotFound" or "ResourceNotFound" or "EntityNotFound")
        {
            return false;
        }
    }
}
