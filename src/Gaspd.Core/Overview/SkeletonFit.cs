using Gaspd.Core.Quality;

namespace Gaspd.Core.Overview;

/// <summary>
/// How a skeleton fits one log: its replay, and the arcs that are worth their price. After an edit, call
/// <see cref="Evaluate"/> and then <see cref="Commit"/> or <see cref="Rollback"/>: each takes time proportional to what
/// the edit touched.
/// </summary>
internal sealed class SkeletonFit
{
    private const int StepsPerChoice = 12;

    private readonly int shift;
    private readonly Skeleton skeleton;
    private readonly VisitCounts? visits;
    private readonly ArcChoice choice;
    private readonly NodeArcs[] choices = new NodeArcs[Skeleton.Capacity];
    private long steps;

    public SkeletonFit(ColumnTree tree, Skeleton skeleton, int minFrequency, bool grouped)
    {
        (shift, this.skeleton) = (tree.Shift, skeleton);
        visits = grouped ? new VisitCounts(tree, skeleton) : null;
        Replay = new SkeletonReplay(tree, skeleton, visits);
        choice = new ArcChoice(skeleton, Replay, visits, tree.Log.BitsPerSymbol, minFrequency);
        Map = new DrawnMap(tree, skeleton, Replay, minFrequency);
    }

    public SkeletonReplay Replay { get; }

    public DrawnMap Map { get; }

    /// <summary>Each node's arcs as of the last commit.</summary>
    public NodeArcs[] Committed { get; } = new NodeArcs[Skeleton.Capacity];

    /// <summary>The nodes whose arcs the open edit has had chosen anew.</summary>
    public NodeSet Changed { get; private set; }

    /// <inheritdoc cref="SkeletonReplay.Steps"/>
    public long Steps => steps + Replay.Steps + (visits?.Steps ?? 0);

    /// <summary>Chooses all arcs anew. The map is not yet connected.</summary>
    public void SetPrice(double price)
    {
        choice.Price = price;
        foreach (int node in skeleton.Nodes)
        {
            Committed[node] = choices[node] = choice.For(node);
        }

        steps += StepsPerChoice * skeleton.Nodes.Count;
        Map.Load(choices);
    }

    /// <summary>Undoes any arcs added to the map or dropped from it, and connects it.</summary>
    public void Redraw()
    {
        Map.Load(choices);
        Map.Connect();
    }

    /// <summary>Replays the edit, and chooses arcs anew where they may differ. The map is not yet connected.</summary>
    public void Evaluate()
    {
        Replay.ReplayEdits();

        // A change of members or of order can block or free an arc out of any node.
        NodeSet changed =
            skeleton.Regrouped.IsEmpty ? Replay.Changed | (skeleton.Nodes - skeleton.KeptNodes) : skeleton.Nodes;
        foreach ((int cell, _) in skeleton.Regrouped.IsEmpty ? skeleton.Edits : [])
        {
            (int source, int column) = (cell >> shift, cell & ((1 << shift) - 1));
            foreach (int node in source == Skeleton.Output ? skeleton.Nodes : NodeSet.Of(source))
            {
                changed = Replay.Count(node, column) > 0 ? changed.With(node) : changed;
            }
        }

        Changed = changed & skeleton.Nodes;
        foreach (int node in Changed)
        {
            choices[node] = choice.For(node);
        }

        steps += (Changed.Count * (StepsPerChoice + (skeleton.Shown.Count / 2))) + skeleton.Nodes.Count;
        Map.Load(choices);
    }

    /// <summary>Whether those of these nodes that are groups, and that the edit has touched, are still true.</summary>
    public bool AreTrue(NodeSet nodes, int oneIn = GroupLinks.OneIn)
    {
        foreach (int group in nodes & skeleton.Groups)
        {
            if ((skeleton.Regrouped.Contains(group) || visits!.HasChanged(group)) && !visits!.IsTrue(group, oneIn))
            {
                return false;
            }
        }

        return true;
    }

    public void Rollback()
    {
        Replay.Rollback();
        CopyChanged(Committed, choices);
    }

    public void Commit()
    {
        Replay.Commit();
        CopyChanged(choices, Committed);
    }

    private void CopyChanged(NodeArcs[] source, NodeArcs[] target)
    {
        foreach (int node in Changed)
        {
            target[node] = source[node];
        }

        Changed = default;
    }
}
