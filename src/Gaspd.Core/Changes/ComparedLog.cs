using Gaspd.Core.Cases;
using Gaspd.Core.Logs;

namespace Gaspd.Core.Changes;

/// <summary>One side of a comparison.</summary>
/// <param name="Log">Its cases.</param>
/// <param name="Name">What a sentence calls it, such as "the later log".</param>
/// <param name="NoTimes">A sentence that says why it has no times, if the reader knows.</param>
internal sealed record ComparedLog(EventLog Log, string Name, string? NoTimes = null)
{
    /// <summary>The same cases in their table, if that is at hand. Only then can attributes be compared.</summary>
    public Selection? Cases { get; private init; }

    public static ComparedLog Of(Selection cases, string name, string? noTimes, CancellationToken cancellation) =>
        new(cases.ToLog(cancellation: cancellation), name, noTimes) { Cases = cases };
}
