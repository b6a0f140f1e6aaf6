namespace Gaspd.Core.Quality;

/// <summary>
/// The rule that makes a group true. Without it a search would put a fixed sequence into one box, to save arcs.
/// </summary>
internal static class GroupLinks
{
    /// <summary>The share that a link needs is one in this many.</summary>
    public const int OneIn = 10;

    /// <summary>
    /// Two members are linked if a tenth of the visits have both, and each comes before the other in a tenth of those.
    /// </summary>
    public static bool AreLinked(long visits, long both, long oneBefore, long otherBefore, int oneIn = OneIn) =>
        both > 0 && oneIn * both >= visits && oneIn * Math.Min(oneBefore, otherBefore) >= both;

    /// <summary>Whether the links connect all members.</summary>
    public static bool Connect(int members, Func<int, int, bool> areLinked)
    {
        int[] order = [.. Enumerable.Range(0, members)];
        int reached = 1;
        for (int next = 0; next < reached; next++)
        {
            for (int other = reached; other < members; other++)
            {
                if (areLinked(order[next], order[other]))
                {
                    (order[reached], order[other]) = (order[other], order[reached]);
                    reached++;
                }
            }
        }

        return reached == members;
    }
}
