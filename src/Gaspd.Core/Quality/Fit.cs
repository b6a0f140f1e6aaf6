using Gaspd.Core.Logs;

namespace Gaspd.Core.Quality;

/// <summary>Totals over the cases that fit a model. The default value is that of the empty model.</summary>
/// <param name="Cases">The cases that fit.</param>
/// <param name="Symbols">Their events, plus one stop each.</param>
/// <param name="Bits">The bits that the model needs for them.</param>
internal readonly record struct Fit(int Cases, long Symbols, double Bits)
{
    /// <summary>Adds (+1) or removes (-1) a variant. The caller updates the bits.</summary>
    public Fit With(EventLog log, int variant, int sign) =>
        new(
            Cases + (sign * log.Cases(variant)),
            Symbols + ((long)sign * log.Cases(variant) * (log.Trace(variant).Length + 1)),
            Bits);

    /// <summary>
    /// The bits for the whole log: to say which cases fit, to encode those, and to spell out the others.
    /// </summary>
    public double TotalBits(EventLog log) =>
        Entropy.NLogN(log.CaseCount) - Entropy.NLogN(Cases) - Entropy.NLogN(log.CaseCount - Cases)
        + Bits
        + ((log.EventCount + log.CaseCount - Symbols) * log.BitsPerSymbol);

    public Score ScoreOn(EventLog log) => new(TotalBits(log) / log.CaseCount, (double)Cases / log.CaseCount);
}
