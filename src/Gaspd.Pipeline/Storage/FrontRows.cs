using Azure.Data.Tables;
using Gaspd.Core.Quality;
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

/// <summary>The table of strict fronts.</summary>
internal sealed class FrontRows(TableClient table) : RoundRows<RoundFront, FrontPoint>(table)
{
    public Task WriteAsync(Run run, int round, Front front, CancellationToken cancellation)
    {
        TableEntity row = CreateRow(
            run.Id,
            round,
            front.ScoreOf(front.Models, run.Options.Search.MaxSize),
            [.. front.Models.Select(model => new FrontPoint(model.Size, model.Score.Relevance, model.Score.Coverage))]);
        row["Refinement"] = round > run.Options.Search.Generations;
        return WriteAsync(row, cancellation);
    }

    protected override RoundFront Read(TableEntity row, int round, double score, FrontPoint[] points) =>
        new(round, row.GetBoolean("Refinement")!.Value, score, points);
}
