namespace Gaspd.Formats.Logs;

/// <summary>How often something happened in a log, and where it first did.</summary>
/// <param name="context">Names the file, for what is counted over several files.</param>
internal sealed class Occurrences(ReadContext? context = null)
{
    private long first;
    private string? file;

    public long Count { get; private set; }

    public void Add(long number)
    {
        if (Count++ == 0)
        {
            (first, file) = (number, context?.File);
        }
    }

    /// <summary>Such as "3 rows (first at row 7)".</summary>
    public string Describe(string place) =>
        $"{Wording.Count(Count, place)} ({(Count == 1 ? "" : "first at ")}{place} {first}"
        + (file is null ? ")" : $" of {Wording.Quote(file)})");
}
