namespace Gaspd.Formats.Logs.Events;

/// <summary>Looks for the signs that several files do not mean the same cases by their ids.</summary>
internal sealed class JoinChecks(EventTable table, LogFiles files)
{
    private long shared;
    private long restarted;

    /// <summary>Takes note of a case's rows, in their order.</summary>
    /// <param name="rows">Those that were kept.</param>
    /// <param name="overlapped">Whether two files had one of its events, which shows that they mean one case.</param>
    public void Add(ReadOnlySpan<int> rows, bool overlapped)
    {
        int firstFile = rows.IsEmpty ? 0 : files.Of(rows[0]);
        int other = 0;
        while (other < rows.Length && files.Of(rows[other]) == firstFile)
        {
            other++;
        }

        shared += overlapped || other < rows.Length ? 1 : 0;
        restarted += !overlapped && other < rows.Length && Kind(rows[other]) == Kind(rows[0]) ? 1 : 0;
    }

    public void Report(ReadContext context)
    {
        context.Warn(
            2 * restarted > shared || restarted >= 100 + (shared / 10) ? restarted : 0,
            $"{Wording.Count(restarted, "case begins", "cases begin")} a second time in another file. If each file "
            + "numbers its cases from 1, different cases have the same id and were joined. Make the ids unique, or "
            + "add a column that tells the files apart, as in --case 'ID+Year'.");
        int respelled = CountRespelledIds();
        context.Warn(
            respelled,
            $"{Wording.Count(respelled, "case id has", "case ids have")} leading zeros, or a decimal zero, in one file "
            + "and none in another, as a spreadsheet leaves them. Each spelling is a case of its own. If they are one "
            + "case, export the ids as text.");
    }

    private (int, byte) Kind(int row) => (table.Activities[row], table.TransitionOf(row));

    // One file that has both spellings shows that they are different ids.
    private int CountRespelledIds()
    {
        Dictionary<int, int> partners = table.CaseIds.Respelled().ToDictionary();
        HashSet<int> watched = [.. partners.Keys, .. partners.Values];
        ILookup<int, int> filesOf = Enumerable.Range(0, watched.Count > 0 ? table.Count : 0)
            .Where(row => watched.Contains(table.Cases[row]))
            .Select(row => (Case: table.Cases[row], File: files.Of(row)))
            .Distinct()
            .ToLookup(entry => entry.Case, entry => entry.File);
        return partners.Count(pair => !filesOf[pair.Key].Intersect(filesOf[pair.Value]).Any());
    }
}
