using System.Numerics;
using Gaspd.Core.Logs;
using Gaspd.Core.Quality;

namespace Gaspd.Core.Overview;

/// <summary>
/// A log's prefix tree, laid out for replaying skeletons. Each label has a column of the transition table: the end
/// comes first, then the activities by frequency, then one column for all that are too rare ever to be shown.
/// </summary>
internal sealed class ColumnTree
{
    public const int EndColumn = 0;

    /// <summary>The distinct variants have this many events for each one in the <see cref="Sample"/>.</summary>
    public const int SampleRatio = 16;

    private const int MaxActivities = 254;
    private const int MinNodesToSample = 2000;

    public ColumnTree(EventLog log)
        : this(log, [PrefixTree.Stop, .. SliderBaseline.ByFrequency(log).Take(MaxActivities)])
    {
    }

    private ColumnTree(EventLog log, int[] labels)
    {
        (Log, Labels) = (log, labels);
        Shift = BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)Labels.Length + 1));
        Columns = new int[log.Activities.Count];
        Array.Fill(Columns, Labels.Length);
        for (int column = 1; column < Labels.Length; column++)
        {
            Columns[Labels[column]] = column;
        }

        var tree = new PrefixTree(log);
        Nodes = new Node[tree.Count];
        for (int node = tree.Count - 1; node > 0; node--)
        {
            bool isEnd = tree.Label[node] == PrefixTree.Stop;
            int cases = isEnd ? log.Cases(tree.TopVariant[node]) : Nodes[node].Cases;
            Nodes[node] =
                new Node(tree.Parent[node], tree.End[node], cases, isEnd ? EndColumn : Columns[tree.Label[node]]);
            Nodes[tree.Parent[node]].Cases += cases;
        }

        ByColumn = new LabelIndex(Array.ConvertAll(Nodes, node => node.Column), Labels.Length + 1);
    }

    public EventLog Log { get; }

    /// <summary>The activity of each column that can be shown.</summary>
    public int[] Labels { get; }

    /// <summary>The column of each activity.</summary>
    public int[] Columns { get; }

    /// <summary>A row of a table has 2 to this power cells.</summary>
    public int Shift { get; }

    /// <summary>The nodes in pre-order.</summary>
    public Node[] Nodes { get; }

    /// <summary>The nodes sorted by column.</summary>
    public LabelIndex ByColumn { get; }

    /// <summary>A sample of the cases that stands for all, with the same columns. Null if the tree is small.</summary>
    public ColumnTree? Sample => Nodes.Length < MinNodesToSample
        ? null
        : field ??= new ColumnTree(TailSample.Of(Log, (int)(Log.DistinctEventCount / SampleRatio)), Labels);

    /// <summary>For each node, the latest of its column on the way to it, or else the root.</summary>
    public int[] PreviousOfColumn => field ??= FindPrevious();

    /// <summary>The logarithm of every number up to the length of the longest trace.</summary>
    public double[] Log2 => field ??= [.. Enumerable
        .Range(0, Enumerable.Range(0, Log.VariantCount).Max(variant => Log.Trace(variant).Length) + 1)
        .Select(n => Math.Log2(n))];

    private int[] FindPrevious()
    {
        (int[] previous, int[] latest) = (new int[Nodes.Length], new int[Labels.Length + 1]);
        for (int node = 1; node < Nodes.Length; node++)
        {
            int earlier = latest[Nodes[node].Column];
            while (earlier != 0 && Nodes[earlier].End <= node)
            {
                earlier = previous[earlier];
            }

            (previous[node], latest[Nodes[node].Column]) = (earlier, node);
        }

        return previous;
    }

    /// <summary>
    /// A prefix: its parent, the first node after its subtree, the cases that have it, and its last label.
    /// </summary>
    public record struct Node(int Parent, int End, int Cases, int Column);
}
