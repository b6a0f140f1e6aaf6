using Gaspd.Core;
using Gaspd.Core.Models;

namespace Gaspd.Formats.Models;

/// <summary>Reads the two model formats of the Entropia tool.</summary>
internal static class EntropiaReader
{
    // What probabilities that were meant to add up to 1 may leave of it.
    private const double Residue = 1e-12;

    /// <summary>
    /// Transitions with one label and one target share a node, so an exported map comes back at its own size.
    /// </summary>
    public static Sdag ReadSdfa(JsonEntry automaton)
    {
        const string Input = "input";
        const string Output = "output";
        ILookup<string, JsonEntry> leaving =
            automaton.List("transitions").Where(step => step.Number("prob") > 0).ToLookup(step => step.Text("from"));
        var graph = new NamedGraph();
        graph.AddNode(Input, NodeKind.Input);
        graph.AddNode(Output, NodeKind.Output);
        var open = new Queue<(string Node, string State)>([(Input, automaton.Text("initialState"))]);
        while (open.TryDequeue(out (string Node, string State) here))
        {
            double stop = 1;
            foreach (JsonEntry transition in leaving[here.State])
            {
                (string label, string state) = (transition.Text("label"), transition.Text("to"));
                string node = $"{state.Length}:{state}:{label}";
                if (!graph.Has(node))
                {
                    graph.AddNode(node, NodeKind.Activity, label);
                    open.Enqueue((node, state));
                }

                graph.AddArc(here.Node, node, transition.Number("prob"));
                stop -= transition.Number("prob");
            }

            if (stop < -NamedGraph.Rounding)
            {
                throw new BadInputException(FormattableString.Invariant(
                    $"The probabilities out of state {here.State} add up to {1 - stop}, above 1."));
            }

            graph.AddArc(here.Node, Output, stop > Residue ? stop : 0);
        }

        return graph.Build(0);
    }

    /// <summary>
    /// Start and end go by many names, which activities may have too, so they are told by their arcs.
    /// </summary>
    public static Sdag ReadGraph(JsonEntry model)
    {
        JsonEntry[] arcs = [.. model.List("arcs").Where(arc => arc.Number("freq") > 0)];
        HashSet<string> sources = [.. arcs.Select(arc => arc.Text("from"))];
        HashSet<string> targets = [.. arcs.Select(arc => arc.Text("to"))];
        var graph = new NamedGraph();
        foreach (JsonEntry node in model.List("nodes"))
        {
            string id = node.Text("id");
            if (sources.Contains(id) || targets.Contains(id))
            {
                graph.AddNode(
                    id,
                    !targets.Contains(id)
                        ? NodeKind.Input
                        : !sources.Contains(id) ? NodeKind.Output : NodeKind.Activity,
                    node.Text("label"));
            }
        }

        foreach (JsonEntry arc in arcs)
        {
            graph.AddArc(arc.Text("from"), arc.Text("to"), arc.Number("freq"));
        }

        return graph.Build(arcs.Where(arc => !targets.Contains(arc.Text("from"))).Sum(arc => arc.Number("freq")));
    }
}
