namespace Gaspd.Core.Models;

/// <summary>What a map's counts refer to: how they were taken, and the size of the whole log.</summary>
internal sealed record MapCounts(MapKind Kind, long Cases, long Events)
{
    /// <summary>The variants counted: on a strict map, those that fit. Null if a model file does not say.</summary>
    public long? Variants { get; init; }

    /// <summary>Whether its durations count working hours only.</summary>
    public bool WorkingHours { get; init; }
}
