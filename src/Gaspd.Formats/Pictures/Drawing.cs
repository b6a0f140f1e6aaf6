using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>A model's pictures. Counts and times share one layout, which is made on first use.</summary>
internal sealed class Drawing(Sdag model)
{
    private readonly Lazy<MapLayout> layout = new(() => MapStyle.HasTimes(model)
        ? MapLayout.Of(model, MapStyle.Of(model, MapMeasure.Counts), MapStyle.Of(model, MapMeasure.Times))
        : MapLayout.Of(model, MapStyle.Of(model, MapMeasure.Counts)));

    public Sdag Model => model;

    public byte[] Svg(MapMeasure measure = MapMeasure.Counts) =>
        SvgWriter.Write(MapStyle.Of(model, measure), layout.Value);
}
