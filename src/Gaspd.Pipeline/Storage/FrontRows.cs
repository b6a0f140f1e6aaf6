using System.Text;
using System.Text.Json;
using Azure.Data.Tables;
using Gaspd.Core.Search;
using Gaspd.Pipeline.Runs;

namespace Gaspd.Pipeline.Storage;

/// <summary>One model of a round's front, without its graph.</summary>
internal sealed record FrontPoint(int Size, double Relevance, double Coverage);

/// <summary>The front after one round.</summary>
/// <param name="Round">From 0. Refinement rounds are numbered on from the generations.</param>
/// <param name="Refinement">Whether the round refined models, or bred a generation.</param>
/// <param name="Score">The front score: the mean relevance over all sizes.</param>
/// <param name="Points">The front, by growing size.</param>
internal sealed record RoundFront(int Round, bool Refinement, double Score, IReadOnlyList<FrontPoint> Points);

/// <summary>The table of fronts: a partition for each run, and a row for each round.</summary>
internal sealed class FrontRows(TableClient table)
{
    private const int FormatVersion = 1;
    private const int MaxStringLength = 32_000;
    private const int LargestBatch = 100;

    public Task WriteAsync(Run run, int round, Front front, CancellationToken cancellation)
    {
        var row = new TableEntity(run.Id, FormattableString.Invariant($"{round:00000}"))
        {
            ["FormatVersion"] = FormatVersion,
            ["Round"] = round,
            ["Refinement"] = round > run.Options.Search.Generations,
            ["Models"] = front.Models.Count,
            ["Score"] = front.ScoreOf(front.Models, run.Options.Search.MaxSize),
        };
        string points = JsonSerializer.Serialize(
            front.Models.Select(model => new FrontPoint(model.Size, model.Score.Relevance, model.Score.Coverage)),
            JsonSerializerOptions.Web);
        foreach ((int part, char[] text) in points.Chunk(MaxStringLength).Index())
        {
            row[PointsColumn(part)] = new string(text);
        }

        return table.UpsertEntityAsync(row, TableUpdateMode.Replace, cancellation);
    }

    public IAsyncEnumerable<RoundFront> ListAsync(string id, CancellationToken cancellation) =>
        table.QueryAsync<TableEntity>(Filter(id), cancellationToken: cancellation).Select(Read);

    public async Task DeleteAsync(string id, CancellationToken cancellation)
    {
        // A transaction fails whole if another worker has deleted one of its rows, so look again until none is left.
        while (await table.QueryAsync<TableEntity>(Filter(id), LargestBatch, ["PartitionKey", "RowKey"], cancellation)
            .Take(LargestBatch).ToListAsync(cancellation) is { Count: > 0 } rows)
        {
            await table.SubmitTransactionAsync(
                rows.Select(row => new TableTransactionAction(TableTransactionActionType.Delete, row, Azure.ETag.All)),
                cancellation).TryWriteAsync();
        }
    }

    private static RoundFront Read(TableEntity row)
    {
        var points = new StringBuilder();
        for (int part = 0; row.GetString(PointsColumn(part)) is string text; part++)
        {
            points.Append(text);
        }

        return new RoundFront(
            row.GetInt32("Round")!.Value,
            row.GetBoolean("Refinement")!.Value,
            row.GetDouble("Score")!.Value,
            JsonSerializer.Deserialize<FrontPoint[]>(points.ToString(), JsonSerializerOptions.Web)!);
    }

    private static string Filter(string id) => TableClient.CreateQueryFilter($"PartitionKey eq {id}");

    private static string PointsColumn(int part) =>
        part == 0 ? "Points" : FormattableString.Invariant($"Points{part + 1}");
}
