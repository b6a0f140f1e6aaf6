namespace Gaspd.Core.Candidates;

/// <summary>The best model found of each size. Immutable.</summary>
internal sealed class Archive
{
    /// <summary>Relevances closer than this are one value, summed in different orders.</summary>
    public const double Tolerance = 1e-10;

    private Archive(Candidate[] members) => Members = members;

    public static Archive Empty { get; } = new([]);

    /// <summary>
    /// By growing size. Some may be beaten by smaller ones: they still make good starts for refinement.
    /// </summary>
    public IReadOnlyList<Candidate> Members { get; }

    /// <summary>Of equally good models the earliest stays.</summary>
    public Archive With(IEnumerable<Candidate> candidates)
    {
        Dictionary<int, Candidate> best = Members.ToDictionary(member => member.Size);
        foreach (Candidate candidate in candidates)
        {
            if (!best.TryGetValue(candidate.Size, out Candidate? rival)
                || candidate.Score.Relevance < rival.Score.Relevance - Tolerance)
            {
                best[candidate.Size] = candidate;
            }
        }

        return new Archive([.. best.Values.OrderBy(member => member.Size)]);
    }

    /// <summary>The Pareto front of the members within a size.</summary>
    public List<Candidate> Front(int maxSize)
    {
        var front = new List<Candidate>();
        foreach (Candidate member in Members.TakeWhile(member => member.Size <= maxSize))
        {
            if (front.Count == 0 || member.Score.Relevance < front[^1].Score.Relevance - Tolerance)
            {
                front.Add(member);
            }
        }

        return front;
    }
}
