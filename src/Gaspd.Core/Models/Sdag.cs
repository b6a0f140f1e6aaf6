namespace Gaspd.Core.Models;

/// <summary>
/// A stochastic directed action graph: a process map in which several nodes may carry one activity. It is immutable,
/// every node lies on a walk from input to output, and flow is conserved.
/// </summary>
public sealed class Sdag
{
    internal const int Input = 0;

    /// <summary>Trusts its caller: the input comes first, the output last, and arcs are ordered by source.</summary>
    internal Sdag(SdagNode[] nodes, SdagArc[] arcs)
    {
        Nodes = Array.AsReadOnly(nodes);
        Arcs = Array.AsReadOnly(arcs);
    }

    /// <summary>The input, then the activity nodes and groups, then the output.</summary>
    public IReadOnlyList<SdagNode> Nodes { get; }

    /// <summary>The arcs, ordered by source.</summary>
    public IReadOnlyList<SdagArc> Arcs { get; }

    /// <summary>Nodes plus arcs, input and output included, plus the members of all groups.</summary>
    public int Size => Nodes.Count + Arcs.Count + Nodes.Sum(node => node.Members.Count);

    /// <summary>Set if, and only if, every node and arc has a count.</summary>
    internal MapCounts? Counts { get; init; }

    /// <summary>Where each node's escapes most often went, by node and falling count. Empty unless counted.</summary>
    internal IReadOnlyList<Escape> Escapes { get; init; } = [];

    internal bool HasGroups => Nodes.Any(node => node.Kind == NodeKind.Group);

    /// <summary>
    /// Whether a replay has one way to go: no node has two successors with one label, or the map has groups, where the
    /// successor with the lowest id is taken.
    /// </summary>
    internal bool IsDeterministic =>
        HasGroups || Arcs.DistinctBy(arc => (arc.From, Nodes[arc.To].Label)).Count() == Arcs.Count;

    internal int Output => Nodes.Count - 1;

    /// <summary>The number of cases that the frequencies are scaled to.</summary>
    internal double Cases => Nodes[Input].Frequency;

    /// <summary>
    /// The directly-follows graph: all nodes of one activity merged into one. Their counts are added up. Times are kept
    /// only if nothing was merged, since medians do not add up. A group becomes its members, any of which may follow
    /// any other, and the result then has no counts.
    /// </summary>
    /// <param name="weighting">How the merged nodes' probabilities are combined.</param>
    public Sdag ToDfg(DfgWeighting weighting = DfgWeighting.Frequency)
    {
        if (HasGroups)
        {
            return this.WithoutGroups().ToDfg(weighting);
        }

        var dfg = new SdagBuilder();
        var byLabel = new Dictionary<string, int>(StringComparer.Ordinal);
        var merged = new int[Nodes.Count];
        merged[Input] = SdagBuilder.Input;
        merged[Output] = SdagBuilder.Output;
        for (int node = Input + 1; node < Output; node++)
        {
            string label = Nodes[node].Label!;
            if (!byLabel.TryGetValue(label, out merged[node]))
            {
                byLabel[label] = merged[node] = dfg.AddNode(label);
            }
        }

        foreach (SdagArc arc in Arcs)
        {
            dfg.AddArc(
                merged[arc.From],
                merged[arc.To],
                weighting == DfgWeighting.Frequency ? arc.Frequency : arc.Probability);
        }

        Sdag graph = dfg.Build(Cases);
        merged[Output] = graph.Output;
        return Counts is null ? graph : WithCountsAddedUp(graph, merged);
    }

    private Sdag WithCountsAddedUp(Sdag graph, int[] merged)
    {
        ILookup<int, SdagNode> nodes = Nodes.ToLookup(node => merged[node.Id]);
        ILookup<(int, int), SdagArc> arcs = Arcs.ToLookup(arc => (merged[arc.From], merged[arc.To]));
        return new Sdag(
            [.. graph.Nodes.Select(node => node with
            {
                Count = nodes[node.Id].Sum(part => part.Count),
                Work = graph.Size == Size ? nodes[node.Id].Single().Work : null,
            })],
            [.. graph.Arcs.Select(arc => arc with
            {
                Count = arcs[(arc.From, arc.To)].Sum(part => part.Count),
                Time = graph.Size == Size ? arcs[(arc.From, arc.To)].Single().Time : null,
                Wait = graph.Size == Size ? arcs[(arc.From, arc.To)].Single().Wait : null,
            })])
        { Counts = Counts };
    }
}
