using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Gaspd.Core.Overview;

/// <summary>
/// Counts what follows each node of a skeleton. After an edit it replays only the prefixes that use an edited cell, and
/// only until they are where they were before: at the same node and, in a group, at the same point of a visit.
/// </summary>
internal sealed class SkeletonReplay(ColumnTree tree, Skeleton skeleton, VisitCounts? visits)
{
    /// <summary>What <see cref="StepsTo"/> gives for an arc that would change the replay if it were drawn.</summary>
    public const int Blocked = -1;

    private readonly int shift = tree.Shift;
    private readonly int[] committed = new int[Skeleton.Capacity << tree.Shift];
    private readonly int[] counts = new int[Skeleton.Capacity << tree.Shift];

    // The skeleton's node after each prefix, as committed and as edited, and before it in the order of the columns.
    private readonly byte[] after = new byte[tree.Nodes.Length];
    private readonly byte[] edited = new byte[tree.Nodes.Length];
    private readonly byte[] before = new byte[tree.Nodes.Length + Vector128<byte>.Count];

    // The prefixes to replay from, as bits, so that they are met in pre-order.
    private readonly ulong[] starts = new ulong[(tree.Nodes.Length / 64) + 1];
    private readonly int[] moved = new int[tree.Nodes.Length];
    private readonly bool[] touched = new bool[256];
    private int movedCount;

    /// <summary>The nodes whose counts may differ from the last commit's.</summary>
    public NodeSet Changed { get; private set; }

    /// <summary>The work done so far. It stands in for time, and is the same on any machine.</summary>
    public long Steps { get; private set; }

    /// <summary>The prefixes that the open edit has moved.</summary>
    public int Moved => movedCount;

    /// <summary>How many events of each column come next at a node.</summary>
    public ReadOnlySpan<int> Row(int node) => counts.AsSpan(node << shift, 1 << shift);

    public int Count(int node, int column) => counts[(node << shift) + column];

    /// <summary>The steps that an arc has, or would have if it were drawn, or <see cref="Blocked"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int StepsTo(int node, int target)
    {
        int steps = 0;
        foreach (byte column in skeleton.Columns(target))
        {
            if (Count(node, column) == 0 || skeleton.Stays(node, column))
            {
                continue;
            }

            if (skeleton.Target(node, column) == target)
            {
                steps += Count(node, column);
            }
            else if (skeleton.Fixed(node, column) is not (int other and not Skeleton.None)
                || skeleton.Order(other) >= skeleton.Order(target))
            {
                return Blocked;
            }
        }

        return steps;
    }

    /// <summary>Replays the whole log, and commits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReplayAll()
    {
        (ColumnTree.Node[] nodes, byte[] next) = (tree.Nodes, skeleton.Next);
        Array.Clear(counts);
        visits?.Clear();
        for (int node = 1; node < nodes.Length; node++)
        {
            byte from = before[tree.ByColumn.Ranks[node]] = after[nodes[node].Parent];
            int cell = (from << shift) + nodes[node].Column;
            after[node] = next[cell];
            counts[cell] += nodes[node].Cases;
            visits?.Move(node, nodes[node], from, after[node]);
        }

        counts.CopyTo(committed, 0);
        visits?.Commit(skeleton.Groups);
        (Changed, movedCount) = (default, 0);
        Steps += nodes.Length;
    }

