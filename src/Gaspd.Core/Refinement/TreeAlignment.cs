using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gaspd.Core.Logs;
using Gaspd.Core.Quality;

namespace Gaspd.Core.Refinement;

/// <summary>
/// The state that an automaton is in at each node of the prefix tree. After an edit only the nodes that use the edited
/// arc are walked, and only until their state is what it was before.
/// </summary>
internal sealed class TreeAlignment(PrefixTree tree, LabelIndex index, EditableAutomaton automaton)
{
    private readonly ushort[] before = new ushort[tree.Count];
    private readonly bool[] noted = new bool[tree.Count];
    private Change[] changes = new Change[1024];
    private int changeCount;
    private int followedEdits;

    /// <summary>The state after each node.</summary>
    public ushort[] After { get; } = new ushort[tree.Count];

    /// <summary>The nodes whose states may differ from the last commit's.</summary>
    public ReadOnlySpan<Change> Changes => changes.AsSpan(0, changeCount);

    /// <summary>Tree nodes visited so far.</summary>
    public long Steps { get; private set; }

    public void Clear()
    {
        Array.Clear(before);
        Array.Clear(After);
        After[0] = EditableAutomaton.Initial;
        foreach (int node in tree.Children(0))
        {
            before[index.Ranks[node]] = EditableAutomaton.Initial;
        }

        Steps += tree.Count / 64;
    }

    /// <summary>Catches up with the automaton's edits.</summary>
    public void Follow()
    {
        foreach ((int arc, _) in CollectionsMarshal.AsSpan(automaton.Edits)[followedEdits..])
        {
            // A new state's nodes are reached through the edit that leads to it.
            if (followedEdits > 0 || !automaton.NewStates.Contains(automaton.Source(arc)))
            {
                Follow(arc);
            }
        }

        followedEdits = automaton.Edits.Count;
    }

    public void Commit()
    {
        foreach (Change change in Changes)
        {
            noted[change.Node] = false;
        }

        (changeCount, followedEdits) = (0, 0);
    }

    public void Rollback()
    {
        foreach (Change change in Changes)
        {
            (before[index.Ranks[change.Node]], After[change.Node]) = (change.Before, change.After);
        }

        Commit();
    }

    private void Follow(int arc)
    {
        (int[] parent, int[] label, int[] end, int[] ranks) = (tree.Parent, tree.Label, tree.End, index.Ranks);
        (CellTable<ushort> targets, ushort[] before, ushort[] after, bool[] noted) =
            (automaton.Targets, this.before, After, this.noted);
        (int shift, int column, ushort source) =
            (automaton.Shift, automaton.Column(arc), (ushort)automaton.Source(arc));
        (int rank, int last) = (index.Starts[column], index.Starts[column + 1]);
        int steps = 4 + ((last - rank) / 64);
        while (before.AsSpan(rank, last - rank).IndexOf(source) is int offset and >= 0)
        {
            rank += offset;
            for (int node = index.Nodes[rank++], stop = end[node]; node < stop; steps++)
            {
                ushort from = after[parent[node]];
                ushort to = targets[(from << shift) + label[node] + 1];
                ref ushort oldFrom = ref before[ranks[node]];
                if (!noted[node])
                {
                    noted[node] = true;
                    Note(new Change(node, oldFrom, after[node]));
                }

                oldFrom = from;
                if (to == after[node])
                {
                    node = end[node];
                }
                else
                {
                    after[node++] = to;
                }
            }
        }

        Steps += steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Note(Change change)
    {
        if (changeCount == changes.Length)
        {
            Array.Resize(ref changes, 2 * changeCount);
        }

        changes[changeCount++] = change;
    }

    /// <summary>A node, with the states before and after it as of the last commit.</summary>
    public readonly record struct Change(int Node, ushort Before, ushort After);
}
