namespace Gaspd.Core.Models;

/// <summary>
/// An immutable stochastic deterministic finite automaton. States are numbered breadth first from the initial state, 0,
/// and transitions are ordered by state and label, so equal automata have equal arrays.
/// </summary>
internal sealed class Sdfa
{
    private readonly Transition[] transitions;
    private readonly int[] starts;

    /// <summary>Takes transitions that are already in canonical order.</summary>
    public Sdfa(Transition[] transitions)
    {
        this.transitions = transitions;
        StateCount = transitions.Length == 0 ? 1 : transitions[^1].From + 1;
        starts = new int[StateCount + 1];
        for (int i = 0; i < transitions.Length; i++)
        {
            starts[transitions[i].From + 1] = i + 1;
        }
    }

    public int StateCount { get; }

    public ReadOnlySpan<Transition> Transitions => transitions;

    /// <summary>States plus transitions. Stopping is not a transition.</summary>
    public int Size => StateCount + transitions.Count(transition => !transition.IsStop);

    public double MinWeight => transitions.Min(transition => transition.Weight);

    /// <summary>Orders and renumbers the transitions, and drops those without weight or out of reach.</summary>
    /// <exception cref="BadInputException">A state that can be reached has no way out.</exception>
    public static Sdfa From(IEnumerable<Transition> transitions, int initial = 0)
    {
        Transition[] sorted = [.. transitions.Where(transition => transition.Weight > 0)];
        Array.Sort(sorted, (a, b) => a.From != b.From ? a.From.CompareTo(b.From) : a.Label.CompareTo(b.Label));
        var first = new Dictionary<int, int>();
        for (int i = 0; i < sorted.Length; i++)
        {
            first.TryAdd(sorted[i].From, i);
        }

        var states = new Numbering<int>(initial);
        var ordered = new List<Transition>(sorted.Length);
        for (int state = 0; state < states.Count && sorted.Length > 0; state++)
        {
            if (!first.TryGetValue(states[state], out int i))
            {
                throw new BadInputException($"State {states[state]} of the automaton neither stops nor goes on.");
            }

            for (; i < sorted.Length && sorted[i].From == states[state]; i++)
            {
                ordered.Add(sorted[i] with { From = state, To = sorted[i].IsStop ? -1 : states.Of(sorted[i].To) });
            }
        }

        return new Sdfa([.. ordered]);
    }

    public ReadOnlySpan<Transition> Leaving(int state) => transitions.AsSpan(starts[state]..starts[state + 1]);

    /// <summary>The index in <see cref="Transitions"/> of a state's transition with this label, or -1.</summary>
    public int Find(int state, int label)
    {
        int low = starts[state];
        int high = starts[state + 1] - 1;
        while (low <= high)
        {
            int middle = (low + high) >>> 1;
            int found = transitions[middle].Label;
            if (found == label)
            {
                return middle;
            }

            (low, high) = found < label ? (middle + 1, high) : (low, middle - 1);
        }

        return -1;
    }

    /// <summary>The total weight out of each state.</summary>
    public double[] StateWeights()
    {
        var weights = new double[StateCount];
        foreach (Transition transition in transitions)
        {
            weights[transition.From] += transition.Weight;
        }

        return weights;
    }

    /// <summary>The same automaton with new weights, less what they leave unused.</summary>
    public Sdfa WithWeights(int[] weights) =>
        From(transitions.Select((transition, i) => transition with { Weight = weights[i] }));

    /// <summary>
    /// An equivalent automaton in which one label enters each state, so that states are the nodes of a map.
    /// </summary>
    public Sdfa WithStatePerNode()
    {
        var nodes = new Numbering<(int Label, int State)>((-1, 0));
        var split = new List<Transition>();
        for (int node = 0; node < nodes.Count; node++)
        {
            foreach (Transition next in Leaving(nodes[node].State))
            {
                split.Add(next with { From = node, To = next.IsStop ? -1 : nodes.Of((next.Label, next.To)) });
            }
        }

        return new Sdfa([.. split]);
    }
}
