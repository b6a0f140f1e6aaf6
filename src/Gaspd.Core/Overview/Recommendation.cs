using Gaspd.Core.Logs;
using Gaspd.Core.Quality;

namespace Gaspd.Core.Overview;

/// <summary>Chooses the map to look at first, as <see cref="OverviewFront.Recommended"/> describes.</summary>
internal static class Recommendation
{
    private const int MaxReadableSize = OverviewFront.MaxReadableSize;

    // The step coverage that is worth a larger map than the knee, and up to which size. On a simple log the knee is a
    // bare chain, although a map that is still small shows nearly everything.
    private static readonly (double StepCoverage, int MaxSize)[] WorthGrowing =
        [(0.9, MaxReadableSize), (0.98, 30), (1, 30)];

    public static OverviewModel AmongPlain(IReadOnlyList<OverviewModel> front) => WorthGrowing
        .Select(aim =>
            front.FirstOrDefault(model => model.Score.StepCoverage >= aim.StepCoverage && model.Size <= aim.MaxSize))
        .Append(front[FrontShape.Knee(front)])
        .MaxBy(model => model?.Size)!;

    // Coverage alone would open on a few large groups, which explain nothing.
    public static OverviewModel AmongGrouped(IReadOnlyList<OverviewModel> front, int[] commonActivities) =>
        front.Skip(FrontShape.Knee(front)).FirstOrDefault(model =>
            model.Size <= MaxReadableSize
            && model.Score.StepCoverage >= 0.9
            && !commonActivities.Except(model.Graph.Labels.SelectMany(node => node)).Any())
        ?? front.LastOrDefault(model => model.Size <= MaxReadableSize)
        ?? front[0];

    /// <summary>The activities that a tenth of the cases have.</summary>
    public static int[] CommonActivities(EventLog log)
    {
        var activities = new (long Cases, int NextVariant)[log.Activities.Count];
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            foreach (int activity in log.Trace(variant))
            {
                (long cases, int next) = activities[activity];
                activities[activity] = (cases + (variant >= next ? log.Cases(variant) : 0), variant + 1);
            }
        }

        return [.. Enumerable.Range(0, activities.Length).Where(i => 10 * activities[i].Cases >= log.CaseCount)];
    }
}
