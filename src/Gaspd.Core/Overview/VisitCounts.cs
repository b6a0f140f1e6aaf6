using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gaspd.Core.Quality;

namespace Gaspd.Core.Overview;

/// <summary>
/// The part of a <see cref="SkeletonReplay"/> that counts what the visits to groups hold. A visit's order costs
/// log2 (n! / product of c!) bits, which is the sum over its events of log2 (events so far / those of this member so
/// far). So each prefix has a share of its own, and an edit changes only those of the prefixes that it moves.
/// </summary>
internal sealed class VisitCounts(ColumnTree tree, Skeleton skeleton)
{
    /// <summary>A set of a group's members fits in an integer.</summary>
    public const int MaxMembers = 32;

    private static readonly int[] MemberBits = [.. Enumerable.Range(0, MaxMembers).Select(member => 1 << member)];

    private readonly int shift = tree.Shift;
    private readonly int[] previous = tree.PreviousOfColumn;
    private readonly double[] log2 = tree.Log2;

    // For each prefix: the group that it is in, if any, and how far its visit has come.
    private readonly byte[] groupAt = new byte[tree.Nodes.Length];
    private readonly Visit[] visits = new Visit[tree.Nodes.Length];
    private readonly (int Prefix, byte Group, Visit Visit)[] undo = new (int, byte, Visit)[tree.Nodes.Length];
    private int undoCount;

    // By group and column: the events that are their member's first in a visit, and the later ones.
    private readonly (int First, int Later)[] events = new (int, int)[Skeleton.Capacity << tree.Shift];
    private readonly (int First, int Later)[] committedEvents = new (int, int)[Skeleton.Capacity << tree.Shift];
    private readonly Totals[] totals = new Totals[Skeleton.Capacity];
    private readonly Totals[] committedTotals = new Totals[Skeleton.Capacity];

    // For the test of a group: the members seen by each prefix, and two tables of a member's events after another's.
    private readonly int[] seen = new int[tree.Nodes.Length];
    private readonly int[] follows = new int[2 * MaxMembers * MaxMembers];

    /// <summary>The work done so far, as in <see cref="SkeletonReplay.Steps"/>.</summary>
    public long Steps { get; private set; }

    public bool HasChanged(int group) => totals[group].Changed;

    /// <summary>The bits for what a group's visits hold.</summary>
    public double Bits(int group)
    {
        (int count, double bits) = (totals[group].Visits, totals[group].OrderBits);
        foreach (byte column in skeleton.Columns(group))
        {
            (int present, int later) = events[(group << shift) + column];
            bits += Entropy.OfSplit(present, count - present) + Entropy.OfSplit(present, later);
        }

        return count == 0 ? 0 : bits;
    }

    public void Clear()
    {
        Array.Clear(groupAt);
        Array.Clear(visits);
        Array.Clear(events);
        Array.Clear(committedEvents);
        Array.Clear(totals);
        Array.Clear(committedTotals);
    }

    /// <summary>Follows a prefix's last event from one node to another. True if that changes its visit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Move(int index, in ColumnTree.Node prefix, byte from, byte to)
    {
        (byte group, byte was) = (skeleton.IsGroup(to) ? to : default, groupAt[index]);
        if ((group | was) == 0)
        {
            return false;
        }

        Visit visit = group == 0 ? default : from != to ? new(index, 1, 1) : visits[prefix.Parent];
        if (from == group && group != 0)
        {
            int earlier = previous[index];
            visit = skeleton.Stays(group, prefix.Column)
                ? new(visit.Start, visit.Length + 1, earlier >= visit.Start ? visits[earlier].OfMember + 1 : 1)
                : new(visit.Start, visit.Length, 0);
        }

        Visit old = visits[index];
        if (group == was && visit == old)
        {
            return false;
        }

        Count(was, old, prefix.Column, -prefix.Cases);
        Count(group, visit, prefix.Column, prefix.Cases);
        undo[undoCount++] = (index, was, old);
        (groupAt[index], visits[index]) = (group, visit);
        return true;
    }

