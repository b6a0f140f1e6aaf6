using Gaspd.Core.Candidates;
using Gaspd.Core.Refinement;

namespace Gaspd.Core.Tests.Refinement;

public class WorkingModelTests
{
    [Theory]
    [MemberData(nameof(Examples.Seeds), MemberType = typeof(Examples))]
    public void Rescoring_what_a_move_touched_agrees_with_a_full_replay(int seed)
    {
        // With so many activities, the tables are sparse.
        EventLog log = Examples.RandomLog(seed);
        IEnumerable<string> wide = Enumerable.Range(0, 40_000).Select(i => $"x{i}");
        log =
            seed % 3 == 0 ? EventLog.FromTraces([.. log.EachCase().Select(one => log.Names(one.Variant)), wide]) : log;
        SizeMeasure measure = seed % 2 == 0 ? SizeMeasure.Sdag : SizeMeasure.Automaton;
        var tree = new PrefixTree(log);
        var replay = new Replay(tree);
        var model = new WorkingModel(tree, new LabelIndex(tree), 40, measure == SizeMeasure.Sdag);
        var moves = new Moves(model, log);
        var random = new SeededRandom(seed);
        int compared = 0;
        model.Load(null);
        for (int move = 0; move < 600; move++)
        {
            moves.Propose(random);
            if (model.Evaluate().Size > 70 || random.NextBool(0.4))
            {
                model.Rollback();
                continue;
            }

            model.Commit();
            List<Transition> arcs = model.CopyArcs();
            if (arcs.Count > 0)
            {
                Sdfa automaton = Sdfa.From(arcs, EditableAutomaton.Initial);
                (Sdfa refitted, Score score) = replay.Refit(automaton);
                Assert.Equal(refitted.Transitions, automaton.Transitions);
                Assert.Equal(arcs.Count, automaton.Transitions.Length);
                Assert.Equal(score.Relevance, model.Cost.Bits / log.CaseCount, 1e-8);
                Assert.Equal(measure.Of(automaton, NodeRule.Reduced), model.Cost.Size);
                compared++;
            }
        }

        Assert.InRange(compared, 50, 600);
    }
}
