using System.CommandLine;
using Gaspd.Core;
using Gaspd.Core.Candidates;
using Gaspd.Core.Learning;
using Gaspd.Core.Search;

namespace Gaspd.Benchmarks.Search;

/// <summary>
/// The paper's experiment: do parents that were ever on the front have better offspring than parents that never were?
/// </summary>
internal static class Breeding
{
    public static Command Create() => PublicLog.Table(
        "breeding",
        "The share of offspring that land on the front, from good and from bad parents.",
        ["Log", "Good parents", "Bad parents"],
        Row);

    private static string Row(PublicLog file)
    {
        var settings = new SearchSettings { Method = SearchMethod.Paper, MaxSize = file.MaxSize };
        var search = new FrontSearch(file.Read(), settings);
        var random = new SeededRandom(settings.Seed);
        (List<Triple> good, List<Triple> bad) = ([], []);
        (List<bool> ofGood, List<bool> ofBad) = ([], []);
        for (SearchState state = search.Start(); state.Phase != SearchPhase.Done;)
        {
            IReadOnlyList<Triple> triples = state.Triples;
            Evaluation[] results = [.. triples.Select(search.Evaluate)];
            state = search.Absorb(state, results);
            List<Candidate> front = state.Archive.Front(settings.MaxSize);
            foreach ((Triple triple, Evaluation result) in triples.Zip(results))
            {
                (OnFront(result) ? good : bad).Add(triple);
            }

            ofGood.AddRange(Breed(good));
            ofBad.AddRange(Breed(bad));

            // A child that repeats a parent is no offspring of interest.
            IEnumerable<bool> Breed(List<Triple> pool)
            {
                Triple[] parents = random.Sample(pool, settings.Parents);
                return search.Genetics.Offspring(parents, random)
                    .Except(parents)
                    .Select(child => OnFront(search.Evaluate(child)));
            }

            bool OnFront(Evaluation result) => result.Size <= settings.MaxSize && !front.Any(member =>
                member.Size <= result.Size
                    && member.Score.Relevance < result.Relevance
                        + (member.Size < result.Size ? Archive<Candidate>.Tolerance : -Archive<Candidate>.Tolerance));
        }

        return $"{file.Name} | {ofGood.Average(landed => landed ? 1.0 : 0):0.0%} | "
            + $"{ofBad.Average(landed => landed ? 1.0 : 0):0.0%}";
    }
}
