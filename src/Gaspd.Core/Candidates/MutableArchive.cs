using Gaspd.Core.Logs;
using Gaspd.Core.Quality;

namespace Gaspd.Core.Candidates;

/// <summary>One task's copy of an archive. A model that is added is not made until it is first read.</summary>
internal sealed class MutableArchive<T>
    where T : class, IScored
{
    private readonly T?[] original;
    private readonly Lazy<T>?[] found;
    private readonly double[] bits;
    private readonly double emptyBits;

    public MutableArchive(Archive<T> archive, EventLog log, int sizeLimit)
    {
        (original, found, bits) = (new T?[sizeLimit + 1], new Lazy<T>?[sizeLimit + 1], new double[sizeLimit + 1]);
        Array.Fill(bits, double.PositiveInfinity);
        emptyBits = default(Fit).TotalBits(log);
        foreach (T member in archive.Members.Where(member => member.Size <= sizeLimit))
        {
            (original[member.Size], bits[member.Size]) = (member, member.Relevance * log.CaseCount);
        }
    }

    public int SizeLimit => bits.Length - 1;

    /// <summary>The models that were added and are still the best of their size.</summary>
    public IEnumerable<T> Found => found.OfType<Lazy<T>>().Select(model => model.Value);

    /// <summary>The bits of the best model of a size. Infinite if there is none.</summary>
    public double BitsAt(int size) => bits[size];

    // The margin is far above the rounding that a walk's running sum gathers, and far below any gain that matters.
    public bool IsImprovedBy(int size, double modelBits) =>
        size <= SizeLimit && modelBits < bits[size] - (1e-9 * emptyBits) - 1e-9;

    public void Add(int size, double modelBits, Lazy<T> model) => (found[size], bits[size]) = (model, modelBits);

    /// <summary>The best model within a size or, now and then, that of exactly this size, if there is one.</summary>
    public T? PickWithin(int size, SeededRandom random)
    {
        int best = 0;
        for (int other = 1; other <= size; other++)
        {
            best = bits[other] < bits[best] ? other : best;
        }

        best = random.NextBool(0.3) && double.IsFinite(bits[size]) ? size : best;
        return found[best]?.Value ?? original[best];
    }

    /// <summary>The bits that one more unit of size saves near each size.</summary>
    /// <param name="floorShare">
    /// A flat stretch says nothing about scale, so this share of the whole front's slope sets a floor.
    /// </param>
    public double[] Slopes(double floorShare)
    {
        var within = new double[bits.Length];
        within[0] = emptyBits;
        for (int size = 1; size <= SizeLimit; size++)
        {
            within[size] = Math.Min(within[size - 1], bits[size]);
        }

        double floor = Math.Max(0.1, floorShare * (emptyBits - within[^1]) / SizeLimit);
        var slopes = new double[bits.Length];
        for (int size = 0; size <= SizeLimit; size++)
        {
            int reach = 4 + (size / 10);
            (int low, int high) = (Math.Max(0, size - reach), Math.Min(SizeLimit, size + reach));
            slopes[size] = Math.Max(floor, (within[low] - within[high]) / (high - low));
        }

        return slopes;
    }
}
