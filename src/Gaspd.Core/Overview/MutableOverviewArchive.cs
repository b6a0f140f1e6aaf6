using Gaspd.Core.Logs;
using Gaspd.Core.Quality;

namespace Gaspd.Core.Overview;

/// <summary>One task's copy of the archive.</summary>
internal sealed class MutableOverviewArchive
{
    /// <summary>The size of a map with one activity.</summary>
    public const int MinSize = 5;

    private readonly OverviewArchive original;
    private readonly OverviewGraph?[] best;
    private readonly double[] bits;
    private readonly double emptyBits;

    public MutableOverviewArchive(OverviewArchive archive, EventLog log, int maxSize)
    {
        // Maps a little above the size limit are kept, since good ones below it are often cut from them.
        int length = (maxSize * 6 / 5) + MinSize;
        (original, best, bits, emptyBits) =
            (archive, new OverviewGraph?[length], new double[length], default(Fit).TotalBits(log));
        Array.Fill(bits, double.PositiveInfinity);
        foreach (OverviewGraph member in archive.Members)
        {
            (best[member.Size], bits[member.Size]) = (member, member.Score.Relevance * log.CaseCount);
        }
    }

    public int SizeLimit => best.Length - 1;

    /// <summary>The maps that beat the original's.</summary>
    public OverviewArchive Found => OverviewArchive.Empty.With(best.OfType<OverviewGraph>().Except(original.Members));

    public OverviewGraph? At(int size) => best[size];

    public OverviewGraph? BestWithin(int size) =>
        best.Take(size + 1).OfType<OverviewGraph>().MinBy(map => map.Score.Relevance);

    /// <summary>The bits that one more unit of size saves near each size.</summary>
    public double[] Slopes() => FrontShape.Slopes(bits, emptyBits, floorShare: 0.001);

    /// <summary>
    /// Keeps a map if it is the best of its size. Gives how many bits it is behind the best, or null if its size is not
    /// kept.
    /// </summary>
    public double? Offer(DrawnMap map)
    {
        if (map.Size < MinSize || map.Size > SizeLimit)
        {
            return null;
        }

        // The margin is far above the rounding in a sum of bits, and far below any gain that matters.
        if (map.Bits < (bits[map.Size] * (1 - 1e-9)) - 1e-9)
        {
            (best[map.Size], bits[map.Size]) = (map.ToGraph(), map.Bits);
        }

        return map.Bits - bits[map.Size];
    }
}
