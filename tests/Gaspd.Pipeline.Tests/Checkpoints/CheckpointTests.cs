using Gaspd.Core.Logs;
using Gaspd.Core.Overview;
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
    public void An_overview_search_that_is_stored_after_every_step_finds_the_same_front()
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        var settings = new SearchSettings { Holdout = 0.2, Effort = 0.15, MaxSize = 30 };
        var search = new OverviewSearch(Checkpoint.DecodeLog(Checkpoint.Encode(Log)), settings);
        OverviewState state = search.Start();
        while (!(state = Checkpoint.DecodeOverviewState(Checkpoint.Encode(state))).IsDone)
        {
            state = search.Absorb(state, [.. Enumerable.Range(0, state.Tasks).Select(task =>
                Checkpoint.DecodeOverviewArchive(Checkpoint.Encode(search.Run(state, task, cancellation))))]);
        }

        Assert.Equal(
            Describe(Discovery.RunOverview(Log, settings, null, cancellation)),
            Describe(Checkpoint.DecodeOverviewFront(Checkpoint.Encode(search.FrontOf(state)))));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(TimeSpan.TicksPerMillisecond)]
    [InlineData(TimeSpan.TicksPerDay)]
    public void Times_of_any_precision_and_case_ids_come_back_exactly(long unit)
    {
        var random = new Random(1);
        long[] times =
        [
            0, DateTime.MaxValue.Ticks / unit * unit, 0,
            .. Enumerable.Range(0, 500)
                .Select(i => i % 7 == 0 ? CaseRecords.NoTime : random.NextInt64(DateTime.MaxValue.Ticks / unit) * unit),
        ];
        var records = new CaseRecords(times, times[1], ["007", "", "审批"], [2, 0, 1]);

        CaseRecords read = Checkpoint.DecodeCaseIds(
            Checkpoint.EncodeCaseIds(records), Checkpoint.DecodeTimes(Checkpoint.EncodeTimes(records)));

        Assert.Equal(times, read.Times);
        Assert.Equal(records.NewestTime, read.NewestTime);
        Assert.Equal(records.Ids!.Zip(records.Variants!), read.Ids!.Zip(read.Variants!));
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

    private static string[] Describe(OverviewFront front) =>
    [
        .. front.Models.Concat(front.Baseline).Append(front.Recommended).Select(model =>
            $"{front.EmptyRelevance} {front.EmptyHoldoutRelevance} {model.Score} {model.Holdout} "
            + Convert.ToHexString(Formats.Models.ModelJson.Write(model.ToSdag()))),
        .. front.Grouped is null ? [] : Describe(front.Grouped),
    ];

    private static string[] Describe(Front front) => [.. front.Models.Concat(front.Baseline).Select(model =>
        $"{front.EmptyRelevance} {front.EmptyHoldoutRelevance} {model.Size} {model.Score} {model.Holdout} "
        + $"{model.Origin} "
        + $"{string.Join(' ', model.ToSdag().Nodes)} {string.Join(' ', model.ToSdag().Arcs)}")];
}
