using Gaspd.Core.Times;

namespace Gaspd.Core.Tests.Quality;

public class GroupReplayTests
{
    private const long Hour = TimeSpan.TicksPerHour;

    private static readonly EventLog Log =
        Examples.Log(("abcd", 50), ("acbd", 30), ("abcbd", 10), ("abxcd", 5), ("ad", 5));

    private static readonly Sdag Map = Row("a", "cb", "d");

    [Fact]
    public void The_worked_example_has_its_exact_size_and_scores()
    {
        StepwiseScore score = new LogReplay(Log).Score(Map);

        Assert.Equal(11, Map.Size);
        Assert.Equal(2.368917033, score.Relevance, 5e-10);
        Assert.Equal(0.980198020, score.StepCoverage, 5e-10);
    }

    [Fact]
    public void A_group_counts_its_visits_and_lists_its_members_in_their_usual_order()
    {
        Sdag counted = new LogReplay(Log).Count(Map, MapKind.Overview);

        Assert.Equal(95, counted.Nodes[2].Count);
        Assert.Equal([new GroupMember("b", 95, 105), new GroupMember("c", 95, 95)], counted.Nodes[2].Members);
        Assert.Equal(
            [("bc", 55), ("cb", 30), ("bcb", 10L)],
            counted.Nodes[2].Orders.Select(order => (string.Concat(order.Labels), order.Count)));
        Assert.Equal([new Escape(1, "d", 5, null), new Escape(2, "x", 5, null)], counted.Escapes);
    }

    [Fact]
    public void The_bits_of_the_cases_add_up_to_the_relevance()
    {
        var usage = new MapUsage(Map, Log, MapKind.Overview);

        double bits = Log.EachCase().Sum(one => usage.Bits(Log.Trace(one.Variant), usage.Walker.Walk(one.Variant)));

        Assert.Equal(2.368917033, bits / Log.CaseCount, 5e-10);
    }

    [Fact]
    public void A_selection_may_lack_activities_or_be_empty_and_leaves_the_members_in_their_order()
    {
        Sdag counted = new LogReplay(Log).Count(Map, MapKind.Overview);

        Sdag few = LogReplay.CountOnce(counted, MapKind.Overview, Examples.Log(("cd", 3)));
        Sdag none = LogReplay.CountOnce(counted, MapKind.Overview, Examples.Log());

        Assert.Equal([3, 0, 3, 3, 3], few.Nodes.Select(node => node.Count!.Value));
        Assert.Equal([new GroupMember("b", 0, 0), new GroupMember("c", 3, 3)], few.Nodes[2].Members);
        Assert.All(none.Nodes, node => Assert.Equal(0, node.Count));
    }

    [Fact]
    public void Of_two_successors_with_an_activity_the_one_with_the_lowest_id_is_taken()
    {
        var builder = new SdagBuilder();
        foreach (int node in (int[])[builder.AddGroup(["a", "b"]), builder.AddNode("b")])
        {
            builder.AddArc(SdagBuilder.Input, node, 1);
            builder.AddArc(node, SdagBuilder.Output, 1);
        }

        Sdag counted = new LogReplay(Examples.Log(("b", 4))).Count(builder.Build(4), MapKind.Overview);

        Assert.Equal([4, 4, 0, 4], counted.Nodes.Select(node => node.Count!.Value));
    }

    [Fact]
    public void A_visit_is_timed_from_its_first_event_to_its_last_and_an_arc_from_there()
    {
        Sdag counted = Timed(Map, WorkingCalendar.Utc, "abxcyd", ends: [0, 1, 2, 4, 8, 16]);

        Assert.Equal([null, null, 3, null, null], counted.Nodes.Select(node => Hours(node.Time)));
        Assert.Equal([null, 1, 12, null], counted.Arcs.Select(arc => Hours(arc.Time)));
        Assert.Equal([("x", 1), ("y", 4)], counted.Escapes.Select(escape => (escape.Label, Hours(escape.Time))));
        Assert.Equal(1, counted.Arcs[1].Time!.Value.Count);
        Assert.All(counted.Nodes, node => Assert.Null(node.Work));
    }

    [Fact]
    public void Work_and_waiting_are_kept_apart_and_an_overlap_is_no_wait()
    {
        Sdag counted = Timed(Row("a", "b", "c"), WorkingCalendar.Utc, "abc", ends: [10, 15, 16], starts: [8, 11, 14]);

        Assert.Equal([null, 2, 4, 2, null], counted.Nodes.Select(node => Hours(node.Work)));
        Assert.Equal([null, 1, 0, null], counted.Arcs.Select(arc => Hours(arc.Wait)));
        Assert.Equal([null, 5, 1, null], counted.Arcs.Select(arc => Hours(arc.Time)));
    }

    [Fact]
    public void Only_working_hours_count_where_there_is_a_calendar()
    {
        var calendar = new WorkingCalendar(
            Zone.Utc, [.. Enum.GetValues<DayOfWeek>().Select(day => new Shift(day, 9 * Hour, 17 * Hour))], []);

        Sdag counted = Timed(Row("a", "b"), calendar, "ab", ends: [15, 24 + 12], starts: [7, 24 + 10]);

        Assert.Equal([null, 6, 2, null], counted.Nodes.Select(node => Hours(node.Work)));
        Assert.Equal((3, 5), (Hours(counted.Arcs[1].Wait), Hours(counted.Arcs[1].Time)));
    }

    [Fact]
    public void Without_its_groups_a_map_expects_as_many_events_of_each_member()
    {
        Sdag counted = new LogReplay(Examples.Log(("abcd", 6), ("acbbd", 4))).Count(Map, MapKind.Overview);

        Sdag dfg = counted.ToDfg();

        MapAssert.Valid(dfg);
        Assert.Equal(
            [("a", 100), ("b", 140), ("c", 100), ("d", 100.0)],
            dfg.Nodes.Skip(1).SkipLast(1).Select(node => (node.Label, Math.Round(node.Frequency, 9))));
    }

    /// <summary>A chain of nodes, each given by its activities.</summary>
    private static Sdag Row(params string[] nodes)
    {
        var builder = new SdagBuilder();
        int previous = SdagBuilder.Input;
        foreach (string letters in nodes)
        {
            int node = letters.Length == 1
                ? builder.AddNode(letters)
                : builder.AddGroup([.. letters.Select(letter => letter.ToString())]);
            builder.AddArc(previous, node, 1);
            previous = node;
        }

        builder.AddArc(previous, SdagBuilder.Output, 1);
        return builder.Build(100);
    }

    /// <summary>The map, counted on one case whose times are hours from a midnight.</summary>
    private static Sdag Timed(Sdag map, WorkingCalendar calendar, string trace, int[] ends, int[]? starts = null)
    {
        var builder = new EventLogBuilder();
        builder.AddCase([.. trace.Select(letter => builder.Activity($"{letter}"))], Ticks(ends), null, Ticks(starts));
        EventLog log = builder.Build();
        return new LogReplay(log.WithRecords(log.Records! with { Calendar = calendar })).Count(map, MapKind.Overview);

        static long[] Ticks(int[]? hours) => [.. (hours ?? []).Select(hour => ((738_000 * 24) + hour) * Hour)];
    }

    private static double? Hours(WaitingTime? time) => time?.Median / 3600;
}
