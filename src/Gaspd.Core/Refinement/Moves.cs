using Gaspd.Core.Logs;

namespace Gaspd.Core.Refinement;

/// <summary>
/// Random edits to a working model. Each keeps it deterministic; dropping what goes unused keeps it sound.
/// </summary>
internal sealed class Moves(WorkingModel model, EventLog log)
{
    private const int Dead = EditableAutomaton.Dead;

    private readonly EditableAutomaton automaton = model.Automaton;
    private readonly VariantFitting fitting = new(model, log);
    private readonly List<(int Original, int Copy)> pairs = [];

    /// <summary>Makes one move. It may find nothing to edit.</summary>
    public void Propose(SeededRandom random)
    {
        switch (automaton.Arcs.Count == 0 ? 0 : random.NextDouble())
        {
            case < 0.33:
                fitting.Propose(random);
                break;
            case < 0.58:
                automaton.Set(LightArc(random), Dead);
                break;
            case < 0.76:
                Split(RandomArc(random), random);
                break;
            case double draw:
                Redirect(RandomArc(random), wholeNode: draw >= 0.94, random);
                break;
        }
    }

    private bool IsStop(int arc) => automaton.Column(arc) == EditableAutomaton.StopColumn;

    private int RandomArc(SeededRandom random) => automaton.Arcs[random.Next(automaton.Arcs.Count)];

    private int LightArc(SeededRandom random)
    {
        int lightest = RandomArc(random);
        for (int draw = random.Next(12); draw > 0; draw--)
        {
            int arc = RandomArc(random);
            lightest = model.Flow(arc) < model.Flow(lightest) ? arc : lightest;
        }

        return lightest;
    }

    /// <summary>Gives an arc its own copy of the node it enters, and perhaps of a short path onward.</summary>
    private void Split(int arc, SeededRandom random)
    {
        // If this is the only arc into the node, a copy would change nothing.
        if (model.Flow(arc) == model.Visits(automaton.Targets[arc]))
        {
            return;
        }

        pairs.Clear();
        while (!IsStop(arc) && automaton.NewState(automaton.Column(arc)) is int copy and not Dead)
        {
            int original = automaton.Targets[arc];
            (int onward, double heaviest) = (-1, 0);
            for (int column = automaton.NextColumn(original, 0);
                column >= 0;
                column = automaton.NextColumn(original, column + 1))
            {
                int source = automaton.Arc(original, column);
                automaton.Set(automaton.Arc(copy, column), automaton.Targets[source]);
                double weight = IsStop(source) ? 0 : model.Flow(source) * random.NextDouble();
                (onward, heaviest) = weight > heaviest ? (column, weight) : (onward, heaviest);
            }

            if (pairs.Count == 0 && random.NextBool(0.3))
            {
                MoveArcsInto(original, copy, 0.4, random);
            }

            automaton.Set(arc, copy);
            pairs.Add((original, copy));
            if (onward < 0 || !random.NextBool(0.5))
            {
                break;
            }

            arc = automaton.Arc(copy, onward);
        }

        if (random.NextBool(0.5))
        {
            KeepLoopsAmongCopies();
        }
    }

    private void KeepLoopsAmongCopies()
    {
        foreach ((_, int state) in pairs)
        {
            for (int column = automaton.NextColumn(state, 0);
                column >= 0;
                column = automaton.NextColumn(state, column + 1))
            {
                foreach ((int original, int copy) in pairs)
                {
                    if (automaton.Targets[automaton.Arc(state, column)] == original)
                    {
                        automaton.Set(automaton.Arc(state, column), copy);
                    }
                }
            }
        }
    }

    /// <summary>Points an arc, or every arc into its node, at another node of the same label.</summary>
    private void Redirect(int arc, bool wholeNode, SeededRandom random)
    {
        if (IsStop(arc))
        {
            return;
        }

        List<int> states = automaton.StatesFor(automaton.Column(arc));
        int from = automaton.Targets[arc];
        int to = states[random.Next(states.Count)];
        to = to == from ? states[random.Next(states.Count)] : to;
        if (to == from)
        {
            return;
        }

        automaton.Set(arc, to);
        if (wholeNode)
        {
            MoveArcsInto(from, to, 1, random);
        }

        if (random.NextBool(0.85))
        {
            CopyArcs(from, to);
        }
    }

    private void MoveArcsInto(int from, int to, double share, SeededRandom random)
    {
        foreach (int arc in automaton.Arcs)
        {
            if (automaton.Targets[arc] == from && random.NextBool(share))
            {
                automaton.Set(arc, to);
            }
        }

        model.AddSteps(automaton.Arcs.Count / 4);
    }

    /// <summary>Adds arcs until whatever could follow one state can follow another, so that no case is lost.</summary>
    private void CopyArcs(int source, int target)
    {
        const int MaxPairs = 16;
        pairs.Clear();
        pairs.Add((source, target));
        for (int i = 0; i < pairs.Count && i < MaxPairs; i++)
        {
            (source, target) = pairs[i];
            for (int column = automaton.NextColumn(source, 0);
                column >= 0;
                column = automaton.NextColumn(source, column + 1))
            {
                (int given, int held) = (
                    automaton.Targets[automaton.Arc(source, column)], automaton.Targets[automaton.Arc(target, column)]);
                if (held == Dead)
                {
                    automaton.Set(automaton.Arc(target, column), given);
                }
                else if (held != given && !pairs.Contains((given, held)))
                {
                    pairs.Add((given, held));
                }
            }
        }
    }
}
