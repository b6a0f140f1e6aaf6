using System.Text.Json;
using Azure.Storage.Blobs;
using Gaspd.Core.Changes;
using Gaspd.Core.Logs;
using Gaspd.Core.Overview;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Times;
using Gaspd.Pipeline.Checkpoints;
using Gaspd.Pipeline.Runs;

namespace Gaspd.Pipeline.Storage;

/// <summary>
/// What a run keeps until it is deleted: its log as it was read, and the models of each round's front.
/// </summary>
internal sealed class SnapshotBlobs(BlobContainerClient container)
{
    private const int JsonVersion = 1;

    /// <summary>
    /// Times and case ids go in blobs of their own, so that the workers of a search need not load them.
    /// </summary>
    public async Task WriteLogAsync(string id, LogFile file, CancellationToken cancellation)
    {
        var summary = new StoredSummary(JsonVersion, LogSummary.Of(file), file.AttributeChanges, KeepsStarts: true);
        List<Task> writes = [WriteJsonAsync(SummaryName(id), summary, cancellation)];
        if (file.Log.Records is CaseRecords records)
        {
            writes.Add(container.WriteAsync(TimesName(id), Checkpoint.EncodeTimes(records), cancellation));
            if (records.Events.HasStarts)
            {
                writes.Add(container.WriteAsync(StartsName(id), Checkpoint.EncodeStarts(records), cancellation));
            }

            if (records.Ids is not null)
            {
                writes.Add(container.WriteAsync(CaseIdsName(id), Checkpoint.EncodeCaseIds(records), cancellation));
            }
        }

        if (file.Deadlines is DeadlineReport deadlines)
        {
            // The ids of late cases are not published, and telling which are new needs only their digests.
            var stored = new StoredDeadlines(JsonVersion, deadlines with
            {
                Cases = [.. deadlines.Cases.Select(cases =>
                    new DeadlineCases(cases.Name, Digests(cases.Missed), Digests(cases.AtRisk)))],
            });
            writes.Add(WriteJsonAsync(DeadlinesName(id), stored, cancellation));
        }

        // The variants come last, so that whoever finds them finds the rest.
        await Task.WhenAll(writes);
        await container.WriteAsync(LogName(id), Checkpoint.Encode(file.Log), cancellation);

        static string[] Digests(IEnumerable<string> ids) => [.. ids.Select(id => id.Digest(16))];
    }

    /// <summary>The log without times or case ids.</summary>
    public async Task<EventLog> ReadVariantsAsync(string id, CancellationToken cancellation) =>
        Checkpoint.DecodeLog(await container.ReadAsync(LogName(id), cancellation));

    /// <summary>The log with its times, if any were stored, and with its case ids if they are asked for.</summary>
    public async Task<EventLog> ReadLogAsync(Run run, bool withCaseIds, CancellationToken cancellation)
    {
        string id = run.Id;
        EventLog log = await ReadVariantsAsync(id, cancellation);
        if (await container.ReadAsync(TimesName(id), cancellation).OrNullIfMissing() is not byte[] times)
        {
            return log;
        }

        CaseRecords records = Checkpoint.DecodeTimes(times) with { Calendar = run.Options.Log.Calendar() };
        if (await container.ReadAsync(StartsName(id), cancellation).OrNullIfMissing() is byte[] starts)
        {
            records = Checkpoint.DecodeStarts(starts, records);
        }

        return log.WithRecords(withCaseIds
            ? Checkpoint.DecodeCaseIds(await container.ReadAsync(CaseIdsName(id), cancellation), records)
            : records);
    }

    public async Task<LogSummary> ReadSummaryAsync(string id, CancellationToken cancellation) =>
        (await ReadJsonAsync<StoredSummary>(SummaryName(id), cancellation)).Log;

    /// <summary>False for a log that was stored by a release which did not read when events start.</summary>
    public async Task<bool> KeepsStartsAsync(string id, CancellationToken cancellation) =>
        (await ReadJsonAsync<StoredSummary>(SummaryName(id), cancellation)).KeepsStarts;

    /// <summary>Null unless the run is watched.</summary>
    public async Task<IReadOnlyList<AttributeChange>?> ReadAttributeChangesAsync(
        string id, CancellationToken cancellation) =>
        (await ReadJsonAsync<StoredSummary>(SummaryName(id), cancellation)).AttributeChanges;

