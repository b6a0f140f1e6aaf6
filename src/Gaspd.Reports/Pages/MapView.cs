namespace Gaspd.Reports.Pages;

/// <summary>The maps that can be seen at one size.</summary>
internal enum MapView
{
    /// <summary>The front's model.</summary>
    Model,

    /// <summary>That model with one node per activity.</summary>
    Dfg,

    /// <summary>The baseline's map.</summary>
    Dfvm,
}
