using System.Runtime.InteropServices;

namespace Gaspd.Core.Overview;

// The nodes that are groups. An arc to a group takes the cells of all its members, unless the source has that member
// itself, or an arc to an earlier node that has it. A group's cell for each of its own members holds the group.
internal sealed partial class Skeleton
{
    private readonly byte[]?[] members = new byte[Capacity][];
    private readonly int[] ranks = new int[Capacity];
    private readonly List<(int Node, byte Column, byte[]? Members, int Rank)> regroupings = [];
    private readonly NodeSet[] savedArcs = new NodeSet[Capacity];
    private int latestRank;

    public NodeSet Groups { get; private set; }

    /// <summary>The nodes whose members, or whose places in the order, were edited since the last commit.</summary>
    public NodeSet Regrouped { get; private set; }

    public bool IsGroup(int node) => members[node] is not null;

    /// <summary>The columns of a group's members, or that of a single activity.</summary>
    public ReadOnlySpan<byte> Columns(int node) => members[node] ?? columns.AsSpan(node, 1);

    public int PickColumn(int node, SeededRandom random) =>
        members[node] is byte[] some ? some[random.Next(some.Length)] : columns[node];

    /// <summary>Whether the node is a group with this member.</summary>
    public bool Stays(int node, int column) => targets[(node << shift) + column] == node && IsGroup(node);

    /// <summary>
    /// A node's place among the ids of the map: first the single activities that are homes, then the groups, then the
    /// other single activities. That makes each activity's home its first node.
    /// </summary>
    public int Order(int node) =>
        IsGroup(node) ? ranks[node] : Home(columns[node]) == node ? int.MinValue : int.MaxValue;

    /// <summary>Whether it is the home of all its activities.</summary>
    public bool IsHome(int node)
    {
        foreach (byte column in Columns(node))
        {
            if (Home(column) != node)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The nodes that a node's fixed arcs enter.</summary>
    public NodeSet FixedTargets(int node)
    {
        NodeSet found = default;
        foreach (int column in CollectionsMarshal.AsSpan(Shown))
        {
            found = Fixed(node, column) is int target and not None ? found.With(target) : found;
        }

        return found;
    }

    /// <summary>Fixes an arc, beside the others.</summary>
    public void Link(int node, int target) => SetFixedTargets(node, FixedTargets(node).With(target));

    /// <summary>A node for one activity or for a group. <see cref="None"/> if there is no room.</summary>
    public int AddNode(ReadOnlySpan<byte> nodeColumns)
    {
        int node = AddNode(nodeColumns[0]);
        if (node != None && nodeColumns.Length > 1)
        {
            Rearrange(node, nodeColumns.ToArray(), ++latestRank, None);
        }

        return node;
    }

    /// <summary>Changes the activities that a node has. Those that no node has any more are hidden.</summary>
    public void SetColumns(int node, byte[] nodeColumns)
    {
        if (IsGroup(node) != nodeColumns.Length > 1)
        {
            // The events of a column that it keeps take the same arcs, but their visits must be counted anew.
            foreach (byte column in Columns(node))
            {
                edits.Add(((HomeRow << shift) + column, (byte)Home(column)));
            }
        }

        Rearrange(node, nodeColumns, IsGroup(node) ? ranks[node] : IsHome(node) ? -++latestRank : ++latestRank, None);
    }

    private bool IsInGroup(int column)
    {
        foreach (int group in Groups)
        {
            if (Stays(group, column))
            {
                return true;
            }
        }

        return false;
    }

    private void RemoveAmongGroups(int node, int replacement)
    {
        NodeSet sources = default;
        foreach (int source in replacement == None ? default : Nodes.Without(node))
        {
            foreach (byte column in Columns(node))
            {
                sources = Fixed(source, column) == node ? sources.With(source) : sources;
            }
        }

        Rearrange(node, [], 0, None);
        foreach (int source in sources.IsEmpty || IsHome(replacement) ? default : sources)
        {
            Link(source, replacement);
        }
    }

    /// <summary>Gives a node its columns (none removes it) and its rank, and repairs the homes and arcs.</summary>
    /// <param name="node">The node to change.</param>
    /// <param name="nodeColumns">Its columns from now on.</param>
    /// <param name="rank">Its place among the groups.</param>
    /// <param name="homeColumn">A column whose home it becomes, or <see cref="None"/>.</param>
    private void Rearrange(int node, byte[] nodeColumns, int rank, int homeColumn)
    {
        ReadOnlySpan<byte> affected = [.. Columns(node), .. nodeColumns];
        NodeSet sources = default;
        foreach (int source in Nodes)
        {
            if (source == node || HasFixedCell(source, affected))
            {
                (sources, savedArcs[source]) = (sources.With(source), FixedTargets(source));
            }
        }

        regroupings.Add((node, columns[node], members[node], ranks[node]));
        Regrouped = Regrouped.With(node);
        WriteNode(node, nodeColumns.FirstOrDefault(columns[node]), nodeColumns.Length > 1 ? nodeColumns : null, rank);
        if (nodeColumns.Length == 0)
        {
            SetFixedTargets(node, default);
            Nodes = Nodes.Without(node);
        }

        foreach (byte column in affected)
        {
            Edit((HomeRow << shift) + column, column == homeColumn ? node : FirstNodeOf(column));
        }

        foreach (int source in sources & Nodes)
        {
            SetFixedTargets(source, savedArcs[source] & Nodes.With(Output));
        }
    }

    private bool HasFixedCell(int node, ReadOnlySpan<byte> cellColumns)
    {
        foreach (byte column in cellColumns)
        {
            if (Fixed(node, column) != None)
            {
                return true;
            }
        }

        return false;
    }

    private int FirstNodeOf(int column)
    {
        int first = None;
        foreach (int node in NodesOf(column))
        {
            first = first == None || Order(node) < Order(first) ? node : first;
        }

        return first;
    }

    private void SetFixedTargets(int node, NodeSet arcs)
    {
        Span<byte> row = stackalloc byte[1 << shift];
        foreach (int target in arcs)
        {
            foreach (byte column in Columns(target))
            {
                row[column] = row[column] == None || Order(target) < Order(row[column]) ? (byte)target : row[column];
            }
        }

        foreach (byte column in members[node] ?? [])
        {
            row[column] = (byte)node;
        }

        ReadOnlySpan<byte> old = targets.AsSpan(node << shift, row.Length);
        for (int column = 0; (column += row[column..].CommonPrefixLength(old[column..])) < row.Length; column++)
        {
            Edit((node << shift) + column, row[column]);
        }
    }

    private void WriteNode(int node, byte column, byte[]? nodeMembers, int rank)
    {
        (columns[node], members[node], ranks[node]) = (column, nodeMembers, rank);
        Groups = nodeMembers is null ? Groups.Without(node) : Groups.With(node);
    }
}
