using System.Runtime.InteropServices;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;

namespace Gaspd.Core.Refinement;

/// <summary>A model's size, and the bits it needs for the whole log.</summary>
internal readonly record struct Cost(int Size, double Bits);

/// <summary>
/// The model that a walk is at, always refitted to the log. Edit <see cref="Automaton"/>, call <see cref="Evaluate"/>,
/// and then <see cref="Commit"/> or <see cref="Rollback"/>: each takes time proportional to what the edits touched.
/// </summary>
internal sealed class WorkingModel
{
    private readonly PrefixTree tree;
    private readonly TreeAlignment alignment;
    private readonly TransactionalCounts arcs;
    private readonly TransactionalCounts states;

    // The fitting cases through each tree node, and what the edits would add to them.
    private readonly int[] fitting;
    private readonly int[] carried;
    private readonly List<(int Node, int Cases)> pendingFitting = [];
    private readonly List<int> flippedLeaves = [];
    private (Fit Fit, int Size) current;
    private (Fit Fit, int Size) pending;
    private long steps;

    public WorkingModel(PrefixTree tree, LabelIndex index, int stateCapacity, bool labelled)
    {
        this.tree = tree;
        Automaton = new EditableAutomaton(tree.Log.Activities.Count, stateCapacity, labelled);
        alignment = new TreeAlignment(tree, index, Automaton);
        arcs = new TransactionalCounts(Automaton.Cells);
        states = new TransactionalCounts(Automaton.Capacity);
        (fitting, carried) = (new int[tree.Count], new int[tree.Count]);
    }

    public EditableAutomaton Automaton { get; }

    public Cost Cost => new(current.Size, current.Fit.TotalBits(tree.Log));

    /// <summary>
    /// The work done so far, in tree nodes and arcs visited. It stands in for time, and is the same on any machine.
    /// </summary>
    public long Steps => steps + alignment.Steps;

    public void AddSteps(int work) => steps += work;

    /// <summary>How often the fitting cases take an arc.</summary>
    public int Flow(int arc) => arcs[arc];

    /// <summary>How often the fitting cases pass through a state.</summary>
    public int Visits(int state) => states[state];

    public bool Fits(int variant) => fitting[tree.Leaf[variant]] != 0;

    /// <summary>Starts from an automaton, or from the empty model if there is none.</summary>
    public void Load(Sdfa? model)
    {
        foreach (int arc in Automaton.Arcs)
        {
            arcs.Zero(arc);
            states.Zero(Automaton.Source(arc));
        }

        Automaton.Clear();
        alignment.Clear();
        Array.Clear(fitting);
        current = (default, Automaton.Labelled ? 1 : 0);

        // States are handed out in rising order, and a canonical automaton first names its states in that order too.
        int known = 1;
        foreach (Transition transition in model is null ? [] : model.Transitions)
        {
            if (transition.To == known)
            {
                Automaton.NewState(transition.Label + 1);
                known++;
            }

            int target = transition.IsStop ? EditableAutomaton.Output : EditableAutomaton.Initial + transition.To;
            Automaton.Set(Automaton.Arc(EditableAutomaton.Initial + transition.From, transition.Label + 1), target);
        }

        Evaluate();
        Commit();
    }

    /// <summary>The cost with the edits so far, counting only the arcs and states that fitting cases use.</summary>
    public Cost Evaluate()
    {
        alignment.Follow();
        arcs.Rollback();
        states.Rollback();
        Fit fit = Recount();
        (double bits, int size) = (fit.Bits, current.Size);
        foreach (int arc in arcs.Touched)
        {
            (int was, int change) = (arcs[arc], arcs.Pending(arc));
            if (change != 0)
            {
                bits -= Entropy.NLogN(was + change) - Entropy.NLogN(was);
                bool counted = Automaton.Labelled || Automaton.Column(arc) != EditableAutomaton.StopColumn;
                size += counted ? Math.Sign(was + change) - Math.Sign(was) : 0;
                states.Add(Automaton.Source(arc), change);
            }
        }

        foreach (int state in states.Touched)
        {
            (int was, int change) = (states[state], states.Pending(state));
            bits += Entropy.NLogN(was + change) - Entropy.NLogN(was);
            size += Math.Sign(was + change) - Math.Sign(was);
        }

        steps += arcs.Touched.Length + pendingFitting.Count;
        pending = (fit with { Bits = bits }, size);
        return new Cost(size, pending.Fit.TotalBits(tree.Log));
    }

