namespace Gaspd.Core.Changes;

/// <summary>What a <see cref="Change"/> is about.</summary>
public enum ChangeKind
{
    /// <summary>The share of cases that go from one activity straight to another.</summary>
    Flow,

    /// <summary>The share of cases that have an activity.</summary>
    Activity,

    /// <summary>The median wait from one activity to the next, in seconds.</summary>
    Time,
}

/// <summary>A difference between two logs that is both large and unlikely to be chance.</summary>
public sealed class Change
{
    internal Change(
        ChangeKind kind, string? from, string? to, (double Before, double After) values, double pValue, string text) =>
        (Kind, From, To, Before, After, PValue, Text) = (kind, from, to, values.Before, values.After, pValue, text);

    /// <summary>What was measured.</summary>
    public ChangeKind Kind { get; }

    /// <summary>
    /// The activity that a flow or a wait begins at. Null for the start, and for a change of an activity.
    /// </summary>
    public string? From { get; }

    /// <summary>The activity that a flow or a wait ends at, or that has changed. Null for the end.</summary>
    public string? To { get; }

    /// <summary>The share of cases, or the seconds, in the first log.</summary>
    public double Before { get; }

    /// <summary>The same in the second log.</summary>
    public double After { get; }

    /// <summary>The p-value, corrected for the number of tests.</summary>
    public double PValue { get; }

    /// <summary>The change as a plain sentence.</summary>
    public string Text { get; }
}
