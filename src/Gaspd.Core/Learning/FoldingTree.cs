using System.Runtime.CompilerServices;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;

namespace Gaspd.Core.Learning;

/// <summary>
/// A copy of a prefix tree that red-blue state merging folds into an automaton. Its buffers are reused from run to run.
/// </summary>
internal sealed class FoldingTree(PrefixTree tree)
{
    // The root is no state's child, so its index can end a list.
    private const int None = 0;
    private const int Unnumbered = -1;

    private readonly Cell[] cells = new Cell[tree.Count];
    private readonly int[] numbers = new int[tree.Count];
    private readonly Stack<(int Red, int Blue)> pairs = new();

    /// <summary>The states that stay, in the order they were promoted.</summary>
    public List<int> Reds { get; } = [];

    /// <summary>
    /// The red states and their transitions. It never shrinks, so the final automaton is at least this large.
    /// </summary>
    public int RedSize { get; private set; }

    /// <summary>Starts again from the tree of the most frequent variants, with a red root.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(int variants)
    {
        (int[] parent, int[] label, int[] end, int[] top) = (tree.Parent, tree.Label, tree.End, tree.TopVariant);
        Cell[] cells = this.cells;
        int[] copies = numbers;
        (cells[0], copies[0]) = (default, 0);
        int count = 1;
        for (int node = 1; node < parent.Length;)
        {
            if (top[node] >= variants)
            {
                node = end[node];
                continue;
            }

            // Until the second pass links the siblings, Next holds the parent.
            int cases = label[node] == PrefixTree.Stop ? tree.Log.Cases(top[node]) : 0;
            cells[count] =
                new Cell { Label = label[node], Target = count, Next = copies[parent[node]], Arrivals = cases };
            copies[node++] = count++;
        }

        for (int state = count - 1; state > 0; state--)
        {
            ref Cell child = ref cells[state];
            ref Cell above = ref cells[child.Next];
            child.Count = child.Arrivals;
            above.Arrivals += child.Arrivals;
            (child.Next, above.First) = (above.First, state);
        }

        numbers.AsSpan(0, count).Fill(Unnumbered);
        Reds.Clear();
        RedSize = 0;
        Promote(0);
    }

    /// <summary>
    /// The first blue state with enough arrivals, by its parent's promotion and then by label; or -1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int NextBlue(double minArrivals)
    {
        foreach (int red in Reds)
        {
            for (int edge = cells[red].First; edge != None; edge = cells[edge].Next)
            {
                ref Cell cell = ref cells[edge];
                if (cell.Count >= minArrivals && cell.Label != PrefixTree.Stop && numbers[cell.Target] == Unnumbered)
                {
                    return edge;
                }
            }
        }

        return -1;
    }

    public void Promote(int blue)
    {
        numbers[blue] = Reds.Count;
        Reds.Add(blue);
        RedSize++;
        for (int edge = cells[blue].First; edge != None; edge = cells[edge].Next)
        {
            RedSize += cells[edge].Label == PrefixTree.Stop ? 0 : 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Compatible(int red, int blue, double omega, bool shallow)
    {
        pairs.Clear();
        pairs.Push((red, blue));
        while (pairs.TryPop(out (int Red, int Blue) pair))
        {
            double n1 = cells[pair.Red].Arrivals;
            double n2 = cells[pair.Blue].Arrivals;

            // No two shares differ by more than 1, and the blue side only gets rarer further down.
            if (omega * omega > n2)
            {
                continue;
            }

            double bound = omega * ((1 / Math.Sqrt(n1)) + (1 / Math.Sqrt(n2)));
            for (int a = cells[pair.Red].First, b = cells[pair.Blue].First; a != None || b != None;)
            {
                int order = a == None ? 1 : b == None ? -1 : cells[a].Label - cells[b].Label;
                if (Math.Abs((order <= 0 ? cells[a].Count / n1 : 0) - (order >= 0 ? cells[b].Count / n2 : 0)) >= bound)
                {
                    return false;
                }

                if (order == 0 && !shallow && cells[a].Label != PrefixTree.Stop)
                {
                    pairs.Push((cells[a].Target, b));
                }

                (a, b) = (order <= 0 ? cells[a].Next : a, order >= 0 ? cells[b].Next : b);
            }
        }

        return true;
    }

    /// <summary>Points the blue state's incoming transition at the red state, and folds its subtree in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Merge(int red, int blue)
    {
        Cell[] cells = this.cells;
        cells[blue].Target = red;
        pairs.Clear();
        pairs.Push((red, blue));
        while (pairs.TryPop(out (int Red, int Blue) pair))
        {
            cells[pair.Red].Arrivals += cells[pair.Blue].Arrivals;
            ref int link = ref cells[pair.Red].First;
            for (int edge = cells[pair.Blue].First, next; edge != None; edge = next)
            {
                ref Cell folded = ref cells[edge];
                next = folded.Next;
                while (link != None && cells[link].Label < folded.Label)
                {
                    link = ref cells[link].Next;
                }

                if (link == None || cells[link].Label != folded.Label)
                {
                    (folded.Next, link) = (link, edge);
                    RedSize += numbers[pair.Red] == Unnumbered || folded.Label == PrefixTree.Stop ? 0 : 1;
                    continue;
                }

                cells[link].Count += folded.Count;
                if (folded.Label != PrefixTree.Stop)
                {
                    pairs.Push((cells[link].Target, edge));
                }
            }
        }
    }

    /// <summary>Ends the run. Null if the automaton, with the states never examined, is above the limit.</summary>
    public Sdfa? ToSdfa(int sizeLimit)
    {
        // Promoting the states that were never examined numbers them and counts them.
        for (int state = 0; state < Reds.Count && RedSize <= sizeLimit; state++)
        {
            for (int edge = cells[Reds[state]].First; edge != None; edge = cells[edge].Next)
            {
                if (cells[edge].Label != PrefixTree.Stop && numbers[cells[edge].Target] == Unnumbered)
                {
                    Promote(edge);
                }
            }
        }

        return RedSize > sizeLimit ? null : Sdfa.From(Reds.SelectMany(Leaving));
    }

    private IEnumerable<Transition> Leaving(int state)
    {
        for (int edge = cells[state].First; edge != None; edge = cells[edge].Next)
        {
            yield return new Transition(state, cells[edge].Label, cells[edge].Target, cells[edge].Count);
        }
    }

    /// <summary>A state (First, Arrivals) and the transition that entered it in the tree (the rest).</summary>
    private struct Cell
    {
        public int First;
        public int Arrivals;
        public int Label;
        public int Target;
        public int Count;
        public int Next;
    }
}