    /// <summary>
    /// Removes the arcs that the last evaluation left with some flow, but less than <paramref name="least"/>.
    /// </summary>
    public bool DropArcsBelow(int least)
    {
        int edits = Automaton.Edits.Count;
        foreach (int arc in arcs.Touched)
        {
            if (arcs[arc] + arcs.Pending(arc) is int flow and > 0 && flow < least)
            {
                Automaton.Set(arc, EditableAutomaton.Dead);
            }
        }

        return Automaton.Edits.Count > edits;
    }

    /// <summary>Keeps the edits that were last evaluated, and drops what no fitting case uses any more.</summary>
    public void Commit()
    {
        foreach ((int node, int cases) in CollectionsMarshal.AsSpan(pendingFitting))
        {
            fitting[node] += cases;
        }

        for (int edit = Automaton.Edits.Count - 1; edit >= 0; edit--)
        {
            arcs.Add(Automaton.Edits[edit].Arc, 0);
        }

        Automaton.NewStates.ForEach(state => states.Add(state, 0));
        foreach (int arc in arcs.Touched)
        {
            if (arcs[arc] + arcs.Pending(arc) == 0)
            {
                Automaton.Set(arc, EditableAutomaton.Dead);
            }
        }

        alignment.Follow();
        foreach (int state in states.Touched)
        {
            if (states[state] + states.Pending(state) == 0)
            {
                Automaton.Release(state);
            }
        }

        arcs.Commit();
        states.Commit();
        alignment.Commit();
        Automaton.Commit();
        current = pending;
    }

    public void Rollback()
    {
        alignment.Rollback();
        Automaton.Rollback();
    }

    /// <summary>Writes the committed model's transitions, with the walk's own state numbers.</summary>
    public List<Transition> CopyArcs()
    {
        var transitions = new List<Transition>(Automaton.Arcs.Count);
        foreach (int arc in CollectionsMarshal.AsSpan(Automaton.Arcs))
        {
            transitions.Add(
                new Transition(Automaton.Source(arc), Automaton.Column(arc) - 1, Automaton.Targets[arc], arcs[arc]));
        }

        steps += transitions.Count / 2;
        return transitions;
    }

    /// <summary>
    /// Moves flow to the arcs that the changed nodes now use, and counts the variants that began or ceased to fit.
    /// </summary>
    private Fit Recount()
    {
        (int[] parent, int[] label, ushort[] after, int shift) =
            (tree.Parent, tree.Label, alignment.After, Automaton.Shift);
        flippedLeaves.Clear();
        foreach ((int node, ushort oldFrom, ushort oldTo) in alignment.Changes)
        {
            int cases = fitting[node];
            if (cases != 0 && after[parent[node]] != oldFrom)
            {
                arcs.Add((oldFrom << shift) + label[node] + 1, -cases);
                arcs.Add((after[parent[node]] << shift) + label[node] + 1, cases);
            }

            if (label[node] == PrefixTree.Stop && after[node] != oldTo)
            {
                flippedLeaves.Add(node);
            }
        }

        // In pre-order, a leaf can hand its cases to the next one at their common ancestor: no node is visited twice.
        flippedLeaves.Sort();
        pendingFitting.Clear();
        Fit fit = current.Fit;
        for (int i = 0; i < flippedLeaves.Count; i++)
        {
            int node = flippedLeaves[i];
            int nextLeaf = i + 1 < flippedLeaves.Count ? flippedLeaves[i + 1] : tree.Count;
            int sign = after[node] == EditableAutomaton.Dead ? -1 : +1;
            int cases = sign * tree.Log.Cases(tree.TopVariant[node]);
            fit = fit.With(tree.Log, tree.TopVariant[node], sign);
            for (; node != 0 && tree.End[node] <= nextLeaf; node = parent[node])
            {
                cases += carried[node];
                carried[node] = 0;
                pendingFitting.Add((node, cases));
                arcs.Add((after[parent[node]] << shift) + label[node] + 1, cases);
            }

            carried[node] += node == 0 ? 0 : cases;
        }

        return fit;
    }
}
