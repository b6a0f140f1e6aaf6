using Azure;
using Azure.Data.Tables;
using Gaspd.Core;
using Gaspd.Pipeline.Runs;

namespace Gaspd.Pipeline.Storage;

/// <summary>
/// The table of runs, with two indexes: all runs by age, and the attempts that are still open.
/// All rows share a partition, so that a run and its index rows change in one transaction.
/// </summary>
internal sealed class RunRows(TableClient table)
{
    private const string Partition = "runs";
    private const string RunPrefix = "run:";
    private const string AgePrefix = "age:";
    private const string OpenPrefix = "open:";
    private const int MaxPageSize = 1000;

    /// <summary>Null if there is no such run, whatever the text of the id.</summary>
    public async Task<Run?> FindAsync(string id, CancellationToken cancellation) =>
        await FindRowAsync(id, cancellation) is TableEntity row ? RunEntity.Read(row) : null;

    /// <summary>Null if the run is deleted, or has moved on to another attempt.</summary>
    public async Task<Run?> FindAsync(RunKey key, CancellationToken cancellation) =>
        await FindAsync(key.Id, cancellation) is Run run && run.Key == key ? run : null;

    /// <summary>
    /// Records a new attempt in place of the one given, if any. False if the table holds anything else.
    /// </summary>
    public async Task<bool> TryBeginAsync(Run run, Run? replaced, CancellationToken cancellation)
    {
        TableEntity row = RunEntity.Write(run, Partition, RunPrefix + run.Id);
        List<TableTransactionAction> actions =
        [
            new(TableTransactionActionType.Add, RunEntity.Pointer(run, Partition, AgeKey(run))),
            new(TableTransactionActionType.UpsertReplace, RunEntity.Pointer(run, Partition, OpenPrefix + run.Key)),
        ];
        if (replaced is null)
        {
            actions.Insert(0, new(TableTransactionActionType.Add, row));
        }
        else if (await FindRowAsync(run.Id, cancellation) is TableEntity current
            && RunEntity.KeyOf(current) == replaced.Key)
        {
            actions.Insert(0, new(TableTransactionActionType.UpdateReplace, row, current.ETag));
            actions.Add(new(TableTransactionActionType.Delete, new TableEntity(Partition, AgeKey(replaced)), ETag.All));
        }
        else
        {
            return false;
        }

        return await table.SubmitTransactionAsync(actions, cancellation).TryWriteAsync();
    }

    /// <summary>
    /// Applies a change to the newest state of an attempt, and gives the result. Null if the attempt is gone.
    /// </summary>
    public async Task<Run?> UpdateAsync(RunKey key, Func<Run, Run> change, CancellationToken cancellation)
    {
        Run? after = null;
        await StorageRequests.RepeatUntilAsync(async () =>
        {
            if (await FindRowAsync(key.Id, cancellation) is not TableEntity row || RunEntity.KeyOf(row) != key)
            {
                after = null;
                return true;
            }

            Run before = RunEntity.Read(row);
            after = change(before);
            return after == before || await table
                .UpdateEntityAsync(
                    RunEntity.Write(after, Partition, row.RowKey), row.ETag, TableUpdateMode.Replace, cancellation)
                .TryWriteAsync();
        });
        return after;
    }

    /// <summary>
    /// Whether so many attempts are open whose logs have at most so many bytes, and which were recorded before some
    /// time if one is given. It reads no more rows than that, however long the queue is.
    /// </summary>
    public async Task<bool> HasOpenAsync(
        int count, long maxBytes, DateTimeOffset? before, CancellationToken cancellation)
    {
        string filter = TableClient.CreateQueryFilter($" and Deleted eq {false} and LogBytes le {maxBytes}")
            + (before is null ? "" : TableClient.CreateQueryFilter($" and SubmittedAt lt {before.Value}"));
        return await Range(OpenPrefix, "", Math.Min(count, MaxPageSize), cancellation, filter)
            .Take(count).CountAsync(cancellation) == count;
    }

