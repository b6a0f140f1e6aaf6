using Azure.Data.Tables;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Recovery;

/// <summary>Looks into Durable Task's own queues and tables, for what its clients cannot tell or do.</summary>
internal sealed class TaskHub(RunStore store, string name)
{
    private TableClient Instances => store.Account.Tables.GetTableClient($"{name}Instances");

    /// <summary>
    /// Tells an orchestration that will never move again from one that waits for its activities. The queue's count
    /// includes those that any host is running.
    /// </summary>
    public async Task<bool> IsStalledAsync(
        DateTimeOffset idleSince, TimeSpan timeout, CancellationToken cancellation) =>
        store.Time.Since(idleSince) > timeout
        && await store.Account.Queues.GetQueueClient($"{name.ToLowerInvariant()}-workitems")
            .GetPropertiesAsync(cancellation).OrNullIfMissing() is { Value.ApproximateMessagesCount: 0 };

    /// <summary>
    /// Deletes the histories of stalled orchestrations whose runs have ended. The Functions client purges only what has
    /// ended, and a termination that meets a purge fails for ever.
    /// </summary>
    public async Task PurgeStalledAsync(DateTimeOffset idleSince, CancellationToken cancellation)
    {
        string filter = TableClient.CreateQueryFilter(
            $"(RuntimeStatus eq 'Running' or RuntimeStatus eq 'Pending') and LastUpdatedTime lt {idleSince}");
        await foreach (TableEntity row in
            Instances.QueryAsync<TableEntity>(filter, null, ["PartitionKey"], cancellation))
        {
            if (row.PartitionKey.Split('-') is [string id, string attempt, ..]
                && !await store.Runs.IsOpenAsync(new RunKey(id, attempt), cancellation))
            {
                await store.Account.Tables.GetTableClient($"{name}History")
                    .DeletePartitionAsync(row.PartitionKey, cancellation);
                await Instances.DeletePartitionAsync(row.PartitionKey, cancellation);
            }
        }
    }
}
