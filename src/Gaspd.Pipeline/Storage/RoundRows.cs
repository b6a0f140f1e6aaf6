using System.Text;
using System.Text.Json;
using Azure.Data.Tables;

namespace Gaspd.Pipeline.Storage;

/// <summary>A table with a partition for each run, and a row for the front of each round.</summary>
internal abstract class RoundRows<TRound, TPoint>(TableClient table)
{
    private const int FormatVersion = 1;
    private const int MaxStringLength = 32_000;

    public IAsyncEnumerable<TRound> ListAsync(string id, CancellationToken cancellation) =>
        table.QueryAsync<TableEntity>(Filter(id), cancellationToken: cancellation).Select(row =>
            Read(row, row.GetInt32("Round")!.Value, row.GetDouble("Score")!.Value, ReadPoints(row)));

    public Task DeleteAsync(string id, CancellationToken cancellation) => table.DeletePartitionAsync(id, cancellation);

    protected static TableEntity CreateRow(string id, int round, double score, TPoint[] points)
    {
        var row = new TableEntity(id, FormattableString.Invariant($"{round:00000}"))
        {
            ["FormatVersion"] = FormatVersion,
            ["Round"] = round,
            ["Models"] = points.Length,
            ["Score"] = score,
        };
        foreach ((int part, char[] text) in
            JsonSerializer.Serialize(points, JsonSerializerOptions.Web).Chunk(MaxStringLength).Index())
        {
            row[PointsColumn(part)] = new string(text);
        }

        return row;
    }

    protected Task WriteAsync(TableEntity row, CancellationToken cancellation) =>
        table.UpsertEntityAsync(row, TableUpdateMode.Replace, cancellation);

    protected abstract TRound Read(TableEntity row, int round, double score, TPoint[] points);

    private static TPoint[] ReadPoints(TableEntity row)
    {
        var points = new StringBuilder();
        for (int part = 0; row.GetString(PointsColumn(part)) is string text; part++)
        {
            points.Append(text);
        }

        return JsonSerializer.Deserialize<TPoint[]>(points.ToString(), JsonSerializerOptions.Web)!;
    }

    private static string Filter(string id) => TableClient.CreateQueryFilter($"PartitionKey eq {id}");

    private static string PointsColumn(int part) =>
        part == 0 ? "Points" : FormattableString.Invariant($"Points{part + 1}");
}
