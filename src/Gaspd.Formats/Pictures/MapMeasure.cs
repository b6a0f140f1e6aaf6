namespace Gaspd.Formats.Pictures;

/// <summary>What the arcs of a picture show.</summary>
internal enum MapMeasure
{
    /// <summary>How often each is taken.</summary>
    Counts,

    /// <summary>How long cases wait on each.</summary>
    Times,
}
