namespace Gaspd.Core.Models;

/// <summary>The steps out of a node that went to one activity, and for which the map has no arc.</summary>
/// <param name="From">The id of the node.</param>
/// <param name="Label">The activity, which may not be on the map. Null for the end of the case.</param>
/// <param name="Count">How many there were.</param>
/// <param name="Time">From the last event at the node to the activity's, where both have a time.</param>
internal readonly record struct Escape(int From, string? Label, long Count, WaitingTime? Time);
