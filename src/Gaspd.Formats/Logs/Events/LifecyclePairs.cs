using Gaspd.Formats.Logs.Filters;

namespace Gaspd.Formats.Logs.Events;

/// <summary>
/// Applies <c>--lifecycle pairs</c>: a completion takes the earliest unused start of its activity, and the two are one
/// event, which stands where the completion stood.
/// </summary>
internal sealed class LifecyclePairs(EventTable table, RowTimes times)
{
    private const int Used = -1;

    // The places in the case of each activity's unused starts.
    private readonly Queue<int>?[] open = new Queue<int>[table.Codes.Names.Count];
    private long joined;
    private long unfinished;

    /// <summary>A case's rows, in order, without the starts that were completed.</summary>
    public Span<int> Join(Span<int> rows)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            Queue<int> starts = open[table.Activities[rows[i]]] ??= [];
            if (table.TransitionOf(rows[i]) == LifecycleFilter.Start)
            {
                starts.Enqueue(i);
            }
            else if (starts.TryDequeue(out int start))
            {
                times.UseAsStart(rows[start], rows[i]);
                (rows[start], joined) = (Used, joined + 1);
            }
        }

        int length = 0;
        foreach (int row in rows)
        {
            if (row != Used && table.TransitionOf(row) == LifecycleFilter.Start)
            {
                open[table.Activities[row]]!.Clear();
                times.MarkUnfinished(row);
                unfinished++;
            }

            rows[length] = row;
            length += row == Used ? 0 : 1;
        }

        return rows[..length];
    }

    public void Report(ReadContext context)
    {
        context.Warn(unfinished, $"Kept {Wording.Count(unfinished, "start")} that no completion follows, with no end.");
        context.Warn(
            table.Lifecycle.MakesPairs && joined + unfinished == 0 ? 1 : 0,
            "--lifecycle pairs found no event that is marked as a start, so it joined none.");
    }
}
