namespace Gaspd.Core.Models;

/// <summary>Which of a log's cases a map stands for.</summary>
public enum MapKind
{
    /// <summary>Those that it can follow from start to end.</summary>
    Strict,

    /// <summary>
    /// All of them. A case that lacks an arc jumps ahead, and skips the activities that are not shown.
    /// </summary>
    Overview,
}
