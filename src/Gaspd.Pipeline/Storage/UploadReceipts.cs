using Azure.Data.Tables;

namespace Gaspd.Pipeline.Storage;

/// <summary>
/// The version of each log that was last taken in. A receipt outlives its run, so that a repeated event
/// or the sweep does not bring back a run that was deleted.
/// </summary>
internal sealed class UploadReceipts(TableClient table)
{
    private const string Partition = "uploads";

    public Task WriteAsync(string name, string etag, CancellationToken cancellation) => table.UpsertEntityAsync(
        new TableEntity(Partition, KeyOf(name)) { ["FormatVersion"] = 1, ["LogETag"] = etag },
        TableUpdateMode.Replace,
        cancellation);

    public async Task<bool> HasAsync(string name, string etag, CancellationToken cancellation) =>
        await table.GetEntityIfExistsAsync<TableEntity>(Partition, KeyOf(name), cancellationToken: cancellation)
            is { HasValue: true } row
        && row.Value!.GetString("LogETag") == etag;

    /// <summary>Reads all receipts at once, and gives <see cref="HasAsync"/> as of now.</summary>
    public async Task<Func<string, string, bool>> ReadAllAsync(CancellationToken cancellation)
    {
        HashSet<(string, string)> receipts = await table.QueryAsync<TableEntity>(cancellationToken: cancellation)
            .Select(row => (row.RowKey, row.GetString("LogETag")))
            .ToHashSetAsync(cancellationToken: cancellation);
        return (name, etag) => receipts.Contains((KeyOf(name), etag));
    }

    private static string KeyOf(string name) => name.Digest(32);
}
