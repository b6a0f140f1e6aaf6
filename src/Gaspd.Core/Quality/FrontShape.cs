namespace Gaspd.Core.Quality;

/// <summary>Measures of a whole curve of relevance against size. Points come by growing size.</summary>
internal static class FrontShape
{
    /// <summary>
    /// The front score: the mean, over sizes 1 to <paramref name="maxSize"/>, of the best relevance within that size.
    /// </summary>
    public static double Score(IEnumerable<(int Size, double Relevance)> curve, double emptyRelevance, int maxSize) =>
        Score(
            curve.Select(point => (point.Size, point.Relevance, point.Relevance)),
            emptyRelevance,
            emptyRelevance,
            maxSize);

    /// <summary>
    /// Whether a search has settled: its last round lowered the front score by less than a share. More effort asks for
    /// a much smaller one, since it buys more rounds of the same length.
    /// </summary>
    public static bool HasSettled(double before, double after, double minShare, double effort) =>
        after >= before * (1 - (minShare / Math.Pow(Math.Max(1, effort), 2)));

    /// <summary>
    /// The mean, over sizes 1 to <paramref name="maxSize"/>, of what the most relevant model within that size reports.
    /// </summary>
    public static double Score(
        IEnumerable<(int Size, double Relevance, double Reported)> curve,
        double emptyRelevance,
        double emptyReported,
        int maxSize)
    {
        (int Size, double Relevance, double Reported) best = (1, emptyRelevance, emptyReported);
        double sum = 0;
        foreach ((int Size, double Relevance, double Reported) point in curve)
        {
            if (point.Size <= maxSize && point.Relevance < best.Relevance)
            {
                sum += (point.Size - best.Size) * best.Reported;
                best = point;
            }
        }

        return (sum + ((maxSize + 1 - best.Size) * best.Reported)) / maxSize;
    }

    /// <summary>
    /// The index of the point farthest below the line between the ends; the last point if none is below it.
    /// </summary>
    public static int Knee(IReadOnlyList<(int Size, double Relevance)> front)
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

    /// <summary>The bits that one more unit of size saves near each size, given the fewest bits at each.</summary>
    public static double[] Slopes(double[] bits, double emptyBits, double floorShare)
    {
        int limit = bits.Length - 1;
        var within = new double[bits.Length];
        within[0] = emptyBits;
        for (int size = 1; size <= limit; size++)
        {
            within[size] = Math.Min(within[size - 1], bits[size]);
        }

        // A flat stretch says nothing about scale, so a share of the whole front's slope sets a floor.
        double floor = Math.Max(0.1, floorShare * (emptyBits - within[^1]) / limit);
        var slopes = new double[bits.Length];
        for (int size = 0; size <= limit; size++)
        {
            int reach = 4 + (size / 10);
            (int low, int high) = (Math.Max(0, size - reach), Math.Min(limit, size + reach));
            slopes[size] = Math.Max(floor, (within[low] - within[high]) / (high - low));
        }

        return slopes;
    }
}
