using Gaspd.Core.Logs;
using Gaspd.Core.Models;

namespace Gaspd.Core.Learning;

/// <summary>ALERGIA: merges the states of a filtered log's prefix tree whose futures look alike.</summary>
internal sealed class Alergia : ILearner
{
    private const double MaxOmega = 15;

    private readonly int cases;
    private readonly VariantFilter filter;
    private readonly BufferPool<FoldingTree> buffers;

    public Alergia(PrefixTree tree)
    {
        EventLog log = tree.Log;
        cases = log.CaseCount;
        filter = new VariantFilter(log);
        buffers = new(() => new FoldingTree(tree));

        var firsts = new int[log.Activities.Count];
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            if (log.Trace(variant) is [int first, ..])
            {
                firsts[first] += log.Cases(variant);
            }
        }

        Bounds = new Triple(MaxOmega, firsts.DefaultIfEmpty().Max(), 1);
    }

    public Triple Bounds { get; }

    /// <summary>
    /// Arrivals are whole numbers from 1 up, and the filter keeps whole variants. Above some t, no state is examined.
    /// </summary>
    public Triple Canonical(Triple triple)
    {
        double share = filter.KeptShare(triple.F);
        return triple.T > (share * cases) + 1
            ? new Triple(MaxOmega, cases + 2.0, share)
            : triple with { T = Math.Max(1, Math.Ceiling(triple.T)), F = share };
    }

    public Sdfa? Learn(Triple triple, int sizeLimit) => buffers.Use(states =>
    {
        states.Reset(filter.Kept(triple.F));
        while (states.NextBlue(triple.T) is int blue and >= 0)
        {
            int red = 0;
            while (red < states.Reds.Count && !states.Compatible(states.Reds[red], blue, triple.Omega, triple.Shallow))
            {
                red++;
            }

            if (red < states.Reds.Count)
            {
                states.Merge(states.Reds[red], blue);
            }
            else
            {
                states.Promote(blue);
            }

            if (states.RedSize > sizeLimit)
            {
                return null;
            }
        }

        return states.ToSdfa(sizeLimit);
    });
}
