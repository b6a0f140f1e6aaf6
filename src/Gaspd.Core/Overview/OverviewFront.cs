using Gaspd.Core.Quality;

namespace Gaspd.Core.Overview;

/// <summary>
/// The maps that no other beats on both size and stepwise relevance, beside what two sliders can give.
/// </summary>
public sealed class OverviewFront : IFront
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
        .Append(Models[FrontShape.Knee(Models)])
        .MaxBy(model => model?.Size)!;

    /// <summary>The bits per case needed with no map at all.</summary>
    internal double EmptyRelevance { get; }

    /// <summary>The same for the held-out cases, if there are any.</summary>
    internal double? EmptyHoldoutRelevance { get; }

    IReadOnlyList<IScored> IFront.Models => Models;

    IReadOnlyList<IScored> IFront.Baseline => Baseline;

    (double Learned, double? HeldOut) IFront.Empty => (EmptyRelevance, EmptyHoldoutRelevance);

    int IFront.MaxSize => OverviewSearch.MaxSize;
}