    /// <summary>Null for a run without deadlines. Its cases are digests of their ids.</summary>
    public async Task<DeadlineReport?> ReadDeadlinesAsync(Run run, CancellationToken cancellation) =>
        run.Options.Deadlines is null
            ? null
            : (await ReadJsonAsync<StoredDeadlines>(DeadlinesName(run.Id), cancellation)).Report;

    /// <summary>Stores which blobs of a combined folder are the run's log.</summary>
    public Task WriteFilesAsync(string id, Upload[] files, CancellationToken cancellation) => WriteJsonAsync(
        FilesName(id),
        new StoredFiles(
            JsonVersion,
            [.. files.Select(file => new StoredFile(file.Name, file.ETag, file.Content, file.Bytes, file.ModifiedAt))]),
        cancellation);

    public async Task<Upload[]> ReadFilesAsync(string id, CancellationToken cancellation) =>
        [.. (await ReadJsonAsync<StoredFiles>(FilesName(id), cancellation)).Files
            .Select(file => new Upload(file.Name, file.ETag, file.Content, file.Bytes, file.ModifiedAt))];

    public Task WriteFrontAsync(string id, int round, Front front, CancellationToken cancellation) =>
        container.WriteAsync(FrontName(id, round), Checkpoint.Encode(front), cancellation);

    public async Task<Front> ReadFrontAsync(string id, int round, CancellationToken cancellation) =>
        Checkpoint.DecodeFront(await container.ReadAsync(FrontName(id, round), cancellation));

    public Task WriteOverviewAsync(string id, int round, OverviewFront front, CancellationToken cancellation) =>
        container.WriteAsync(OverviewName(id, round), Checkpoint.Encode(front), cancellation);

    public async Task<OverviewFront> ReadOverviewAsync(string id, int round, CancellationToken cancellation) =>
        Checkpoint.DecodeOverviewFront(await container.ReadAsync(OverviewName(id, round), cancellation));

    public Task DeleteAsync(string id, CancellationToken cancellation) =>
        container.DeleteFolderAsync($"{id}/", cancellation);

    private static string LogName(string id) => $"{id}/log.bin";

    private static string SummaryName(string id) => $"{id}/summary.json";

    private static string FrontName(string id, int round) =>
        FormattableString.Invariant($"{id}/front-{round:00000}.bin");

    private static string FilesName(string id) => $"{id}/files.json";

    private static string DeadlinesName(string id) => $"{id}/deadlines.json";

    private static string TimesName(string id) => $"{id}/times.bin";

    private static string StartsName(string id) => $"{id}/starts.bin";

    private static string CaseIdsName(string id) => $"{id}/case-ids.bin";

    private static string OverviewName(string id, int round) =>
        FormattableString.Invariant($"{id}/overview-{round:00000}.bin");

    private Task WriteJsonAsync<T>(string name, T content, CancellationToken cancellation) =>
        container.WriteAsync(
            name, JsonSerializer.SerializeToUtf8Bytes(content, JsonSerializerOptions.Web), cancellation);

    private async Task<T> ReadJsonAsync<T>(string name, CancellationToken cancellation)
        where T : Versioned
    {
        T stored =
            JsonSerializer.Deserialize<T>(await container.ReadAsync(name, cancellation), JsonSerializerOptions.Web)!;
        return stored.FormatVersion == JsonVersion
            ? stored
            : throw new InvalidDataException(
                $"The snapshot has format version {stored.FormatVersion}, which needs a newer release.");
    }

    private abstract record Versioned(int FormatVersion);

    private sealed record StoredSummary(
        int FormatVersion, LogSummary Log, IReadOnlyList<AttributeChange>? AttributeChanges, bool KeepsStarts = false)
        : Versioned(FormatVersion);

    private sealed record StoredDeadlines(int FormatVersion, DeadlineReport Report) : Versioned(FormatVersion);

    private sealed record StoredFiles(int FormatVersion, StoredFile[] Files) : Versioned(FormatVersion);

    private sealed record StoredFile(string Name, string ETag, string Content, long Bytes, DateTimeOffset ModifiedAt);
}
