using Gaspd.Core.Times;

namespace Gaspd.Core.Cases;

/// <summary>
/// Shows one case at a time as its selection does. Its events are those from <see cref="First"/> to <see cref="End"/>
/// of <see cref="Codes"/> and <see cref="Times"/>, which are the table's own arrays unless events are hidden or merged.
/// </summary>
internal sealed class CaseReader(Selection selection)
{
    private readonly CaseTable table = selection.Table;
    private readonly bool copies = selection.Hidden is not null || selection.MergesRepeats;
    private int[] rows = [];

    public int[] Codes { get; private set; } = selection.Table.Codes;

    public EventTimes Times { get; private set; } = selection.Table.Times;

    public int First { get; private set; }

    public int End { get; private set; }

    public ReadOnlySpan<int> Trace => Codes.AsSpan(First..End);

    public ReadOnlySpan<long> CaseTimes => Times.HasTimes ? Times.Times.AsSpan(First..End) : [];

    public ReadOnlySpan<long> CaseStarts => Times.HasStarts ? Times.Starts.AsSpan(First..End) : [];

    public (long Start, long End)? Span => Times.Span(First, End - First);

    /// <summary>Where one of the case's events stands in the table.</summary>
    public int RowOf(int index) => copies ? rows[index] : index;

    /// <summary>Moves to a case, and gives its trace.</summary>
    public ReadOnlySpan<int> Read(int number)
    {
        (First, End) = (table.FirstEvents[number], table.FirstEvents[number + 1]);
        if (copies)
        {
            Copy(First, End);
        }

        return Trace;
    }

    private void Copy(int first, int end)
    {
        EventTimes all = table.Times;
        if (end - first >= rows.Length)
        {
            int size = (2 * (end - first)) + 1;
            (rows, Codes) = (new int[size], new int[size]);
            bool starts = all.HasStarts || (all.HasTimes && selection.MergesRepeats);
            Times = new(all.HasTimes ? new long[size] : [], starts ? new long[size] : []);
        }

        (First, End) = (0, 0);
        for (int i = first; i < end; i++)
        {
            if (selection.Hidden?[table.Codes[i]] == true)
            {
                continue;
            }

            if (selection.MergesRepeats && End > 0 && Codes[End - 1] == table.Codes[i])
            {
                Extend(End - 1, i);
                continue;
            }

            (rows[End], Codes[End]) = (i, table.Codes[i]);
            if (Times.HasTimes)
            {
                Times.Times[End] = all.Times[i];
            }

            if (Times.HasStarts)
            {
                Times.Starts[End] = all.HasStarts ? all.Starts[i] : all.Times[i];
            }

            End++;
        }
    }

    private void Extend(int merged, int row)
    {
        if (Times.HasTimes && table.Times.Times[row] is long time and not EventTimes.None)
        {
            long start = table.Times.StartOf(row);
            Times.Starts[merged] =
                Times.Times[merged] == EventTimes.None ? start : Math.Min(start, Times.StartOf(merged));
            Times.Times[merged] = Math.Max(time, Times.Times[merged]);
        }
    }
}
