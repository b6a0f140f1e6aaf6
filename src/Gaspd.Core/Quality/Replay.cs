using System.Runtime.CompilerServices;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;

namespace Gaspd.Core.Quality;

/// <summary>Scores automata with one pre-order walk of a log's prefix tree. Safe to share between threads.</summary>
internal sealed class Replay(PrefixTree tree)
{
    private readonly BufferPool<List<Visit>> buffers = new(() => []);

    /// <summary>The score of an automaton with the probabilities it has.</summary>
    public Score Score(Sdfa automaton)
    {
        (int[] counts, Fit fit) = buffers.Use(path => Count(automaton, path));
        return ScoreOf(automaton, counts, fit);
    }

    /// <summary>Sets the probabilities from the cases that fit, and drops what none of them uses.</summary>
    public (Sdfa Automaton, Score Score) Refit(Sdfa automaton)
    {
        (int[] counts, _) = buffers.Use(path => Count(automaton, path));
        Sdfa refitted = automaton.WithWeights(counts);
        return (refitted, ScoreOfRefitted(refitted, tree.Log));
    }

    /// <summary>The score of an automaton whose weights are the counts of all the log's cases that fit it.</summary>
    public static Score ScoreOfRefitted(Sdfa automaton, EventLog log)
    {
        var counts = new int[automaton.Transitions.Length];
        (int cases, long symbols) = (0, 0);
        for (int i = 0; i < counts.Length; i++)
        {
            counts[i] = (int)automaton.Transitions[i].Weight;
            cases += automaton.Transitions[i].IsStop ? counts[i] : 0;
            symbols += counts[i];
        }

        return new Fit(cases, symbols, Bits(automaton, counts)).ScoreOn(log);
    }

    private static double Bits(Sdfa automaton, int[] counts)
    {
        double[] totals = automaton.StateWeights();
        double bits = 0;
        for (int i = 0; i < counts.Length; i++)
        {
            bits += counts[i] * Math.Log2(totals[automaton.Transitions[i].From] / automaton.Transitions[i].Weight);
        }

        return bits;
    }

    private Score ScoreOf(Sdfa automaton, int[] counts, Fit fit) =>
        (fit with { Bits = Bits(automaton, counts) }).ScoreOn(tree.Log);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Counts, Fit Fit) Count(Sdfa automaton, List<Visit> path)
    {
        var counts = new int[automaton.Transitions.Length];
        var fit = default(Fit);
        var here = new Visit(tree.Count, 0, -1, 0);
        for (int node = 1; ;)
        {
            // Cases are counted on the way back up, once it is known that they fit to the end.
            while (node == here.End)
            {
                if (path.Count == 0)
                {
                    return (counts, fit);
                }

                counts[here.Transition] += here.Cases;
                here = path[^1] with { Cases = path[^1].Cases + here.Cases };
                path.RemoveAt(path.Count - 1);
            }

            int transition = automaton.Find(here.State, tree.Label[node]);
            if (transition < 0)
            {
                node = tree.End[node];
            }
            else if (tree.Label[node] == PrefixTree.Stop)
            {
                int variant = tree.TopVariant[node++];
                fit = fit.With(tree.Log, variant, +1);
                counts[transition] += tree.Log.Cases(variant);
                here = here with { Cases = here.Cases + tree.Log.Cases(variant) };
            }
            else
            {
                path.Add(here);
                here = new Visit(tree.End[node++], automaton.Transitions[transition].To, transition, 0);
            }
        }
    }

    private readonly record struct Visit(int End, int State, int Transition, int Cases);
}
