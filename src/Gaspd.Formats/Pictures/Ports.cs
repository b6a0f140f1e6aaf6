namespace Gaspd.Formats.Pictures;

/// <summary>
/// Gives each arc its own point on a node's top or bottom edge, so that arrowheads never cover each other. The main
/// path has the middle.
/// </summary>
internal static class Ports
{
    /// <summary>How far a port stays from a node's corner.</summary>
    public const double Corner = 11;

    public const double Spacing = 11;

    /// <summary>
    /// For each arc with a track, where it meets its upper node, or else its lower one, from that node's middle.
    /// </summary>
    public static double[] Of(Slot[]?[] tracks, bool[] isMain, bool upper)
    {
        (Index end, Index next) = upper ? (0, 1) : (^1, ^2);
        var ports = new double[tracks.Length];
        IEnumerable<int> attached = Enumerable.Range(0, tracks.Length).Where(arc => tracks[arc]?[end].IsNode == true);
        foreach (IGrouping<Slot, int> group in attached.OrderBy(arc => tracks[arc]![next].X)
            .GroupBy(arc => tracks[arc]![end]))
        {
            (Slot node, int[] arcs) = (group.Key, [.. group]);
            (double edge, int main) = ((node.Width / 2) - Corner, Array.FindIndex(arcs, arc => isMain[arc]));
            Spread(node, arcs.AsSpan(0, Math.Max(main, 0)), -edge, -Spacing);
            Spread(node, arcs.AsSpan(main + 1), main < 0 ? -edge : Spacing, edge);
        }

        return ports;

        // Each arc gets as near as it can to where it is heading: the mean of packing to the right and to the left.
        void Spread(Slot node, ReadOnlySpan<int> arcs, double left, double right)
        {
            double room = right - left - ((arcs.Length - 1) * Spacing);
            (double rightwards, double leftwards) = (0, room);
            for (int first = 0, last = arcs.Length - 1; last >= 0; first++, last--)
            {
                rightwards = Math.Max(rightwards, Wanted(arcs[first], first));
                leftwards = Math.Min(leftwards, Wanted(arcs[last], last));
                ports[arcs[first]] += left + (first * Spacing) + (rightwards / 2);
                ports[arcs[last]] += leftwards / 2;
            }

            double Wanted(int arc, int index) =>
                Math.Max(Math.Min(tracks[arc]![next].X - node.X - left - (index * Spacing), room), 0);
        }
    }
}
