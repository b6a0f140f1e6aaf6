using System.Text;
using Azure.Data.Tables;
using Azure.Storage.Queues;
using Azure.Storage.Queues.Models;

namespace Gaspd.Testing;

/// <summary>What storage holds of unfinished work, which is all that a test can tell of a run that hangs.</summary>
internal static class StorageReport
{
    private static readonly string[] Columns =
        ["Log", "State", "Rounds", "Outcome", "ErrorCode", "RuntimeStatus", "ExecutionId", "LastUpdatedTime"];

    public static async Task<string> OfAsync(string connection)
    {
        StringBuilder report =
            new StringBuilder().AppendLine(FormattableString.Invariant($"Storage at {DateTimeOffset.UtcNow:O}:"));
        foreach (string table in new[] { "runs", "gaspdlocalInstances" })
        {
            await foreach (TableEntity row in new TableClient(connection, table).QueryAsync<TableEntity>())
            {
                report.AppendJoin(
                    ' ',
                    [
                        table,
                        row.PartitionKey,
                        row.RowKey,
                        .. Columns.Where(row.ContainsKey).Select(column => $"{column}={row[column]}"),
                    ]).AppendLine();
            }
        }

        var queues = new QueueServiceClient(connection);
        await foreach (QueueItem queue in queues.GetQueuesAsync())
        {
            QueueProperties properties = await queues.GetQueueClient(queue.Name).GetPropertiesAsync();
            report.AppendLine(
                FormattableString.Invariant($"{queue.Name} has {properties.ApproximateMessagesCount} messages"));
        }

        return report.ToString();
    }
}
