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

    /// <summary>The verdict as a plain sentence.</summary>
    public string Summary { get; }
}
