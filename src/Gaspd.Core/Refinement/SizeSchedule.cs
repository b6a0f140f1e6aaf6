using Gaspd.Core.Candidates;

namespace Gaspd.Core.Refinement;

/// <summary>
/// The model that a walk starts from, and the sizes that it is then drawn through. Growing and then pruning swaps
/// whole groups of variants, which single moves at one size seldom do.
/// </summary>
internal readonly record struct SizeSchedule(Candidate? Model, int Start, int Turn, int End)
{
    private const int MinModelSize = 3;

    public int Distance => Math.Abs(Turn - Start) + Math.Abs(End - Turn);

    /// <summary>
    /// Most walks go out from an archive member and back past it. The others start afresh, from nothing or from a
    /// larger graph, since the first family of models to be polished would otherwise crowd out a better one for good.
    /// </summary>
    public static SizeSchedule Around(
        int size, MutableArchive<Candidate> archive, Candidate[][] chains, SeededRandom random)
    {
        double swing = random.NextLogUniform(0.03, 1);
        int turn = Within(random.NextBool(0.7) ? size + (swing * (size + 10)) : size / (1 + swing));
        switch (random.NextDouble())
        {
            case < 0.03:
                return new SizeSchedule(null, 0, turn, turn);
            case < 0.18 when Array.Find(chains[random.Next(chains.Length)], graph => graph.Size <= size * (1 + swing))
                is Candidate graph:
                return new SizeSchedule(
                    graph, graph.Size, random.NextBool(0.5) ? size : Within(graph.Size * 1.2), size);
            default:
                Candidate? member = archive.PickWithin(size, random);
                return new SizeSchedule(
                    member, size, turn, random.NextBool(0.8) ? Within(size + ((size - turn) / 2)) : turn);
        }

        int Within(double wanted) => Math.Clamp((int)wanted, MinModelSize, archive.SizeLimit);
    }

    /// <summary>The size at a share of the walk. The end is reached early, which leaves time to settle there.</summary>
    public int SizeAt(double progress)
    {
        int gone = (int)(Distance * Math.Min(1, progress * 1.15));
        int outward = Math.Abs(Turn - Start);
        return gone < outward
            ? Start + (Math.Sign(Turn - Start) * gone)
            : Turn + (Math.Sign(End - Turn) * (gone - outward));
    }
}
