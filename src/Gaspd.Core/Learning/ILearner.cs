using Gaspd.Core.Models;

namespace Gaspd.Core.Learning;

/// <summary>What the genetic search needs of a learner. Implementations are safe to share between threads.</summary>
internal interface ILearner
{
    /// <summary>The largest useful value of each parameter. The smallest is 0.</summary>
    Triple Bounds { get; }

    /// <summary>One representative for all the triples that must give the same model.</summary>
    Triple Canonical(Triple triple);

    /// <summary>
    /// The automaton, weighted by counts; or null if it has more than <paramref name="sizeLimit"/> states and
    /// transitions.
    /// </summary>
    Sdfa? Learn(Triple triple, int sizeLimit);
}
