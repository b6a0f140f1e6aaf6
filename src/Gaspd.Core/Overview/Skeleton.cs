using System.Runtime.InteropServices;

namespace Gaspd.Core.Overview;

/// <summary>
/// The part of an overview map that decides where cases go: its nodes, each label's home, and its fixed arcs. An arc to
/// a node that is not a home must be fixed; one to a home may be, which only makes sure that it is drawn. Edits can be
/// undone.
/// </summary>
internal sealed partial class Skeleton
{
    public const int Input = 0;
    public const int Output = 127;
    public const int Capacity = 128;

    /// <summary>No arc enters the input, so its number also means "no node".</summary>
    public const int None = Input;

    // The output has no arcs, so its row of the fixed arcs holds the homes.
    private const int HomeRow = Output;

    private readonly int shift;
    private readonly byte[] targets;
    private readonly byte[] columns = new byte[Capacity];
    private readonly List<(int Cell, byte Old)> edits = [];
    private NodeSet committedNodes;

    public Skeleton(int shift)
    {
        this.shift = shift;
        (targets, Next) = (new byte[Capacity << shift], new byte[Capacity << shift]);
    }

    /// <summary>The node that a case goes to, by its node and the column of its next event.</summary>
    public byte[] Next { get; }

    /// <summary>The input and the activity nodes.</summary>
    public NodeSet Nodes { get; private set; }

    /// <summary>The nodes that the last commit had too.</summary>
    public NodeSet KeptNodes => Nodes & committedNodes;

    /// <summary>The nodes that only the last commit had.</summary>
    public NodeSet RemovedNodes => committedNodes - Nodes;

    /// <summary>The columns that have a home, the end's included.</summary>
    public List<int> Shown { get; } = [];

    /// <summary>The cells edited since the last commit. Those in the row of <see cref="Output"/> are homes.</summary>
    public ReadOnlySpan<(int Cell, byte Old)> Edits => CollectionsMarshal.AsSpan(edits);

    /// <summary>Equal for equal skeletons.</summary>
    public ulong Fingerprint { get; private set; }

    public int Column(int node) => columns[node];

    public int Home(int column) => targets[(HomeRow << shift) + column];

    public int Fixed(int node, int column) => Stays(node, column) ? None : targets[(node << shift) + column];

    public int Target(int node, int column) => Next[(node << shift) + column];

    /// <summary>The nodes that have an activity.</summary>
    public NodeSet NodesOf(int column)
    {
        NodeSet found = default;
        foreach (int node in Nodes)
        {
            bool has = members[node]?.AsSpan().Contains((byte)column) ?? columns[node] == column;
            found = has ? found.With(node) : found;
        }

        return found;
    }

    /// <summary>Leaves only the input and the output.</summary>
    public void Clear()
    {
        Array.Clear(targets);
        Array.Clear(columns);
        Array.Clear(members);
        Next.AsSpan(0, 1 << shift).Clear();
        Shown.Clear();
        (Nodes, Groups, Fingerprint, latestRank) = (NodeSet.Of(Input), default, 0, 0);
        SetHome(ColumnTree.EndColumn, Output);
        Commit();
    }

    /// <summary>A node without fixed arcs, or <see cref="None"/> if there is no room.</summary>
    public int AddNode(int column)
    {
        int node = (Nodes | committedNodes).FirstAbsent;
        if (node >= Output)
        {
            return None;
        }

        (Nodes, columns[node]) = (Nodes.With(node), (byte)column);
        FillRow(node);
        return node;
    }

    /// <summary>
    /// Removes a node. What led to it leads to <paramref name="replacement"/>, which has one of its labels or is none.
    /// </summary>
    public void RemoveNode(int node, int replacement)
    {
        int column = columns[node];
        if (IsInGroup(column))
        {
            RemoveAmongGroups(node, replacement);
            return;
        }

        SetFixedTargets(node, default);
        bool wasHome = Home(column) == node;
        if (wasHome)
        {
            SetHome(column, replacement);
        }

        foreach (int source in Nodes)
        {
            if (Fixed(source, column) == node || (wasHome && Fixed(source, column) == replacement))
            {
                Lead(source, column, replacement);
            }
        }

        Nodes = Nodes.Without(node);
    }

    /// <summary>Fixes an arc or, given <see cref="None"/>, lets it lead home again.</summary>
    public void Fix(int node, int column, int target)
    {
        if (!IsInGroup(column))
        {
            Edit((node << shift) + column, target);
        }
        else if (!Stays(node, column) && Fixed(node, column) != target)
        {
            SetFixedTargets(node, FixedTargets(node).Without(Fixed(node, column)).With(target).Without(None));
        }
    }

    /// <summary>Points an arc at a node, and fixes it only if that is not a home.</summary>
    public void Lead(int node, int column, int target) => Fix(node, column, IsHome(target) ? None : target);

    /// <summary>Shows an activity, moves its home or, given <see cref="None"/>, hides it.</summary>
    public void SetHome(int column, int node)
    {
        if (IsInGroup(column))
        {
            Rearrange(node, Columns(node).ToArray(), -++latestRank, column);
        }
        else
        {
            Edit((HomeRow << shift) + column, node);
        }
    }

    public void Commit()
    {
        edits.Clear();
        regroupings.Clear();
        (committedNodes, Regrouped) = (Nodes, default);
    }

    public void Rollback()
    {
        (Nodes, Regrouped) = (committedNodes, default);
        for (int i = regroupings.Count - 1; i >= 0; i--)
        {
            WriteNode(regroupings[i].Node, regroupings[i].Column, regroupings[i].Members, regroupings[i].Rank);
        }

        regroupings.Clear();
        for (int i = edits.Count - 1; i >= 0; i--)
        {
            Write(edits[i].Cell, edits[i].Old);
        }

        edits.Clear();
    }

    private void Edit(int cell, int target)
    {
        if (targets[cell] != target)
        {
            edits.Add((cell, targets[cell]));
            Write(cell, target);
        }
    }

    private void Write(int cell, int target)
    {
        (int row, int column, int old) = (cell >> shift, cell & ((1 << shift) - 1), targets[cell]);
        Fingerprint ^= SeededRandom.Hash((cell << 8) + old) ^ SeededRandom.Hash((cell << 8) + target);
        targets[cell] = (byte)target;
        if (row != HomeRow)
        {
            Update(row, column);
            return;
        }

        if (old == None)
        {
            Shown.Insert(~Shown.BinarySearch(column), column);
        }
        else if (target == None)
        {
            Shown.Remove(column);
        }

        foreach (int node in Nodes)
        {
            Update(node, column);
        }
    }

    private void FillRow(int node)
    {
        Next.AsSpan(node << shift, 1 << shift).Fill((byte)node);
        foreach (int column in Shown)
        {
            Update(node, column);
        }
    }

    private void Update(int node, int column) => Next[(node << shift) + column] =
        (byte)(targets[(node << shift) + column] is byte target and not None
            ? target
            : Home(column) is int home and not None ? home : node);
}
