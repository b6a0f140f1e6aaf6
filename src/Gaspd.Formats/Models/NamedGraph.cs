using Gaspd.Core;
using Gaspd.Core.Models;
using Gaspd.Formats.Logs;

namespace Gaspd.Formats.Models;

/// <summary>Builds a map from a file's nodes and arcs, under the ids that the file gives them.</summary>
internal sealed class NamedGraph
{
    /// <summary>How far from 1 a sum of probabilities may be, for having been written with few digits.</summary>
    public const double Rounding = 0.011;

    // Where a file has no counts, frequencies then read as percentages.
    private const double AssumedCases = 100;

    private readonly SdagBuilder map = new();
    private readonly Dictionary<string, int> nodes = [];

    public bool Has(string id) => nodes.ContainsKey(id);

    public void AddNode(string id, NodeKind kind, string? label = null)
    {
        // Logs are read in composed form, so a name must be composed to match.
        int node = kind switch
        {
            NodeKind.Input => SdagBuilder.Input,
            NodeKind.Output => SdagBuilder.Output,
            _ => map.AddNode(NameDecoder.Composed(label!)),
        };
        if (kind != NodeKind.Activity && nodes.ContainsValue(node))
        {
            throw new BadInputException("It has more than one input, or more than one output.");
        }

        Name(node, id);
    }

    public void AddGroup(string id, IEnumerable<string> members) =>
        Name(map.AddGroup([.. members.Select(NameDecoder.Composed)]), id);

    public void AddArc(string from, string to, double weight) => map.AddArc(Node(from), Node(to), weight);

    /// <param name="cases">What the frequencies are scaled to, or 0 if the file does not say.</param>
    public Sdag Build(double cases) => map.Build(cases > 0 ? cases : AssumedCases);

    /// <summary>The id that a node of the file has in the map that was built.</summary>
    public int IdIn(Sdag built, string id) => Node(id) == SdagBuilder.Output ? built.Output : Node(id);

    private void Name(int node, string id)
    {
        if (!nodes.TryAdd(id, node))
        {
            throw new BadInputException($"Two nodes have the id {id}.");
        }
    }

    private int Node(string id) =>
        nodes.TryGetValue(id, out int node)
            ? node
            : throw new BadInputException($"An arc names the node {id}, which is not among the nodes.");
}
