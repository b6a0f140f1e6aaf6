namespace Gaspd.Formats.Pictures;

/// <summary>
/// Joins the slots of each long arc into lanes: runs that share one X, so that the arc is a straight line there.
/// </summary>
internal static class Lanes
{
    /// <summary>
    /// Sets every slot's lane, and gives the number of lanes. Where arcs cross, the lighter ones change lanes.
    /// </summary>
    public static int Assign(MapGrid grid)
    {
        int lanes = 0;
        foreach (List<Slot> row in grid.Rows)
        {
            for (int column = 0; column < row.Count; column++)
            {
                (row[column].Column, row[column].Lane) = (column, -1);
            }

            ContinueHeaviest(row.FindAll(slot => slot.Above is not null));
            foreach (Slot slot in row)
            {
                slot.Lane = slot.Lane < 0 ? lanes++ : slot.Lane;
            }
        }

        return lanes;
    }

    // The heaviest increasing subsequence of the columns that the slots come from.
    private static void ContinueHeaviest(List<Slot> slots)
    {
        (double[] kept, int[] previous) = (new double[slots.Count], new int[slots.Count]);
        int best = -1;
        for (int last = 0; last < slots.Count; last++)
        {
            previous[last] = -1;
            for (int earlier = 0; earlier < last; earlier++)
            {
                if (kept[earlier] > kept[last] && slots[earlier].Above!.Column < slots[last].Above!.Column)
                {
                    (kept[last], previous[last]) = (kept[earlier], earlier);
                }
            }

            kept[last] += slots[last].Pull;
            best = best < 0 || kept[last] > kept[best] ? last : best;
        }

        for (int index = best; index >= 0; index = previous[index])
        {
            slots[index].Lane = slots[index].Above!.Lane;
        }
    }
}
