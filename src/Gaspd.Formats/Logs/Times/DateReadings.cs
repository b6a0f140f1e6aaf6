using Gaspd.Core;

namespace Gaspd.Formats.Logs.Times;

/// <summary>
/// The ways in which a column's dates can still be read. A stream is read once, and the row that settles day against
/// month may be its last, so every reading is carried along until some row of the file rules it out.
/// </summary>
/// <param name="given">What <c>--date-format</c> says. In a log of several files, it need not fit all.</param>
/// <param name="context">The read.</param>
internal sealed class DateReadings(DateOrder? given, ReadContext context)
{
    private readonly List<DatedFile> files = [];
    private readonly List<TimeReading> resting = [];

    /// <summary>The readings that fit the current file so far, or once they are settled, the whole column.</summary>
    public List<TimeReading> Possible { get; } = [new(context.File is null ? given : null, new Column<long>())];

    /// <summary>Whether the current file has shown all that there is to see of how it writes its dates.</summary>
    public bool KnowsStyle =>
        Possible.Count > 0 && files is [.., { ShowsZeros: true } file] && ReferenceEquals(file.Name, context.File);

    /// <summary>Once they are settled: the orders that the files were taken to have.</summary>
    public IEnumerable<DateOrder> Orders => files.Select(file => file.Orders[0]).Distinct();

    /// <summary>Once they are settled: the first of several files whose dates are ambiguous.</summary>
    public string? DoubtfulFile { get; private set; }

    /// <summary>Call it before adding a date whose instant depends on the order.</summary>
    public void NoteAmbiguous(ReadOnlySpan<char> text)
    {
        if (Possible is [{ Order: null } undecided])
        {
            Possible.Clear();
            Possible.AddRange(Enum.GetValues<DateOrder>().Select(undecided.Fork));
            files.Add(new DatedFile(context.File, undecided.Keys.Count));
        }
        else if (files is [.., DatedFile last] && !ReferenceEquals(last.Name, context.File) && Possible.Count > 0)
        {
            EndFile();
            files.Add(new DatedFile(context.File, last.EndRow));
        }

        (files is [.., DatedFile file] ? file : null)?.Note(text);
    }

    public void RuleOut(int index)
    {
        if (files is [.., DatedFile file])
        {
            file.Orders.Remove(Possible[index].Order!.Value);
            (file.Name is null ? null : resting)?.Add(Possible[index]);
        }

        Possible.RemoveAt(index);
    }

    /// <summary>Leaves the readings that are possible, and tells whether the first of them is the likely one.</summary>
    /// <exception cref="BadInputException"><c>--date-format</c> fits no file.</exception>
    public bool Settle(Column<int> cases)
    {
        EndFile();
        return Judge(cases, context, given);
    }

    /// <summary>The same for starts, which are written like their ends. Those have given any warning.</summary>
    public bool SettleLike(DateReadings ends, Column<int> cases)
    {
        EndFile();
        ILookup<string?, DateOrder> ofEnds = ends.files.ToLookup(file => file.Name, file => file.Orders[0]);
        foreach (DatedFile file in files.Where(file => file.Orders.Intersect(ofEnds[file.Name]).Any()))
        {
            file.Orders.RemoveAll(order => !ofEnds[file.Name].Contains(order));
        }

        return Judge(cases, new ReadContext(context.Options, context.Cancellation), order: null);
    }

    private bool Judge(Column<int> cases, ReadContext reporter, DateOrder? order)
    {
        if (files.Count == 0 || Possible.Count == 0)
        {
            return true;
        }

        var judge = new DateOrderJudge(files, Possible.ToDictionary(reading => reading.Order!.Value), cases, reporter);
        List<TimeReading> possible = judge.Settle(order);
        Possible.Clear();
        Possible.AddRange(possible);
        DoubtfulFile = judge.Doubtful?.Name;
        return judge.HasLikelyOrder;
    }

    // Each file is judged on its own dates, so the readings that one has ruled out start afresh with the next.
    private void EndFile()
    {
        if (files is not [.., DatedFile last] || Possible.Count == 0)
        {
            return;
        }

        last.EndRow = Possible[0].Keys.Count;
        resting.ForEach(reading => reading.Keys.PadTo(last.EndRow, TimeReading.Missing));
        Possible.AddRange(resting);
        resting.Clear();
    }
}
