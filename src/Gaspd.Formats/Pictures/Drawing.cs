using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>A model's pictures. Counts and times share one layout, which is made on first use.</summary>
internal sealed class Drawing(Sdag model)
{
    private readonly Lazy<Parts> parts = new(() =>
    {
        var flow = new MapFlow(model);
        var counts = MapStyle.Of(flow, MapMeasure.Counts);
        MapStyle? times = MapStyle.HasTimes(model) ? MapStyle.Of(flow, MapMeasure.Times) : null;
        return new Parts(MapLayout.Of(flow, times is null ? [counts] : [counts, times]), counts, times);
    });

    public Sdag Model => model;

    public byte[] Svg(MapMeasure measure = MapMeasure.Counts)
    {
        (MapLayout layout, MapStyle counts, MapStyle? times) = parts.Value;
        return SvgWriter.Write(
            (measure == MapMeasure.Counts ? counts : times) ?? MapStyle.Of(layout.Flow, measure), layout);
    }

    private sealed record Parts(MapLayout Layout, MapStyle Counts, MapStyle? Times);
}
