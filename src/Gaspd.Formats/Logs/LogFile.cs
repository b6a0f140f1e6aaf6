using Gaspd.Core.Changes;
using Gaspd.Core.Logs;

namespace Gaspd.Formats.Logs;

/// <summary>A log, and how its file was understood.</summary>
/// <param name="Name">The file's name.</param>
/// <param name="Log">Its traces.</param>
/// <param name="Reading">What was found out, and assumed, in reading it.</param>
public sealed record LogFile(string Name, EventLog Log, LogReading Reading)
{
    /// <summary>What the file's attributes hold, if the read counted their values.</summary>
    internal IReadOnlyList<AttributeSummary>? Attributes { get; init; }

    /// <summary>For a watched run, the attribute values that have changed. Only the case table can tell.</summary>
    internal IReadOnlyList<AttributeChange>? AttributeChanges { get; init; }

    /// <summary>For a run with deadlines, what they found.</summary>
    internal DeadlineReport? Deadlines { get; init; }
}
