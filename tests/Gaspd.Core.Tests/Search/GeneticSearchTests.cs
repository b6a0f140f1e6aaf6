namespace Gaspd.Core.Tests.Search;

public class GeneticSearchTests
{
    private static readonly SearchSettings Paper =
        new() { Method = SearchMethod.Paper, Generations = 12, Population = 20 };

    [Fact]
    public void A_pair_of_parents_gives_eight_offspring_and_a_mutated_twin_of_each()
    {
        GeneticSearch genetics = new FrontSearch(WorkedExample.Log, Paper).Genetics;

        Triple[] offspring = [.. genetics.Offspring([new(1, 2, 0.25), new(14, 1300, 0.9)], new SeededRandom(1))];

        Triple[] crossed = [..
            from omega in new[] { 1.0, 14 }
            from t in new[] { 2.0, 1300 }
            from f in new[] { 0.25, 0.9 }
            select new Triple(omega, t, f)];
        Assert.Equal(16, offspring.Length);
        Assert.Equal(
            crossed, offspring.Chunk(2).Select(pair => pair[0]).OrderBy(child => (child.Omega, child.T, child.F)));
        Assert.All(offspring.Chunk(2), pair =>
        {
            Assert.True(pair[0].Omega != pair[1].Omega && pair[0].T != pair[1].T && pair[0].F != pair[1].F);
            Assert.True(pair[1] is { Omega: > 0 and <= 15, T: >= 0 and <= 1329, F: >= 0 and <= 1, Shallow: false });
        });
    }

    [Fact]
    public void No_triple_is_evaluated_twice_and_the_front_is_that_of_all_evaluated()
    {
        var search = new FrontSearch(Examples.RandomLog(3), Paper);
        var trials = new List<(Triple Triple, Evaluation Result)>();
        SearchState state = search.Start();
        while (state.Phase != SearchPhase.Done)
        {
            Evaluation[] results = [.. state.Triples.Select(search.Evaluate)];
            trials.AddRange(state.Triples.Zip(results));
            state = search.Absorb(state, results);
        }

        Evaluation[] small = [.. trials.Select(trial => trial.Result).Where(result => result.Size <= Paper.MaxSize)];
        IEnumerable<int> unbeaten = small.Where(one =>
            !small.Any(other => other.Size < one.Size && other.Relevance <= one.Relevance + 1e-10))
            .Select(one => one.Size);
        Assert.Equal(13, state.Round);
        Assert.Distinct(trials.Select(trial => trial.Triple));
        Assert.Equal(unbeaten.Distinct().Order(), search.FrontOf(state).Models.Select(model => model.Size));
    }

    [Fact]
    public void Each_model_of_the_papers_method_is_what_its_triple_learns()
    {
        EventLog log = Examples.RandomLog(5);

        Front front = Discovery.Run(log, Paper, null, TestContext.Current.CancellationToken);

        Assert.NotEmpty(front.Models);
        Assert.All(front.Models, model =>
        {
            Assert.False(model.Origin.Refined || model.Origin.Triple!.Value.Shallow);
            Assert.Equal(
                log.Learn(model.Origin.Triple!.Value)
                    .ToSdag(NodeRule.PerTransition, log.Activities, log.CaseCount).Arcs,
                model.ToSdag().Arcs);
        });
    }
}
