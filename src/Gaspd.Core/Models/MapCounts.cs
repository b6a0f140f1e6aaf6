namespace Gaspd.Core.Models;

/// <summary>What a map's counts refer to: how they were taken, and the size of the whole log.</summary>
internal sealed record MapCounts(MapKind Kind, long Cases, long Events);
