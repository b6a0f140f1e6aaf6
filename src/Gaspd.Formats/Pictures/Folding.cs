namespace Gaspd.Formats.Pictures;

/// <summary>
/// Folds a map that is too tall to read on a wide screen into columns, as a newspaper does with text. It folds where
/// few arcs pass. They run up between the columns, side by side.
/// </summary>
internal static class Folding
{
    // The room for a map, less its note, in the viewer at 1366 x 768, where it may shrink until its text is 12 px high.
    private const double ScreenWidth = 1170;
    private const double ScreenHeight = 760;

    private const int MaxColumns = 5;
    private const int MaxArcs = 7;

    // How many rows of nodes a fold may be from where it would make the columns equal.
    private const int Leeway = 2;
    private const double Spacing = 7;
    private const double Clearance = 12;

    // A fold must make the map this much larger on the screen, and ever more for each arc in it, to be worth following.
    private const double FoldCost = 0.05;
    private const double ArcCost = 0.004;

    // Below this scale a map has to be panned anyway, which is easier in one column.
    private const double MinScale = 0.7;

    // A map that fits at this scale is easier to follow unfolded.
    private const double NearlyFits = 0.95;

    /// <summary>Moves the grid's slots into columns, if that helps. Gives the corners of the folded arcs.</summary>
    public static List<Slot> Apply(MapGrid grid)
    {
        Extent[] rows = [.. grid.Rows.Select(row => new Extent(
            row.Min(slot => slot.Left),
            row.Max(slot => slot.Right + slot.Extra),
            row.Min(slot => slot.Top),
            row.Max(slot => slot.Bottom)))];
        int[] cuts = [0, rows.Length];
        double best = Score(grid, rows, cuts);
        for (int columns = 2; columns <= MaxColumns && best < (columns == 2 ? NearlyFits : 1); columns++)
        {
            foreach (int[] candidate in Cuts(grid, [0], columns))
            {
                double score = Score(grid, rows, candidate);
                (best, cuts) = score > Math.Max(best, MinScale) ? (score, candidate) : (best, cuts);
            }
        }

        return Move(grid, rows, cuts);
    }

    // The ways to go on into columns of about equal length. Each lists the columns' first rows, then the row count.
    private static IEnumerable<int[]> Cuts(MapGrid grid, int[] chosen, int columns)
    {
        int even = 2 * (chosen.Length * (grid.Rows.Length + 1) / (2 * columns));
        return chosen.Length == columns
            ? [[.. chosen, grid.Rows.Length]]
            : Enumerable.Range(-Leeway, (2 * Leeway) + 1).Select(step => even + (2 * step))
                .Where(row =>
                    row >= chosen[^1] + 4 && row < grid.Rows.Length - 2 && grid.Rows[row - 1].Count <= MaxArcs)
                .SelectMany(row => Cuts(grid, [.. chosen, row], columns));
    }

    private static double Score(MapGrid grid, Extent[] rows, int[] cuts)
    {
        (double width, double height, double above, double cost) = (0, 0, 0, 0);
        for (int column = 1; column < cuts.Length; column++)
        {
            Extent extent = Extent.Of(rows.AsSpan(cuts[column - 1]..cuts[column]));
            int arcs = column < cuts.Length - 1 ? grid.Rows[cuts[column] - 1].Count : 0;
            double fold = arcs == 0 ? 0 : Clearance + ((arcs - 1) * Spacing);
            width += extent.Right - extent.Left + (arcs == 0 ? 0 : fold + Clearance);
            height = Math.Max(height, above + extent.Bottom - extent.Top + fold);
            (above, cost) = (fold + Clearance, cost + (arcs == 0 ? 0 : FoldCost + (arcs * arcs * ArcCost)));
        }

        // A map that can be read whole beats any that cannot.
        double scale = Math.Min(ScreenWidth / width, ScreenHeight / height);
        return (scale >= 1 ? 1 + (0.2 * Math.Min(scale, 1.4)) : scale) - cost;
    }

    private static List<Slot> Move(MapGrid grid, Extent[] rows, int[] cuts)
    {
        List<Slot> corners = [];
        (double left, double top) = (0, 0);
        for (int column = 1; column < cuts.Length; column++)
        {
            Range range = cuts[column - 1]..cuts[column];
            Extent extent = Extent.Of(rows.AsSpan(range));
            foreach (Slot slot in grid.Rows[range].SelectMany(row => row))
            {
                (slot.X, slot.Y) = (slot.X + left - extent.Left, slot.Y + top - extent.Top);
            }

            (double x, double bottom) = (left + extent.Right - extent.Left, top + extent.Bottom - extent.Top);
            List<Slot> folded = column < cuts.Length - 1 ? grid.Rows[cuts[column] - 1] : [];

            // The rightmost arc is innermost at the bottom and outermost at the top, so none crosses another.
            for (int index = 0; index < folded.Count; index++)
            {
                double offset = Clearance + (index * Spacing);
                corners.Add(new Slot { X = x + offset, Y = bottom + offset });
                corners.Add(new Slot { X = x + offset, Y = index * Spacing });
                folded[^(index + 1)].Fold = (corners[^2], corners[^1]);
                (left, top) = (x + offset + Clearance, offset + Clearance);
            }
        }

        return corners;
    }

    private readonly record struct Extent(double Left, double Right, double Top, double Bottom)
    {
        public static Extent Of(ReadOnlySpan<Extent> rows)
        {
            (double left, double right) = (rows[0].Left, rows[0].Right);
            foreach (Extent row in rows)
            {
                (left, right) = (Math.Min(left, row.Left), Math.Max(right, row.Right));
            }

            return new Extent(left, right, rows[0].Top, rows[^1].Bottom);
        }
    }
}
