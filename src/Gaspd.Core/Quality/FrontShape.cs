namespace Gaspd.Core.Quality;

/// <summary>Measures of a whole curve of relevance against size. Points come by growing size.</summary>
internal static class FrontShape
{
    /// <summary>The front score of a front's models or of its baseline, under a search's size limit.</summary>
    public static double ScoreOf(this IFront front, IReadOnlyList<IScored> curve, int maxSize) =>
        Score(curve, front.Empty.Learned, Math.Min(maxSize, front.MaxSize));

    /// <summary>The same on held-out cases. At each size the model is chosen by the cases it learned from.</summary>
    public static double? HoldoutScoreOf(this IFront front, IReadOnlyList<IScored> curve, int maxSize) =>
        front.Empty is (double learned, double heldOut)
            ? Mean(curve, model => model.HoldoutRelevance!.Value, (learned, heldOut), Math.Min(maxSize, front.MaxSize))
            : null;

    /// <summary>
    /// The front score: the mean, over sizes 1 to <paramref name="maxSize"/>, of the best relevance within that size.
    /// </summary>
    public static double Score(IEnumerable<IScored> curve, double emptyRelevance, int maxSize) =>
        Mean(curve, model => model.Relevance, (emptyRelevance, emptyRelevance), maxSize);

    /// <summary>
    /// Whether a search has settled: its last round lowered the front score by less than a share. More effort asks for
    /// a much smaller one, since it buys more rounds of the same length.
    /// </summary>
    public static bool HasSettled(double before, double after, double minShare, double effort) =>
        after >= before * (1 - (minShare / Math.Pow(Math.Max(1, effort), 2)));

    /// <summary>
    /// The index of the point farthest below the line between the ends; the last point if none is below it.
    /// </summary>
    public static int Knee(IReadOnlyList<IScored> front)
    {
        int knee = front.Count - 1;
        double deepest = 0;
        for (int i = 1; i < front.Count - 1; i++)
        {
            double along = (double)(front[i].Size - front[0].Size) / (front[^1].Size - front[0].Size);
            double depth =
                front[0].Relevance + (along * (front[^1].Relevance - front[0].Relevance)) - front[i].Relevance;
            if (depth > deepest)
            {
                (knee, deepest) = (i, depth);
            }
        }

        return knee;
    }

    /// <summary>The mean, over all sizes, of what the most relevant model within that size reports.</summary>
    private static double Mean(
        IEnumerable<IScored> curve, Func<IScored, double> report, (double Relevance, double Reported) empty, int limit)
    {
        (int Size, double Relevance, double Reported) best = (1, empty.Relevance, empty.Reported);
        double sum = 0;
        foreach (IScored model in curve)
        {
            if (model.Size <= limit && model.Relevance < best.Relevance)
            {
                sum += (model.Size - best.Size) * best.Reported;
                best = (model.Size, model.Relevance, report(model));
            }
        }

        return (sum + ((limit + 1 - best.Size) * best.Reported)) / limit;
    }
}
