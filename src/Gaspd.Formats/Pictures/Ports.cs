namespace Gaspd.Formats.Pictures;

/// <summary>
/// Gives each arc its own point on a node's top or bottom edge, so that arrowheads never cover each other.
/// </summary>
internal static class Ports
{
    /// <summary>How far a port stays from a node's corner.</summary>
    public const double Corner = 16;

    /// <summary>For each arc with a track, the X at which it meets its upper node, or else its lower one.</summary>
    public static double[] Of(Slot[]?[] tracks, bool upper)
    {
        (Index end, Index next) = upper ? (0, 1) : (^1, ^2);
        var arcsByNode = new Dictionary<Slot, List<int>>();
        for (int arc = 0; arc < tracks.Length; arc++)
        {
            if (tracks[arc] is Slot[] track && track[end].IsNode)
            {
                arcsByNode.TryAdd(track[end], []);
                arcsByNode[track[end]].Add(arc);
            }
        }

        var ports = new double[tracks.Length];
        foreach ((Slot node, List<int> arcs) in arcsByNode)
        {
            arcs.Sort((a, b) => tracks[a]![next].X.CompareTo(tracks[b]![next].X));

            // Each arc gets as near as it can to where it is heading: the mean of packing to the right and to the left.
            double room = node.Width - (2 * Corner) - ((arcs.Count - 1) * MapLayout.PortSpacing);
            (double rightwards, double leftwards) = (0, room);
            for (int first = 0, last = arcs.Count - 1; last >= 0; first++, last--)
            {
                rightwards = Math.Max(rightwards, Wish(first));
                leftwards = Math.Min(leftwards, Wish(last));
                ports[arcs[first]] += Packed(first) + (rightwards / 2);
                ports[arcs[last]] += leftwards / 2;
            }

            double Packed(int index) => node.Left + Corner + (index * MapLayout.PortSpacing);

            double Wish(int index) => Math.Max(Math.Min(tracks[arcs[index]]![next].X - Packed(index), room), 0);
        }

        return ports;
    }
}
