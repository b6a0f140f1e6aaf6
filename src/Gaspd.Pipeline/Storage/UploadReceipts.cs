using Azure.Data.Tables;
using Gaspd.Pipeline.Runs;

namespace Gaspd.Pipeline.Storage;

/// <summary>The version of a blob or of a combined folder that was last taken in.</summary>
/// <param name="ETag">The version.</param>
/// <param name="Pending">Its run, until the sweep has seen that run end.</param>
internal sealed record Receipt(string ETag, RunKey? Pending = null);

/// <summary>
/// A receipt for each name in the container of logs. It outlives its run, so that a repeated event or the sweep does
/// not bring back a run that was deleted.
/// </summary>
internal sealed class UploadReceipts(TableClient table)
{
    private const string Partition = "uploads";

    public Task WriteAsync(string name, Receipt receipt, CancellationToken cancellation) => table.UpsertEntityAsync(
        new TableEntity(Partition, KeyOf(name))
        {
            ["FormatVersion"] = 1,
            ["LogETag"] = receipt.ETag,
            ["RunId"] = receipt.Pending?.Id,
            ["Attempt"] = receipt.Pending?.Attempt,
        },
        TableUpdateMode.Replace,
        cancellation);

    public async Task<Receipt?> FindAsync(string name, CancellationToken cancellation) =>
        await table.FindAsync(Partition, KeyOf(name), cancellation) is TableEntity row ? Read(row) : null;

    /// <summary>Reads all receipts in one query, and gives a look-up by name.</summary>
    public async Task<Func<string, Receipt?>> ReadAllAsync(CancellationToken cancellation)
    {
        Dictionary<string, Receipt> receipts = await table
            .QueryAsync<TableEntity>($"PartitionKey eq '{Partition}'", cancellationToken: cancellation)
            .ToDictionaryAsync(row => row.RowKey, Read, cancellationToken: cancellation);
        return name => receipts.GetValueOrDefault(KeyOf(name));
    }

    private static Receipt Read(TableEntity row) =>
        new(row.GetString("LogETag"), row.GetString("RunId") is null ? null : RunEntity.KeyOf(row));

    private static string KeyOf(string name) => name.Digest(32);
}
