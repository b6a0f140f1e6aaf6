namespace Gaspd.Core.Changes;

/// <summary>How two logs differ.</summary>
public sealed class Comparison
{
    internal Comparison(
        int beforeCases, int afterCases, bool enoughCases, IReadOnlyList<Change> changes, string summary) =>
        (BeforeCases, AfterCases, EnoughCases, Changes, Summary) = (
            beforeCases, afterCases, enoughCases, changes, summary);

    /// <summary>The cases of the first log.</summary>
    public int BeforeCases { get; }

    /// <summary>The cases of the second log.</summary>
    public int AfterCases { get; }

    /// <summary>False if there are so few cases that finding no change says little.</summary>
    public bool EnoughCases { get; }

    /// <summary>Whether any change was found.</summary>
    public bool Changed => Changes.Count > 0;

    /// <summary>The changes, the most important first.</summary>
    public IReadOnlyList<Change> Changes { get; }

    /// <summary>The verdict in plain sentences, with whatever could not be compared.</summary>
    public string Summary { get; }

    /// <summary>How long the median case takes. Null unless both sides have times.</summary>
    internal DurationChange? Duration { get; init; }

    /// <summary>
    /// The attribute values that set the sides apart, the largest difference first. These are users' data, so they are
    /// kept out of <see cref="Summary"/>.
    /// </summary>
    internal IReadOnlyList<AttributeChange> Attributes { get; init; } = [];

    /// <summary>What could not be compared, or only roughly. <see cref="Summary"/> ends with these.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>A sentence that says why finding no change means nothing. Null if there is a verdict.</summary>
    internal string? CannotJudge { get; init; }

    /// <summary>Whether some cases of one log were compared with the rest, and not one period with another.</summary>
    internal bool AgainstRest { get; init; }
}