    public IAsyncEnumerable<OpenAttempt> ListOpenAsync(CancellationToken cancellation) =>
        Range(OpenPrefix, "", null, cancellation).Select(RunEntity.ReadPointer);

    public async Task<bool> IsOpenAsync(RunKey key, CancellationToken cancellation) =>
        await table.FindAsync(Partition, OpenPrefix + key, cancellation) is not null;

    public Task CloseAsync(RunKey key, CancellationToken cancellation) =>
        table.DeleteEntityAsync(Partition, OpenPrefix + key, cancellationToken: cancellation);

    /// <exception cref="BadInputException">The token is not one that a page gave.</exception>
    public async Task<RunPage> ListAsync(int size, string? after, CancellationToken cancellation)
    {
        if (after is not null && (after.Length > 64 || !after.All(char.IsAsciiHexDigitLower)))
        {
            throw new BadInputException("The page token is not one that the list of runs gave.");
        }

        List<TableEntity> rows =
            await Range(AgePrefix, after ?? "", size + 1, cancellation).Take(size + 1).ToListAsync(cancellation);
        Run?[] runs = await Task.WhenAll(rows.Take(size).Select(row => FindAsync(RunEntity.KeyOf(row), cancellation)));
        return new RunPage(
            [.. runs.OfType<Run>()], rows.Count > size ? rows[size - 1].RowKey[AgePrefix.Length..] : null);
    }

    /// <summary>The runs of one log. It scans the table, so it is for rare uses.</summary>
    public IAsyncEnumerable<Run> ListOfLogAsync(string name, CancellationToken cancellation) =>
        ListBelowAsync(name, cancellation).Where(run => run.Upload.Name == name);

    /// <summary>The runs of the logs whose names start with a prefix. It scans the table too.</summary>
    public IAsyncEnumerable<Run> ListBelowAsync(string prefix, CancellationToken cancellation) =>
        Range(RunPrefix, "", null, cancellation)
            .Where(row => row.GetString("Log").StartsWith(prefix, StringComparison.Ordinal))
            .Select(RunEntity.Read);

    /// <summary>
    /// Does nothing if the run has moved on to another attempt. The sweep closes an attempt that is left open.
    /// </summary>
    public Task DeleteAsync(Run run, bool leaveOpen, CancellationToken cancellation)
    {
        List<TableTransactionAction> actions =
        [
            new(TableTransactionActionType.Delete, new TableEntity(Partition, AgeKey(run)), ETag.All),
            new(TableTransactionActionType.Delete, new TableEntity(Partition, RunPrefix + run.Id), ETag.All),
        ];
        if (leaveOpen)
        {
            actions.Add(
                new(
                    TableTransactionActionType.UpsertReplace,
                    RunEntity.Pointer(run, Partition, OpenPrefix + run.Key, deleted: true)));
        }

        return table.SubmitTransactionAsync(actions, cancellation).TryWriteAsync();
    }

    // Rows sort by their keys, so the newest needs the smallest.
    private static string AgeKey(Run run) =>
        FormattableString.Invariant($"{AgePrefix}{long.MaxValue - run.SubmittedAt.UtcTicks:x16}{run.Id}");

    private async Task<TableEntity?> FindRowAsync(string id, CancellationToken cancellation) =>
        id.Length <= 64 && id.All(char.IsAsciiHexDigitLower)
            ? await table.FindAsync(Partition, RunPrefix + id, cancellation)
            : null;

    private AsyncPageable<TableEntity> Range(
        string prefix, string after, int? pageSize, CancellationToken cancellation, string filter = "") =>
        table.QueryAsync<TableEntity>(
            TableClient.CreateQueryFilter(
                $"PartitionKey eq {Partition} and RowKey gt {prefix + after} and RowKey lt {prefix + "~"}") + filter,
            pageSize,
            cancellationToken: cancellation);
}
