using Azure.Data.Tables;
using Gaspd.Pipeline.Runs;

namespace Gaspd.Pipeline.Storage;

/// <summary>
/// The MD5 that we computed of each log's latest version, so that no version is read twice for it. A blob's own
/// Content-MD5 is not used: senders set it, and some leave the old value on new content.
/// </summary>
internal sealed class LogDigests(TableClient table)
{
    private const string Partition = "digests";

    public Task WriteAsync(Upload upload, CancellationToken cancellation) => table.UpsertEntityAsync(
        new TableEntity(Partition, upload.Name.Digest(32))
        {
            ["FormatVersion"] = 1,
            ["LogETag"] = upload.ETag,
            ["LogContent"] = upload.Content,
        },
        TableUpdateMode.Replace,
        cancellation);

    /// <summary>Null unless the digest of this version is known.</summary>
    public async Task<string?> FindAsync(string name, string etag, CancellationToken cancellation) =>
        await table.FindAsync(Partition, name.Digest(32), cancellation) is TableEntity row
        && row.GetString("LogETag") == etag
            ? row.GetString("LogContent")
            : null;
}
