namespace Gaspd.Core.Tests.Quality;

public class LogReplayTests
{
    private static readonly SearchSettings Quick =
        new() { Population = 6, Generations = 0, Effort = 0.002, MaxSize = 30 };

    [Fact]
    public void The_worked_example_has_its_exact_stepwise_scores()
    {
        var row = new SdagBuilder();
        int[] nodes =
            [SdagBuilder.Input, .. "acec".Select(letter => row.AddNode(letter.ToString())), SdagBuilder.Output];
        for (int i = 1; i < nodes.Length; i++)
        {
            row.AddArc(nodes[i - 1], nodes[i], 1057);
        }

        row.AddArc(nodes[3], SdagBuilder.Output, 272);
        var replay = new LogReplay(WorkedExample.Log);

        (StepwiseScore ofA, StepwiseScore ofRow) = (replay.Score(WorkedExample.Map), replay.Score(row.Build(1493)));

        Assert.Equal(3.851454785, ofA.Relevance, 5e-10);
        Assert.Equal(0.934092431, ofA.StepCoverage, 5e-10);
        Assert.Equal(4.627120854, ofRow.Relevance, 5e-10);
        Assert.Equal(0.853717348, ofRow.StepCoverage, 5e-10);
    }

    [Fact]
    public void A_strict_map_counts_the_cases_that_fit_and_an_overview_all_events()
    {
        var replay = new LogReplay(WorkedExample.Log);

        (Sdag strict, Sdag overview) =
            (replay.Count(WorkedExample.Map, MapKind.Strict), replay.Count(WorkedExample.Map, MapKind.Overview));

        Assert.Equal((1329, 272), (strict.Nodes[0].Count, strict.Nodes.Single(node => node.Label == "b").Count));
        Assert.Equal(
            (1493, 272 + (3 * 164)), (overview.Nodes[0].Count, overview.Nodes.Single(node => node.Label == "b").Count));
        Assert.Equal(1329 + 1057, overview.ToDfg().Nodes.Single(node => node.Label == "c").Count);
    }

    [Theory]
    [MemberData(nameof(Examples.Seeds), MemberType = typeof(Examples))]
    public void Counts_and_times_agree_with_a_plain_replay_case_by_case(int seed)
    {
        var random = new Random(seed);
        EventLog traces = Examples.RandomLog(seed);
        (string[] Trace, long[] Times)[] cases = [.. traces.EachCase().Select(one => traces.Names(one.Variant))
            .Select(trace =>
                (
                    trace,
                    Times: trace.Select((_, i) =>
                        random.Next(12) == 0
                            ? CaseRecords.NoTime
                            : ((i * 40) + random.Next(50)) * TimeSpan.TicksPerSecond).ToArray()))
            .OrderBy(_ => random.Next())];
        var builder = new EventLogBuilder();
        Array.ForEach(
            cases, one => builder.AddCase([.. one.Trace.Select(name => builder.Activity(name))], one.Times, null));
        EventLog log = builder.Build();

        // One replay serves all maps, so that the waits that it remembers are checked too.
        var replay = new LogReplay(log);
        IEnumerable<Sdag> maps = Discovery.RunOverview(
            log,
            Quick,
            cancellation: TestContext.Current.CancellationToken).Models
            .Where(model => model.Size % 4 == 1)
            .Select(model => model.ToSdag());
        foreach ((Sdag map, MapKind kind) in maps.SelectMany(map =>
            Enum.GetValues<MapKind>().Select(kind => (map, kind))))
        {
            Sdag counted = replay.Count(map, kind);

            var moves = cases.Select(one => (one.Times, Moves: PlainReplay.Moves(map, one.Trace)))
                .Where(one => kind == MapKind.Overview || one.Moves.All(move => move.Arc is not null))
                .SelectMany(one =>
                    one.Moves.Select((move, i) =>
                        (
                            move.Arc,
                            move.Reached,
                            Wait: Wait(
                                one.Times, one.Moves[..i].FindLastIndex(earlier => earlier.Reached is not null), i))))
                .ToList();
            Assert.All(
                counted.Nodes.Skip(1), node => Assert.Equal(moves.Count(move => move.Reached == node.Id), node.Count));
            Assert.All(counted.Arcs.Zip(map.Arcs), pair =>
            {
                double[] waits = [.. moves.Where(move => move.Arc == pair.Second)
                    .Select(move => move.Wait)
                    .OfType<double>()
                    .Order()];
                Assert.Equal(moves.Count(move => move.Arc == pair.Second), pair.First.Count);
                Assert.Equal(
                    waits.Length == 0
                        ? null
                        : new WaitingTime(
                            (waits[(waits.Length - 1) / 2] + waits[waits.Length / 2]) / 2,
                            waits.Average(),
                            waits.Sum()),
                    pair.First.Time);
            });
        }

        static double? Wait(long[] times, int from, int to) =>
            from < 0 || to == times.Length || times[from] == CaseRecords.NoTime || times[to] == CaseRecords.NoTime
                ? null
                : (times[to] - times[from]) / TimeSpan.TicksPerSecond;
    }

    [Fact]
    public void A_map_with_two_successors_of_one_label_is_refused()
    {
        var builder = new SdagBuilder();
        foreach (int node in (int[])[builder.AddNode("a"), builder.AddNode("a")])
        {
            builder.AddArc(SdagBuilder.Input, node, 1);
            builder.AddArc(node, SdagBuilder.Output, 1);
        }

        Assert.Contains(
            "deterministic",
            Assert.Throws<BadInputException>(() => new LogReplay(WorkedExample.Log).Score(builder.Build(2))).Message);
    }
}
