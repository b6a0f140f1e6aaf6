using Azure.Data.Tables;

namespace Gaspd.Pipeline.Storage;

/// <summary>
/// When each combined folder was first seen as it is. The blobs' own times cannot tell: a deletion leaves none, and a
/// rename keeps the old one.
/// </summary>
internal sealed class FolderVersions(TableClient table, TimeProvider time)
{
    private const string Partition = "folders";

    /// <summary>Records the version if it is new, and gives the time for which the folder has had it.</summary>
    public async Task<TimeSpan> ObserveAsync(string folder, string version, CancellationToken cancellation)
    {
        string key = folder.Digest(32);
        if (await table.FindAsync(Partition, key, cancellation) is TableEntity row
            && row.GetString("Version") == version)
        {
            return time.GetUtcNow() - row.GetDateTimeOffset("SeenAt")!.Value;
        }

        await table.UpsertEntityAsync(
            new TableEntity(Partition, key)
            {
                ["FormatVersion"] = 1,
                ["Version"] = version,
                ["SeenAt"] = time.GetUtcNow(),
            },
            TableUpdateMode.Replace,
            cancellation);
        return TimeSpan.Zero;
    }
}
