using Gaspd.Core.Logs;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.Pipeline.Checkpoints;

namespace Gaspd.Pipeline.Tests.Checkpoints;

public class CheckpointTests
{
    private static readonly EventLog Log = LogReader.Read(Repository.SampleLog).Log;

    [Theory]
    [InlineData(SearchMethod.Paper, 0)]
    [InlineData(SearchMethod.Refined, 0.2)]
    public void A_search_that_is_stored_after_every_step_finds_the_same_front(SearchMethod method, double holdout)
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        var settings = new SearchSettings { Method = method, Holdout = holdout, Generations = 4, Effort = 0.06 };
        var search = new FrontSearch(Checkpoint.DecodeLog(Checkpoint.Encode(Log)), settings);
        SearchState state = search.Start();
        while ((state = Checkpoint.DecodeState(Checkpoint.Encode(state))).Phase != SearchPhase.Done)
        {
            state = state.Phase == SearchPhase.Evolving
                ? search.Absorb(state, [.. state.Triples.Select(search.Evaluate)])
                : search.Absorb(state, [.. Enumerable.Range(0, state.RefinementTasks)
                    .Select(task =>
                        Checkpoint.DecodeArchive(Checkpoint.Encode(search.Refine(state, task, cancellation))))]);
        }

        Assert.Equal(
            Describe(Discovery.Run(Log, settings, null, cancellation)),
            Describe(Checkpoint.DecodeFront(Checkpoint.Encode(search.FrontOf(state)))));
    }

    [Fact]
    public void Another_kind_or_a_later_version_is_refused()
    {
        byte[] bytes = Checkpoint.Encode(Log);
        Assert.Throws<InvalidDataException>(() => Checkpoint.DecodeState(bytes));

        bytes[4] = 200;
        Assert.Contains(
            "newer release",
            Assert.Throws<InvalidDataException>(() => Checkpoint.DecodeLog(bytes)).Message,
            StringComparison.Ordinal);
    }

    private static string[] Describe(Front front) => [.. front.Models.Concat(front.Baseline).Select(model =>
        $"{front.EmptyRelevance} {front.EmptyHoldoutRelevance} {model.Size} {model.Score} {model.Holdout} "
        + $"{model.Origin} "
        + $"{string.Join(' ', model.ToSdag().Nodes)} {string.Join(' ', model.ToSdag().Arcs)}")];
}
