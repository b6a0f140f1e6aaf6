namespace Gaspd.Core.Models;

/// <summary>
/// Makes an <see cref="Sdag"/> from weighted arcs: checks soundness, normalises, and solves the frequencies.
/// </summary>
internal sealed class SdagBuilder
{
    public const int Input = 0;
    public const int Output = -1;

    private readonly List<SdagNode> nodes = [new(Input, NodeKind.Input, null, 0)];
    private readonly Dictionary<(int From, int To), double> weights = [];

    public int AddNode(string label)
    {
        nodes.Add(new SdagNode(nodes.Count, NodeKind.Activity, label, 0));
        return nodes.Count - 1;
    }

    public int AddGroup(IReadOnlyList<string> members)
    {
        if (members.Count < 2 || members.Distinct(StringComparer.Ordinal).Count() < members.Count)
        {
            throw new BadInputException("A group needs two or more members, each named once.");
        }

        nodes.Add(new SdagNode(nodes.Count, NodeKind.Group, null, 0)
        {
            Members = [.. members.Select(label => new GroupMember(label))],
        });
        return nodes.Count - 1;
    }

    /// <summary>
    /// A weight is a probability or a count. Weights between the same nodes add up; a weight of 0 is no arc.
    /// </summary>
    public void AddArc(int from, int to, double weight)
    {
        if (!double.IsFinite(weight) || weight < 0)
        {
            throw new BadInputException(FormattableString.Invariant(
                $"An arc has the weight {weight}. Weights must be finite and not negative."));
        }

        if (from == Output || to == Input)
        {
            throw new BadInputException("An arc leaves the output or enters the input.");
        }

        if (from == to && nodes[from].Kind == NodeKind.Group)
        {
            throw new BadInputException("A group has an arc to itself. Its members repeat without one.");
        }

        if (weight > 0)
        {
            weights[(from, to)] = weights.GetValueOrDefault((from, to)) + weight;
        }
    }

    /// <exception cref="BadInputException">Some node lies on no walk from input to output.</exception>
    public Sdag Build(double cases)
    {
        int output = nodes.Count;
        SdagArc[] arcs = [.. weights
            .Select(arc => new SdagArc(arc.Key.From, arc.Key.To == Output ? output : arc.Key.To, arc.Value, 0))
            .OrderBy(arc => arc.From).ThenBy(arc => arc.To)];
        RequireSound(arcs, output);

        var leaving = new double[output + 1];
        var entering = new double[output + 1];
        foreach (SdagArc arc in arcs)
        {
            leaving[arc.From] += arc.Probability;
            entering[arc.To] += arc.Probability;
        }

        arcs = Array.ConvertAll(arcs, arc => arc with { Probability = arc.Probability / leaving[arc.From] });
        bool weightsAreFlows = Enumerable.Range(1, output - 1)
            .All(node => Math.Abs(entering[node] - leaving[node]) <= 1e-13 * leaving[node]);
        double[] frequencies = weightsAreFlows
            ? Array.ConvertAll(leaving, flow => flow * cases / leaving[Input])
            : Frequencies.Solve(output + 1, arcs, cases);
        frequencies[Input] = cases;
        return new Sdag(
            [
                .. nodes.Select(node => node with { Frequency = frequencies[node.Id] }),
                new SdagNode(output, NodeKind.Output, null, cases),
            ],
            Array.ConvertAll(arcs, arc => arc with { Frequency = frequencies[arc.From] * arc.Probability }));
    }

    private void RequireSound(SdagArc[] arcs, int output)
    {
        HashSet<int> reached = Reach(Input, arcs.ToLookup(arc => arc.From, arc => arc.To));
        if (!reached.Contains(output))
        {
            throw new BadInputException("The model has no walk from its input to its output.");
        }

        reached.IntersectWith(Reach(output, arcs.ToLookup(arc => arc.To, arc => arc.From)));
        for (int node = 1; node < output; node++)
        {
            if (!reached.Contains(node))
            {
                throw new BadInputException(
                    $"The model is not sound: a node '{string.Join(", ", nodes[node].Labels)}' lies on no walk from "
                    + "input to output.");
            }
        }
    }

    private static HashSet<int> Reach(int start, ILookup<int, int> neighbours)
    {
        HashSet<int> reached = [start];
        var open = new Stack<int>(reached);
        while (open.TryPop(out int node))
        {
            foreach (int neighbour in neighbours[node].Where(reached.Add))
            {
                open.Push(neighbour);
            }
        }

        return reached;
    }
}
