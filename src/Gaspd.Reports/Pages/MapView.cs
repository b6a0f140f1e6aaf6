namespace Gaspd.Reports.Pages;

/// <summary>The maps that can be seen at one size.</summary>
internal enum MapView
{
    /// <summary>The front's model.</summary>
    Model,

    /// <summary>That model with one node per activity.</summary>
    Dfg,

    /// <summary>The strict baseline's map.</summary>
    Dfvm,

    /// <summary>The overview baseline's map: the best from an activity slider and a path slider.</summary>
    Sliders,
}
