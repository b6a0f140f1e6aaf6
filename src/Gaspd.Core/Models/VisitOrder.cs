namespace Gaspd.Core.Models;

/// <summary>The events of a visit to a group, in order, and how many visits were just like it.</summary>
internal sealed record VisitOrder(EquatableList<string> Labels, long Count);
