namespace Gaspd.Core.Search;

/// <summary>
/// The objectives of one triple's model. It is small enough for a queue message; the model is learned again if it is
/// kept.
/// </summary>
internal sealed record Evaluation(int Size, double Relevance)
{
    /// <summary>Learning stopped once the model was sure to be above the size limit.</summary>
    public static Evaluation TooLarge { get; } = new(int.MaxValue, 0);
}
