namespace Gaspd.Core.Changes;

/// <summary>A value that one side of a comparison has clearly more often than the other.</summary>
/// <param name="Name">The attribute.</param>
/// <param name="Value">Its value, or for a number with many values a bound such as <c>&gt;=70</c>.</param>
/// <param name="Where">The entry of <c>--where</c> that picks the cases with it.</param>
/// <param name="Before">The share of the first side's cases that have it.</param>
/// <param name="After">The same of the second's.</param>
/// <param name="PValue">Corrected for the number of tests.</param>
/// <param name="Text">The difference as a plain sentence.</param>
internal sealed record AttributeChange(
    string Name, string Value, string Where, double Before, double After, double PValue, string Text);
