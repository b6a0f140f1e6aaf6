namespace Gaspd.Reports.Files;

/// <summary>One file of a run's results.</summary>
/// <param name="Path">Where it goes in the run's folder, with forward slashes.</param>
/// <param name="ContentType">Its media type.</param>
/// <param name="Render">Makes its bytes. Safe to call on any thread, and more than once.</param>
internal sealed record ResultFile(string Path, string ContentType, Func<byte[]> Render)
{
    /// <summary>
    /// Set on the report and on the pictures that it holds too. Rendered from one list, they share their drawing.
    /// </summary>
    public bool InReport { get; init; }
}
