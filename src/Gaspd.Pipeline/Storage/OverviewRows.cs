using Azure.Data.Tables;
using Gaspd.Core.Overview;
using Gaspd.Core.Quality;
using Gaspd.Pipeline.Runs;

namespace Gaspd.Pipeline.Storage;

/// <summary>One map of an overview front, without its graph.</summary>
internal sealed record OverviewPoint(int Size, double StepwiseRelevance, double StepCoverage);

/// <summary>The overview front after some rounds.</summary>
/// <param name="Round">The rounds finished. The front of round 0 is the slider baseline.</param>
/// <param name="Score">The front score: the mean stepwise relevance over all sizes.</param>
/// <param name="Points">The front, by growing size.</param>
internal sealed record RoundOverview(int Round, double Score, IReadOnlyList<OverviewPoint> Points)
{
    public static RoundOverview Of(int round, OverviewFront front, int maxSize) => new(
        round,
        front.ScoreOf(front.Models, maxSize),
        [.. front.Models.Select(model =>
            new OverviewPoint(model.Size, model.Score.Relevance, model.Score.StepCoverage))]);
}

/// <summary>The table of overview fronts.</summary>
internal sealed class OverviewRows(TableClient table) : RoundRows<RoundOverview, OverviewPoint>(table)
{
    public Task WriteAsync(Run run, int round, OverviewFront front, CancellationToken cancellation)
    {
        var row = RoundOverview.Of(round, front, run.Options.Search.MaxSize);
        return WriteAsync(CreateRow(run.Id, round, row.Score, [.. row.Points]), cancellation);
    }

    protected override RoundOverview Read(TableEntity row, int round, double score, OverviewPoint[] points) =>
        new(round, score, points);
}
