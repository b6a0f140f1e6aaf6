using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>A model's pictures. Counts and times share one layout, which is made on first use.</summary>
internal sealed class Drawing
{
    private readonly Lazy<MapLayout> layout;

    // Kept, since it goes both into a file and into the report.
    private readonly Lazy<byte[]> counts;

    public Drawing(Sdag model)
        : this(model, new(() => LayOut(model)))
    {
    }

    private Drawing(Sdag model, Lazy<MapLayout> layout) =>
        (Model, this.layout, counts) = (model, layout, new(() => Write(MapMeasure.Counts)));

    public Sdag Model { get; }

    /// <summary>The same map with other counts, in which every box keeps its place.</summary>
    public Drawing Recounted(Sdag model) => new(model, layout);

    public byte[] Svg(MapMeasure measure = MapMeasure.Counts) =>
        measure == MapMeasure.Counts ? counts.Value : Write(measure);

    private static MapLayout LayOut(Sdag model)
    {
        var flow = new MapFlow(model);
        var counts = MapStyle.Of(flow, MapMeasure.Counts);
        return MapLayout.Of(flow, MapStyle.HasTimes(model) ? [counts, MapStyle.Of(flow, MapMeasure.Times)] : [counts]);
    }

    private byte[] Write(MapMeasure measure) =>
        SvgWriter.Write(MapStyle.Of(new MapFlow(layout.Value.Flow, Model), measure), layout.Value);
}
