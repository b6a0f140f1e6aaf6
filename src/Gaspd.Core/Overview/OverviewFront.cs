using Gaspd.Core.Quality;

namespace Gaspd.Core.Overview;

/// <summary>
/// The maps that no other beats on both size and stepwise relevance, beside what two sliders can give.
/// </summary>
public sealed class OverviewFront
{
    internal const int MaxReadableSize = 70;

    // The step coverage that is worth a larger map than the knee, and up to which size. On a simple log the knee is a
    // bare chain, although a map that is still small shows nearly everything.
    private static readonly (double StepCoverage, int MaxSize)[] WorthGrowing =
        [(0.9, MaxReadableSize), (0.98, 30), (1, 30)];

    internal OverviewFront(
        IReadOnlyList<OverviewModel> models,
        IReadOnlyList<OverviewModel> baseline,
        double emptyRelevance,
        double? emptyHoldoutRelevance) =>
        (Models, Baseline, EmptyRelevance, EmptyHoldoutRelevance) = (
            models, baseline, emptyRelevance, emptyHoldoutRelevance);

    /// <summary>The front, by growing size and falling relevance. It has at least one map.</summary>
    public IReadOnlyList<OverviewModel> Models { get; }

    /// <summary>The front of an activity slider and a path slider, by growing size.</summary>
    public IReadOnlyList<OverviewModel> Baseline { get; }

    /// <summary>
    /// The map to look at first. It is the largest of the front's knee, the smallest map with 90% of the steps on its
    /// arcs if that is at most of size 70, and the smallest with 98% or with all of them if that is at most of size 30.
    /// </summary>
    public OverviewModel Recommended => field ??= WorthGrowing
        .Select(aim =>
            Models.FirstOrDefault(model => model.Score.StepCoverage >= aim.StepCoverage && model.Size <= aim.MaxSize))
        .Append(Models[FrontShape.Knee([.. Models.Select(model => (model.Size, model.Score.Relevance))])])
        .MaxBy(model => model?.Size)!;

    /// <summary>The bits per case needed with no map at all.</summary>
    internal double EmptyRelevance { get; }

    /// <summary>The same for the held-out cases, if there are any.</summary>
    internal double? EmptyHoldoutRelevance { get; }

    /// <summary>
    /// The front score of <see cref="Models"/> or <see cref="Baseline"/>, under a search's size limit.
    /// </summary>
    internal double ScoreOf(IReadOnlyList<OverviewModel> curve, int maxSize) =>
        Score(curve, model => model.Score, EmptyRelevance, maxSize);

    /// <summary>
    /// The front score on held-out cases. At each size the map is chosen by the cases it learned from.
    /// </summary>
    internal double? HoldoutScoreOf(IReadOnlyList<OverviewModel> curve, int maxSize) =>
        EmptyHoldoutRelevance is double empty ? Score(curve, model => model.Holdout!.Value, empty, maxSize) : null;

    private double Score(
        IReadOnlyList<OverviewModel> curve, Func<OverviewModel, StepwiseScore> reported, double empty, int maxSize) =>
        FrontShape.Score(
            curve.Select(model => (model.Size, model.Score.Relevance, reported(model).Relevance)),
            EmptyRelevance,
            empty,
            Math.Min(maxSize, OverviewSearch.MaxSize));
}
