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
        var layout = MapLayout.Of(flow, times is null ? [counts] : [counts, times]);
        return new Parts(layout, new(() => SvgWriter.Write(counts, layout)), times);
    });

    public Sdag Model => model;

    public byte[] Svg(MapMeasure measure = MapMeasure.Counts)
    {
        (MapLayout layout, Lazy<byte[]> counts, MapStyle? times) = parts.Value;
        return measure == MapMeasure.Counts
            ? counts.Value
            : SvgWriter.Write(times ?? MapStyle.Of(layout.Flow, measure), layout);
    }

    // The picture of counts is kept, since it goes both into a file and into the report.
    private sealed record Parts(MapLayout Layout, Lazy<byte[]> Counts, MapStyle? Times);
}
