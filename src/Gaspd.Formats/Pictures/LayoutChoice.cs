using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>Picks the layout that a model is drawn in.</summary>
internal static class LayoutChoice
{
    // MSAGL's order of the rows depends on where it starts, so maps of the sizes that people read get the best of a
    // few.
    private const int Attempts = 3;

    // Its time grows with the square of the size. This is several times the largest model that a front can hold.
    private const int LargestLayered = 30_000;

    // Work is bounded by counting, so this is only a last guard against a fault in the library.
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(1);

    /// <summary>Never fails: a model that the library cannot lay out gets a plain column of nodes.</summary>
    public static MapLayout For(Sdag model, MapStyle style)
    {
        using var timeout = new CancellationTokenSource(Timeout);
        try
        {
            return model.Size <= LargestLayered ? Layered(model, style, timeout.Token) : InColumn(model, style);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return InColumn(model, style);
        }
    }

    public static MapLayout Layered(Sdag model, MapStyle style, CancellationToken cancellation)
    {
        int[] order = FlowOrder.Of(model);
        return Enumerable.Range(0, model.Size is > 20 and <= 120 ? Attempts : 1)
            .Select(attempt => new MapLayout(model, style, MsaglGrid.Of(model, order, style, attempt, cancellation)))
            .MinBy(layout => Untidiness(layout.Grid))!;
    }

    public static MapLayout InColumn(Sdag model, MapStyle style) => new(model, style, MapGrid.Column(model));

    // How far arcs stray sideways, and how often they bend, heavy ones counting more.
    private static double Untidiness(MapGrid grid)
    {
        double sum = 0;
        foreach (Slot[] track in grid.Tracks.OfType<Slot[]>())
        {
            for (int step = 2; step < track.Length; step += 2)
            {
                double run = Math.Abs(track[step].X - track[step - 2].X);
                sum += Math.Sqrt(track[1].Pull) * (run + Math.Min(4 * run, 60));
            }
        }

        return sum;
    }
}
