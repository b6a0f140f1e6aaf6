using System.Text.Json;
using Azure.Storage.Blobs;
using Gaspd.Core.Logs;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.Pipeline.Checkpoints;

namespace Gaspd.Pipeline.Storage;

/// <summary>
/// What a run keeps until it is deleted: its log as it was read, and the models of each round's front.
/// </summary>
internal sealed class SnapshotBlobs(BlobContainerClient container)
{
    private const int SummaryVersion = 1;

    public Task WriteLogAsync(string id, LogFile file, CancellationToken cancellation) => Task.WhenAll(
        container.WriteAsync(LogName(id), Checkpoint.Encode(file.Log), cancellation),
        container.WriteAsync(
            SummaryName(id),
            JsonSerializer.SerializeToUtf8Bytes(
                new StoredSummary(SummaryVersion, LogSummary.Of(file)), JsonSerializerOptions.Web),
            cancellation));

    public async Task<EventLog> ReadLogAsync(string id, CancellationToken cancellation) =>
        Checkpoint.DecodeLog(await container.ReadAsync(LogName(id), cancellation));

    public async Task<LogSummary> ReadSummaryAsync(string id, CancellationToken cancellation)
    {
        StoredSummary stored = JsonSerializer.Deserialize<StoredSummary>(
            await container.ReadAsync(SummaryName(id), cancellation), JsonSerializerOptions.Web)!;
        return stored.FormatVersion == SummaryVersion
            ? stored.Log
            : throw new InvalidDataException(
                $"The log's summary has format version {stored.FormatVersion}, which needs a newer release.");
    }

    public Task WriteFrontAsync(string id, int round, Front front, CancellationToken cancellation) =>
        container.WriteAsync(FrontName(id, round), Checkpoint.Encode(front), cancellation);

    public async Task<Front> ReadFrontAsync(string id, int round, CancellationToken cancellation) =>
        Checkpoint.DecodeFront(await container.ReadAsync(FrontName(id, round), cancellation));

    public Task DeleteAsync(string id, CancellationToken cancellation) =>
        container.DeleteFolderAsync($"{id}/", cancellation);

    private static string LogName(string id) => $"{id}/log.bin";

    private static string SummaryName(string id) => $"{id}/summary.json";

    private static string FrontName(string id, int round) =>
        FormattableString.Invariant($"{id}/front-{round:00000}.bin");

    private sealed record StoredSummary(int FormatVersion, LogSummary Log);
}
