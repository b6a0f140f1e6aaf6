using Gaspd.Core.Logs;

namespace Gaspd.Core.Refinement;

/// <summary>The move that adds the arcs and nodes which one misfit variant lacks.</summary>
internal sealed class VariantFitting(WorkingModel model, EventLog log)
{
    private const int Tournament = 64;
    private const double NewNodeChance = 0.03;

    private readonly EditableAutomaton automaton = model.Automaton;

    public void Propose(SeededRandom random)
    {
        int variant = Choose(random);
        if (variant < 0)
        {
            return;
        }

        ReadOnlySpan<int> trace = log.Trace(variant);
        int state = EditableAutomaton.Initial;
        for (int i = 0; i < trace.Length; i++)
        {
            int arc = automaton.Arc(state, trace[i] + 1);
            if (automaton.Targets[arc] == EditableAutomaton.Dead)
            {
                int target = random.NextBool(NewNodeChance) ? EditableAutomaton.Dead : BestTarget(trace, i, random);
                target = target == EditableAutomaton.Dead ? automaton.NewState(trace[i] + 1) : target;
                if (target == EditableAutomaton.Dead)
                {
                    automaton.Rollback();
                    return;
                }

                automaton.Set(arc, target);
            }

            state = automaton.Targets[arc];
        }

        automaton.Set(automaton.Arc(state, EditableAutomaton.StopColumn), EditableAutomaton.Output);
        model.AddSteps(trace.Length);
    }

    /// <summary>Of a few random misfits, the one that saves the most symbols per missing arc; or -1.</summary>
    private int Choose(SeededRandom random)
    {
        (int best, double bestGain) = (-1, 0);
        int draws = 1 + random.Next(Tournament);
        for (int draw = 0; draw < draws || (best < 0 && draw < 2 * Tournament); draw++)
        {
            // Variants are in order of frequency, and the frequent ones matter most.
            int variant = random.Next(draw % 4 == 3 ? 1 + random.Next(log.VariantCount) : log.VariantCount);
            if (!model.Fits(variant))
            {
                double symbols = log.Cases(variant) * (log.Trace(variant).Length + 1.0);
                double gain = symbols / Missing(log.Trace(variant), symbols / bestGain);
                (best, bestGain) = gain > bestGain ? (variant, gain) : (best, bestGain);
            }
        }

        model.AddSteps(draws);
        return best;
    }

    /// <summary>
    /// About how many arcs and nodes a trace lacks. Infinite once it is above <paramref name="most"/>.
    /// </summary>
    private double Missing(ReadOnlySpan<int> trace, double most)
    {
        (CellTable<ushort> targets, int shift) = (automaton.Targets, automaton.Shift);
        (int state, int missing, int i) = (EditableAutomaton.Initial, 0, 0);
        for (; i < trace.Length && missing <= most; i++)
        {
            int target = targets[(state << shift) + trace[i] + 1];
            if (target == EditableAutomaton.Dead)
            {
                List<int> states = automaton.StatesFor(trace[i] + 1);
                missing += states.Count == 0 ? 2 : 1;
                int nextColumn = i + 1 < trace.Length ? trace[i + 1] + 1 : EditableAutomaton.StopColumn;
                for (int k = 0;
                    k < states.Count && targets[(target << shift) + nextColumn] == EditableAutomaton.Dead;
                    k++)
                {
                    target = states[k];
                }
            }

            state = target;
        }

        model.AddSteps(i / 2);
        missing += targets[state << shift] == EditableAutomaton.Dead ? 1 : 0;
        return missing > most ? double.PositiveInfinity : missing;
    }

    /// <summary>
    /// The state for event <paramref name="position"/> from which the trace goes on farthest; or none.
    /// </summary>
    private int BestTarget(ReadOnlySpan<int> trace, int position, SeededRandom random)
    {
        (int best, double farthest) = (EditableAutomaton.Dead, -1);
        foreach (int candidate in automaton.StatesFor(trace[position] + 1))
        {
            (int state, int i) = (candidate, position + 1);
            for (; i <= trace.Length && state != EditableAutomaton.Dead; i++)
            {
                state = automaton.Targets[automaton.Arc(
                    state, i < trace.Length ? trace[i] + 1 : EditableAutomaton.StopColumn)];
            }

            model.AddSteps(i - position);
            double reach = i + (state == EditableAutomaton.Dead ? 0 : 1) + random.NextDouble();
            (best, farthest) = reach > farthest ? (candidate, reach) : (best, farthest);
        }

        return best;
    }
}
