namespace Gaspd.Core.Changes;

/// <summary>
/// Something that is measured on each case: an activity, a step from one to the next, or that step's wait.
/// </summary>
/// <param name="Kind">Which of the three it is.</param>
/// <param name="From">A step's first activity. Null for the start, and for an activity.</param>
/// <param name="To">The activity, or a step's second. Null for the end.</param>
internal readonly record struct Feature(ChangeKind Kind, string? From, string? To)
{
    public static Feature Activity(string name) => new(ChangeKind.Activity, null, name);

    public static Feature Flow(string? from, string? to) => new(ChangeKind.Flow, from, to);
}

/// <summary>A feature that differs between two logs.</summary>
/// <param name="Feature">What differs.</param>
/// <param name="Before">Its share of cases, or its median in seconds, in the first log.</param>
/// <param name="After">The same in the second.</param>
/// <param name="PValue">Corrected for the number of tests.</param>
/// <param name="Importance">What it costs or saves, as a share of the time that all cases take.</param>
internal sealed record Difference(Feature Feature, double Before, double After, double PValue, double Importance)
{
    public double Shift => After - Before;
}
