using Gaspd.Core.Candidates;
using Gaspd.Core.Learning;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;

namespace Gaspd.Pipeline.Checkpoints;

/// <summary>The layout of each checkpoint. <see cref="CheckpointReader"/> mirrors it.</summary>
internal sealed class CheckpointWriter(Stream output) : BinaryWriter(output)
{
    public void Write(EventLog log)
    {
        WriteList(log.Activities, Write);
        WriteNumber(log.VariantCount);
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            WriteNumber(log.Cases(variant));
            WriteNumber(log.Trace(variant).Length);
        }

        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            foreach (int activity in log.Trace(variant))
            {
                WriteNumber(activity);
            }
        }
    }

    public void Write(SearchState state)
    {
        WriteNumber((int)state.Phase);
        WriteNumber(state.Round);
        WriteNumber(state.TotalRounds);
        WriteList(state.Triples, Write);
        WriteNumber(state.RefinementTasks);
        WriteList(state.Tried, Write);
        Write(state.Archive);
    }

    public void Write(Archive archive) => WriteList(archive.Members, Write);

    public void Write(Front front)
    {
        FrontModel? any = front.Models.Concat(front.Baseline).FirstOrDefault();
        WriteList(any?.Activities ?? [], Write);
        WriteNumber(any?.Cases ?? 0);
        WriteList(front.Models, Write);
        WriteList(front.Baseline, Write);
        Write(front.EmptyRelevance);
        WriteOptional(front.EmptyHoldoutRelevance, Write);
    }

    private void Write(FrontModel model)
    {
        Write(model.Candidate);
        WriteOptional(model.Holdout, Write);
    }

    private void Write(Candidate model)
    {
        WriteNumber(model.Automaton.Transitions.Length);
        int state = 0;
        foreach (Transition transition in model.Automaton.Transitions)
        {
            // States only ever step by one, so that step rides in the label's lowest bit.
            WriteNumber(((transition.Label + 1) << 1) | (transition.From - state));
            WriteNumber(transition.To + 1);
            WriteNumber((int)transition.Weight);
            state = transition.From;
        }

        WriteNumber((int)model.Nodes);
        WriteNumber(model.Size);
        Write(model.Score);
        WriteNumber((int)model.Origin.Ancestor);
        WriteOptional(model.Origin.Triple, Write);
        WriteNumber(model.Origin.Generation);
        Write(model.Origin.Refined);
    }

    private void Write(Score score)
    {
        Write(score.Relevance);
        Write(score.Coverage);
    }

    private void Write(Triple triple)
    {
        Write(triple.Omega);
        Write(triple.T);
        Write(triple.F);
        Write(triple.Shallow);
    }

    private void WriteNumber(int number) => Write7BitEncodedInt(number);

    private void WriteList<T>(IReadOnlyList<T> items, Action<T> write)
    {
        WriteNumber(items.Count);
        foreach (T item in items)
        {
            write(item);
        }
    }

    private void WriteOptional<T>(T? item, Action<T> write)
        where T : struct
    {
        Write(item.HasValue);
        if (item is T value)
        {
            write(value);
        }
    }
}
