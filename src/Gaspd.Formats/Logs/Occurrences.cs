namespace Gaspd.Formats.Logs;

/// <summary>How often something happened in a file, and where it first did.</summary>
internal sealed class Occurrences
{
    public long Count { get; private set; }

    /// <summary>The row or line of the first one.</summary>
    public long First { get; private set; }

    public void Add(long place)
    {
        if (Count++ == 0)
        {
            First = place;
        }
    }

    /// <summary>Such as "3 rows (first at row 7)".</summary>
    public string Describe(string noun, string place) =>
        $"{Wording.Count(Count, noun)} ({(Count == 1 ? "" : "first at ")}{place} {First})";
}
