using Gaspd.Core.Quality;

namespace Gaspd.Core.Candidates;

/// <summary>The best model found of each size. Immutable.</summary>
internal sealed class Archive<T>
    where T : IScored
{
    /// <summary>Relevances closer than this are one value, summed in different orders.</summary>
    public const double Tolerance = 1e-10;

    private Archive(T[] members) => Members = members;

    public static Archive<T> Empty { get; } = new([]);

    /// <summary>By growing size. Some may be beaten by smaller ones: they still make good starts for a walk.</summary>
    public IReadOnlyList<T> Members { get; }

    /// <summary>Of equally good models the earliest stays.</summary>
    public Archive<T> With(IEnumerable<T> models) => new([.. Members.Concat(models)
        .GroupBy(model => model.Size, (_, rivals) => rivals.Aggregate((best, next) => Beats(next, best) ? next : best))
        .OrderBy(model => model.Size)]);

    /// <summary>The Pareto front of the members within a size.</summary>
    public List<T> Front(int maxSize)
    {
        List<T> front = [];
        foreach (T member in Members.TakeWhile(member => member.Size <= maxSize))
        {
            if (front.Count == 0 || Beats(member, front[^1]))
            {
                front.Add(member);
            }
        }

        return front;
    }

    private static bool Beats(T model, T rival) => model.Relevance < rival.Relevance - Tolerance;
}