    public void Commit(NodeSet nodes)
    {
        Copy(nodes, (events, totals), (committedEvents, committedTotals));
        (Steps, undoCount) = (Steps + undoCount, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rollback(NodeSet nodes)
    {
        foreach (ref (int Prefix, byte Group, Visit Visit) old in undo.AsSpan(0, undoCount))
        {
            (groupAt[old.Prefix], visits[old.Prefix]) = (old.Group, old.Visit);
        }

        Copy(nodes, (committedEvents, committedTotals), (events, totals));
        (Steps, undoCount) = (Steps + undoCount, 0);
    }

    /// <summary>Whether the order of a group's members really varies, as <see cref="GroupLinks"/> has it.</summary>
    public bool IsTrue(int group, int oneIn)
    {
        int count = totals[group].Visits;
        foreach (byte column in skeleton.Columns(group))
        {
            if (count == 0 || (long)oneIn * events[(group << shift) + column].First < count)
            {
                return count == 0;
            }
        }

        CountFollows(group);
        return GroupLinks.Connect(skeleton.Columns(group).Length, (a, b) => GroupLinks.AreLinked(
            count,
            follows[Row(a, first: true) + b] + follows[Row(b, first: true) + a],
            follows[Row(a, first: true) + b] + follows[Row(a, first: false) + b],
            follows[Row(b, first: true) + a] + follows[Row(b, first: false) + a],
            oneIn));
    }

    private static int Row(int member, bool first) => ((2 * member) + (first ? 0 : 1)) * MaxMembers;

    /// <summary>Counts each event against the members that its visit has met since that member last occurred.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountFollows(int group)
    {
        ReadOnlySpan<byte> columns = skeleton.Columns(group);
        Span<byte> memberOf = stackalloc byte[1 << shift];
        for (int member = 0; member < columns.Length; member++)
        {
            memberOf[columns[member]] = (byte)member;
        }

        Array.Clear(follows);
        ReadOnlySpan<Vector<int>> bits =
            MemoryMarshal.Cast<int, Vector<int>>(MemberBits)[..(((columns.Length - 1) / Vector<int>.Count) + 1)];
        (ColumnTree.Node[] nodes, byte[] groupAt, int[] seen) = (tree.Nodes, this.groupAt, this.seen);
        int steps = groupAt.Length / 64;
        for (int index = 0; groupAt.AsSpan(index).IndexOf((byte)group) is int offset and >= 0;)
        {
            for (index += offset; index < groupAt.Length && groupAt[index] == group; index++, steps++)
            {
                (Visit visit, int member) = (visits[index], memberOf[nodes[index].Column]);
                int met = visit.Start == index ? 0 : seen[nodes[index].Parent];
                seen[index] = visit.OfMember == 0 ? met : met | (1 << member);
                met = visit.OfMember == 0 ? 0 : visit.OfMember == 1 ? met : met & ~seen[previous[index]];
                Span<Vector<int>> row = MemoryMarshal.Cast<int, Vector<int>>(
                    follows.AsSpan(Row(member, visit.OfMember == 1), MaxMembers));
                for (int i = 0; met != 0 && i < bits.Length; i++)
                {
                    row[i] += Vector.Equals(Vector.Create(met) & bits[i], bits[i]) & Vector.Create(nodes[index].Cases);
                }
            }
        }

        Steps += steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(byte group, Visit visit, int column, int cases)
    {
        if (visit.OfMember > 0)
        {
            ref (int First, int Later) member = ref events[(group << shift) + column];
            (visit.OfMember == 1 ? ref member.First : ref member.Later) += cases;
            ref Totals total = ref totals[group];
            total.Visits += visit.Length == 1 ? cases : 0;
            total.OrderBits += cases * (log2[visit.Length] - log2[visit.OfMember]);
            total.Changed = true;
        }
    }

    private void Copy(
        NodeSet nodes, ((int, int)[] Events, Totals[] Totals) from, ((int, int)[] Events, Totals[] Totals) to)
    {
        foreach (int node in nodes)
        {
            if (totals[node].Changed)
            {
                totals[node].Changed = false;
                to.Totals[node] = from.Totals[node];
                from.Events.AsSpan(node << shift, 1 << shift).CopyTo(to.Events.AsSpan(node << shift));
            }
        }
    }

    /// <summary>
    /// A visit up to some prefix: the prefix that began it, its events, and those of the last event's member, which is
    /// 0 for a skip.
    /// </summary>
    private readonly record struct Visit(int Start, int Length, int OfMember);

    private record struct Totals(int Visits, double OrderBits, bool Changed);
}
