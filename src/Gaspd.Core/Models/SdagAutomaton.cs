namespace Gaspd.Core.Models;

/// <summary>A map read as an automaton: nodes are states, and an arc is a transition labelled by its target.</summary>
internal sealed class SdagAutomaton(Sdag map)
{
    private readonly ILookup<(int State, string? Label), (int To, double Bits)> transitions =
        map.Arcs.ToLookup(arc => (arc.From, map.Nodes[arc.To].Label), arc => (arc.To, -Math.Log2(arc.Probability)));

    /// <summary>
    /// -log2 of a trace's probability, summed over every walk that spells it. Infinite where none does.
    /// </summary>
    public double Bits(IEnumerable<string> trace)
    {
        // Each walk keeps a logarithm, since a product of probabilities underflows on long traces.
        var walks = new Dictionary<int, double> { [Sdag.Input] = 0 };
        var extended = new Dictionary<int, double>();
        foreach (string? label in trace.Append(null))
        {
            foreach ((int state, double soFar) in walks)
            {
                foreach ((int to, double bits) in transitions[(state, label)])
                {
                    extended[to] = extended.TryGetValue(to, out double other)
                        ? Either(other, soFar + bits)
                        : soFar + bits;
                }
            }

            if (extended.Count == 0)
            {
                return double.PositiveInfinity;
            }

            (walks, extended) = (extended, walks);
            extended.Clear();
        }

        return walks[map.Output];
    }

    private static double Either(double a, double b) => Math.Min(a, b) - Math.Log2(1 + double.Exp2(-Math.Abs(a - b)));
}
