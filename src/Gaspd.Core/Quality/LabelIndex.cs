using Gaspd.Core.Logs;

namespace Gaspd.Core.Quality;

/// <summary>A prefix tree's nodes sorted by label, so that the nodes an arc may serve lie side by side.</summary>
internal sealed class LabelIndex
{
    /// <summary>The end of a case has column 0, and the activities follow.</summary>
    public LabelIndex(PrefixTree tree)
        : this(Array.ConvertAll(tree.Label, label => label + 1), tree.Log.Activities.Count + 1)
    {
    }

    /// <summary>Takes the column of each node's label. The root, node 0, has none.</summary>
    public LabelIndex(int[] columns, int columnCount)
    {
        Starts = new int[columnCount + 1];
        foreach (int column in columns.AsSpan(1))
        {
            Starts[column + 1]++;
        }

        for (int column = 1; column < Starts.Length; column++)
        {
            Starts[column] += Starts[column - 1];
        }

        int[] next = [.. Starts];
        (Nodes, Ranks) = (new int[columns.Length], new int[columns.Length]);
        for (int node = 1; node < columns.Length; node++)
        {
            Nodes[Ranks[node] = next[columns[node]]++] = node;
        }
    }

    /// <summary>The first rank of each column's nodes.</summary>
    public int[] Starts { get; }

    /// <summary>The node at each rank.</summary>
    public int[] Nodes { get; }

    /// <summary>The rank of each node.</summary>
    public int[] Ranks { get; }
}