    /// <summary>Updates the counts for the skeleton's edits. Call it once, and then commit or roll back.</summary>
    public void ReplayEdits()
    {
        NodeSet kept = skeleton.KeptNodes;
        foreach ((int cell, _) in skeleton.Edits)
        {
            // A node that was added or removed is reached through the edits that lead to it.
            (int source, int column) = (cell >> shift, cell & ((1 << shift) - 1));
            if (column != ColumnTree.EndColumn
                && (source == Skeleton.Output || (kept.Contains(source) && committed[cell] > 0)))
            {
                MarkStarts(source, column);
            }
        }

        if (skeleton.Groups.IsEmpty && skeleton.Regrouped.IsEmpty)
        {
            ReplayWithoutGroups();
        }
        else
        {
            ReplayWithGroups();
        }

        foreach (int node in skeleton.Nodes | skeleton.RemovedNodes)
        {
            Changed = touched[node] ? Changed.With(node) : Changed;
            touched[node] = false;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Commit()
    {
        (ColumnTree.Node[] nodes, int[] ranks) = (tree.Nodes, tree.ByColumn.Ranks);
        foreach (int node in moved.AsSpan(0, movedCount))
        {
            byte state = after[node] = edited[node];
            for (int child = node + 1; child < nodes[node].End; child = nodes[child].End)
            {
                before[ranks[child]] = state;
            }
        }

        Steps += movedCount;
        visits?.Commit(Changed);
        CopyChangedRows(counts, committed);
    }

    public void Rollback()
    {
        visits?.Rollback(Changed);
        CopyChangedRows(committed, counts);
    }

    private void CopyChangedRows(int[] source, int[] target)
    {
        foreach (int node in Changed)
        {
            source.AsSpan(node << shift, 1 << shift).CopyTo(target.AsSpan(node << shift));
        }

        (Changed, movedCount) = (default, 0);
    }

    /// <summary>Marks the prefixes of a column that come from a node, or from any if it is the output.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkStarts(int source, int column)
    {
        (int[] byColumn, ulong[] starts) = (tree.ByColumn.Nodes, this.starts);
        (int first, int end) = (tree.ByColumn.Starts[column], tree.ByColumn.Starts[column + 1]);
        var wanted = Vector128.Create((byte)source);
        for (int rank = first; rank < end; rank += Vector128<byte>.Count)
        {
            uint found = source == Skeleton.Output
                ? ushort.MaxValue
                : Vector128.Equals(Vector128.Create(before, rank), wanted).ExtractMostSignificantBits();
            for (found &= (1u << Math.Min(end - rank, Vector128<byte>.Count)) - 1; found != 0; found &= found - 1)
            {
                int node = byColumn[rank + BitOperations.TrailingZeroCount(found)];
                starts[node >> 6] |= 1UL << node;
            }
        }

        Steps += (end - first) / 32;
    }

    // The loop is compiled twice, since the code for visits takes registers that it needs.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void ReplayWithoutGroups() => ReplayFromStarts(withGroups: false);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void ReplayWithGroups() => ReplayFromStarts(withGroups: true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReplayFromStarts(bool withGroups)
    {
        (ColumnTree.Node[] nodes, byte[] next, byte[] after, byte[] edited) =
            (tree.Nodes, skeleton.Next, this.after, this.edited);
        (int[] counts, int[] moved, bool[] touched, ulong[] starts) =
            (this.counts, this.moved, this.touched, this.starts);
        (int shift, int count, int steps) = (this.shift, 0, starts.Length / 8);
        for (int word = 0; word < starts.Length; word++)
        {
            while (starts[word] != 0)
            {
                int node = (word << 6) + BitOperations.TrailingZeroCount(starts[word]);
                edited[nodes[node].Parent] = after[nodes[node].Parent];
                for (int end = nodes[node].End; node < end; steps++)
                {
                    ref ColumnTree.Node prefix = ref nodes[node];
                    (byte was, byte from) = (after[prefix.Parent], edited[prefix.Parent]);
                    starts[node >> 6] &= ~(1UL << node);
                    counts[(was << shift) + prefix.Column] -= prefix.Cases;
                    counts[(from << shift) + prefix.Column] += prefix.Cases;
                    byte to = next[(from << shift) + prefix.Column];
                    if ((!withGroups || !visits!.Move(node, prefix, from, to)) && to == after[node])
                    {
                        node = prefix.End;
                        continue;
                    }

                    touched[to] = touched[after[node]] = true;
                    (edited[node], moved[count++]) = (to, node);
                    node++;
                }
            }
        }

        movedCount = count;
        Steps += steps;
    }
}
