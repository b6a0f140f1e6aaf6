using Azure;
using Azure.Data.Tables;
using Azure.Storage.Blobs.Models;

namespace Gaspd.Pipeline.Storage;

/// <summary>Turns the expected refusals of storage into values.</summary>
internal static class StorageRequests
{
    private const int MaxAttempts = 50;
    private const int MaxBatchSize = 100;

    /// <summary>Whether a request failed because what it is for does not exist.</summary>
    public static bool IsNotFound(this Exception error) => error is RequestFailedException { Status: 404 };

    /// <summary>Whether no retry would help, as with a blob in the archive tier or under a lease.</summary>
    public static bool IsPermanent(this RequestFailedException error) =>
        error is { Status: 400 or 409 or 412, ErrorCode: not ("ConditionNotMet" or "ContainerBeingDeleted") };

    /// <summary>Null if what the request is for does not exist.</summary>
    public static async Task<T?> OrNullIfMissing<T>(this Task<T> request)
        where T : class?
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

    /// <summary>The condition that a blob still has the version that was read, or is still missing.</summary>
    public static BlobRequestConditions Unchanged(ETag? version) =>
        version is null ? new() { IfNoneMatch = ETag.All } : new() { IfMatch = version };

    /// <summary>
    /// False if a conditional request lost to another writer. A lease or an immutability policy gives the same
    /// statuses, but would do so for ever.
    /// </summary>
    public static async Task<bool> TryWriteAsync(this Task request)
    {
        try
        {
            await request;
            return true;
        }
        catch (RequestFailedException error) when (error.ErrorCode is "ConditionNotMet" or "BlobAlreadyExists"
            or "BlobNotFound" or "UpdateConditionNotSatisfied" or "EntityAlreadyExists" or "ResourceNotFound"
            or "EntityNotFound")
        {
            return false;
        }
    }

    /// <summary>Repeats a read and a conditional write until they give true, but not for ever.</summary>
    public static async Task RepeatUntilAsync(Func<Task<bool>> attempt)
    {
        for (int attempts = 1; !await attempt(); attempts++)
        {
            if (attempts == MaxAttempts)
            {
                throw new RequestFailedException(409, "A write kept losing its race.", "TooManyConflicts", null);
            }
        }
    }

    // A transaction fails whole if another worker has deleted one of its rows, so it then looks again.
    public static Task DeletePartitionAsync(this TableClient table, string partition, CancellationToken cancellation) =>
        RepeatUntilAsync(async () =>
        {
            bool deleted = true;
            string filter = TableClient.CreateQueryFilter($"PartitionKey eq {partition}");
            await foreach (TableEntity[] rows in table
                .QueryAsync<TableEntity>(filter, null, ["PartitionKey", "RowKey"], cancellation).Chunk(MaxBatchSize))
            {
                deleted &= await table.SubmitTransactionAsync(
                    rows.Select(row => new TableTransactionAction(TableTransactionActionType.Delete, row, ETag.All)),
                    cancellation).TryWriteAsync();
            }

            return deleted;
        });
}
