using Gaspd.Core.Candidates;
using Gaspd.Core.Learning;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Overview;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;
using Gaspd.Core.Times;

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

    public void Write(Archive<Candidate> archive) => WriteList(archive.Members, Write);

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

    public void Write(OverviewState state)
    {
        WriteNumber(state.Round);
        WriteNumber(state.TotalRounds);
        WriteNumber(state.Tasks);
        Write(state.Archive);
        Write(state.PlainHasSettled);
    }

    public void Write(OverviewArchive archive)
    {
        WriteList(archive.Plain.Members, Write);
        WriteList([.. archive.Ungrouped.Members, .. archive.Grouped.Members], Write);
    }

    public void Write(OverviewFront front)
    {
        WriteList(front.Models[0].Activities, Write);
        WriteNumber(front.Models[0].Cases);
        WriteList(front.Models, Write);
        WriteList(front.Baseline, Write);
        Write(front.EmptyRelevance);
        WriteOptional(front.EmptyHoldoutRelevance, Write);
        WriteList(front.Grouped?.Models ?? [], Write);
        if (front.Grouped is OverviewFront grouped)
        {
            WriteNumber(grouped.Models.ToList().IndexOf(grouped.Recommended));
        }
    }

    /// <summary>
    /// Writes each time as its difference from the one before, in the largest unit that loses nothing, such as seconds.
    /// That takes about three bytes in place of eight. 0 stands for a missing time.
    /// </summary>
    public void WriteTimes(CaseRecords records)
    {
        long unit = TimeSpan.TicksPerSecond;
        foreach (long time in records.Times)
        {
            while (time != CaseRecords.NoTime && time % unit != 0)
            {
                unit /= 10;
            }
        }

        Write(records.NewestTime);
        Write(unit);
        WriteNumber(records.Times.Length);
        long previous = 0;
        foreach (long time in records.Times)
        {
            if (time == CaseRecords.NoTime)
            {
                WriteNumber(0);
                continue;
            }

            // Zigzag encoding moves the sign to the lowest bit, so that small negative differences stay short too.
            long difference = (time - previous) / unit;
            Write7BitEncodedInt64(((difference << 1) ^ (difference >> 63)) + 1);
            previous = time;
        }
    }

    /// <summary>Writes each start as the ticks up to its event's time, after a byte that says what it is.</summary>
    public void WriteStarts(CaseRecords records)
    {
        foreach ((long start, long time) in records.Starts.Zip(records.Times))
        {
            WriteNumber(start == EventTimes.None ? 0 : start == EventTimes.Unfinished ? 1 : 2);
            if (start > EventTimes.Unfinished)
            {
                Write7BitEncodedInt64(unchecked(time - start));
            }
        }
    }

    public void WriteCaseIds(CaseRecords records)
    {
        WriteList(records.Ids!, Write);
        WriteList(records.Variants!, WriteNumber);
    }

    private void Write(OverviewModel model)
    {
        Write(model.Graph);
        WriteOptional(model.Holdout, Write);
    }

    private void Write(OverviewGraph map)
    {
        WriteList(map.Labels, node => WriteList(node, WriteNumber));
        WriteList(map.Arcs, arc =>
        {
            WriteNumber(arc.From);
            WriteNumber(arc.To);
            WriteNumber(arc.Count);
        });
        Write(map.Score);
    }

    private void Write(StepwiseScore score)
    {
        Write(score.Relevance);
        Write(score.StepCoverage);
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
            // The source state is the previous one or the next, so the label's lowest bit is enough to say which.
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
