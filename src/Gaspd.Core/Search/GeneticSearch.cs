using Gaspd.Core.Candidates;
using Gaspd.Core.Learning;

namespace Gaspd.Core.Search;

/// <summary>The paper's genetic search over a learner's parameters.</summary>
internal sealed class GeneticSearch(ILearner learner, IObjectives objectives, SearchSettings settings, int sizeLimit)
{
    private const double MinOmega = 1e-6;

    // The shallow test is a fourth gene, which the paper does not have.
    private bool VariesTest => settings.Method == SearchMethod.Refined;

    /// <summary>
    /// The triples of a generation that are not in <paramref name="tried"/>, to which they are added.
    /// </summary>
    public Triple[] Propose(int generation, Archive<Candidate> archive, HashSet<ulong> tried)
    {
        var random = new SeededRandom(settings.Seed, generation);
        Triple[] parents = random.Sample(
            archive.Front(settings.MaxSize).Select(member => member.Origin.Triple!.Value), settings.Parents);

        // With fewer than two parents there is nothing to cross, so sample at random again.
        IEnumerable<Triple> proposed = parents.Length < 2
            ? Enumerable.Range(0, settings.Population).Select(_ => RandomTriple(random))
            : Offspring(parents, random);
        return [.. proposed.Where(triple => tried.Add(Fingerprint(triple)))];
    }

    public Evaluation Evaluate(Triple triple) =>
        Learn(triple, 0) is Candidate model ? new Evaluation(model.Size, model.Score.Relevance) : Evaluation.TooLarge;

    /// <summary>The archive with the models of those triples that improve it.</summary>
    public Archive<Candidate> Absorb(
        int generation,
        Archive<Candidate> archive,
        IReadOnlyList<Triple> triples,
        IReadOnlyList<Evaluation> evaluations)
    {
        Dictionary<int, double> known =
            archive.Members.ToDictionary(member => member.Size, member => member.Score.Relevance);
        return archive.With(triples.Zip(evaluations)
            .Where(trial => trial.Second.Size <= sizeLimit)
            .GroupBy(trial => trial.Second.Size, (_, trials) => trials.MinBy(trial => trial.Second.Relevance))
            .Where(trial =>
                trial.Second.Relevance < known.GetValueOrDefault(
                    trial.Second.Size, double.PositiveInfinity) - Archive<Candidate>.Tolerance)
            .Select(trial => Learn(trial.First, generation))
            .OfType<Candidate>());
    }

    /// <summary>
    /// For each pair of parents, the eight ways to take each parameter from one or the other, and a mutated twin of
    /// each.
    /// </summary>
    public IEnumerable<Triple> Offspring(Triple[] parents, SeededRandom random)
    {
        for (int first = 0; first < parents.Length; first++)
        {
            for (int second = first + 1; second < parents.Length; second++)
            {
                for (int genes = 0; genes < 8; genes++)
                {
                    Triple Donor(int gene) => parents[(genes & gene) == 0 ? first : second];

                    // The test goes with omega, whose scale depends on it.
                    Triple child = Donor(1) with { T = Donor(2).T, F = Donor(4).F };
                    yield return child;
                    yield return Mutate(child, random);
                }
            }
        }
    }

    /// <summary>Equal for triples that must give the same model.</summary>
    public ulong Fingerprint(Triple triple)
    {
        (double omega, double t, double f, bool shallow) = learner.Canonical(triple);
        return SeededRandom.Hash(
            BitConverter.DoubleToInt64Bits(omega),
            BitConverter.DoubleToInt64Bits(t),
            BitConverter.DoubleToInt64Bits(f),
            shallow ? 1 : 0);
    }

    private Candidate? Learn(Triple triple, int generation) => learner.Learn(triple, sizeLimit) is { } automaton
        ? objectives.Measure(automaton, new Origin(Ancestor.Alergia, triple, generation, Refined: false), sizeLimit)
        : null;

    private Triple RandomTriple(SeededRandom random) => new(
        random.NextDouble(MinOmega, learner.Bounds.Omega),
        random.NextDouble(0, learner.Bounds.T),
        random.NextDouble(0, learner.Bounds.F),
        VariesTest && random.NextBool(0.5));

    private Triple Mutate(Triple triple, SeededRandom random)
    {
        return new Triple(
            Perturb(triple.Omega, MinOmega, learner.Bounds.Omega),
            Perturb(triple.T, 0, learner.Bounds.T),
            Perturb(triple.F, 0, learner.Bounds.F),
            VariesTest && triple.Shallow != random.NextBool(0.1));

        // A mix of short and long steps measured better than any one width.
        double Perturb(double value, double min, double max) =>
            Math.Clamp(value + (max * random.NextLogUniform(0.04, 0.8) * random.NextDouble(-1, 1)), min, max);
    }
}
