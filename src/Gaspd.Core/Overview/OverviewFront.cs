using Gaspd.Core.Quality;

namespace Gaspd.Core.Overview;

/// <summary>
/// The maps that no other beats on both size and stepwise relevance, beside what two sliders can give.
/// </summary>
public sealed class OverviewFront : IFront
{
    internal const int MaxReadableSize = 70;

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
    /// On a grouped front it is the smallest, from the knee up, with 90% of the steps and every activity that a tenth
    /// of the cases have; if none up to size 70 has, it is the largest up to 70.
    /// </summary>
    public OverviewModel Recommended
    {
        get => field ??= Recommendation.AmongPlain(Models);
        internal init;
    }

    /// <summary>
    /// The front of maps in which one node may hold several activities that happen in varying order. It is at no size
    /// worse than this one. Null if this is that front itself, or was stored by a release without groups.
    /// </summary>
    public OverviewFront? Grouped { get; internal init; }

    /// <summary>The bits per case needed with no map at all.</summary>
    internal double EmptyRelevance { get; }

    /// <summary>The same for the held-out cases, if there are any.</summary>
    internal double? EmptyHoldoutRelevance { get; }

    IReadOnlyList<IScored> IFront.Models => Models;

    IReadOnlyList<IScored> IFront.Baseline => Baseline;

    (double Learned, double? HeldOut) IFront.Empty => (EmptyRelevance, EmptyHoldoutRelevance);

    int IFront.MaxSize => OverviewSearch.MaxSize;
}
