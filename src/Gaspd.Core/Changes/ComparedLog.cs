using Gaspd.Core.Logs;

namespace Gaspd.Core.Changes;

/// <summary>One side of a comparison.</summary>
/// <param name="Log">Its cases.</param>
/// <param name="Name">What a sentence calls it, such as "the later log".</param>
/// <param name="NoTimes">A sentence that says why it has no times, if the reader knows.</param>
internal sealed record ComparedLog(EventLog Log, string Name, string? NoTimes = null);
