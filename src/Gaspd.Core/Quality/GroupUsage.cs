using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;

namespace Gaspd.Core.Quality;

/// <summary>The visits that a log's cases make to one group, and what they cost in stepwise relevance.</summary>
internal sealed class GroupUsage
{
    private const int MaxOrders = 5;

    private readonly string[] labels;
    private readonly int[] memberOf;

    // A visit is kept as text, with a member's index for each event, which makes it a key that needs no comparer.
    private readonly Dictionary<string, long> visits = new(StringComparer.Ordinal);
    private readonly List<char> buffer = [];
    private readonly int[] seen;

    public GroupUsage(SdagNode group, EventLog log)
    {
        labels = [.. group.Labels];
        memberOf = [.. log.Activities.Select(name => Array.IndexOf(labels, name))];
        seen = new int[labels.Length];
    }

    /// <summary>The bits for what all the visits hold.</summary>
    public double Bits => visits.Sum(visit => visit.Value * BitsOf(visit.Key));

    /// <summary>Whether the order of the members really varies.</summary>
    public bool IsTrue => GroupLinks.Connect(labels.Length, (a, b) => GroupLinks.AreLinked(
        Visits,
        VisitsWhere(visit => visit.Contains((char)a) && visit.Contains((char)b)),
        VisitsWhere(visit => (uint)visit.IndexOf((char)a) < (long)visit.LastIndexOf((char)b)),
        VisitsWhere(visit => (uint)visit.IndexOf((char)b) < (long)visit.LastIndexOf((char)a))));

    private long Visits { get; set; }

    // Read once all visits have been added.
    private Tally[] Tallies => field ??= Count();

    /// <summary>Counts the visit that begins with the first of these events and moves.</summary>
    public void Add(ReadOnlySpan<int> trace, ReadOnlySpan<Move> moves, int cases)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(
            visits.GetAlternateLookup<ReadOnlySpan<char>>(), Read(trace, moves), out _) += cases;
        Visits += cases;
    }

    /// <summary>The bits for what the visit holds that begins with the first of these events and moves.</summary>
    public double BitsOf(ReadOnlySpan<int> trace, ReadOnlySpan<Move> moves) => BitsOf(Read(trace, moves));

    /// <summary>The group with its members' counts and its most frequent orders.</summary>
    /// <param name="group">The group that was replayed.</param>
    /// <param name="sort">Whether to order the members by where in a visit each usually first occurs.</param>
    public SdagNode Describe(SdagNode group, bool sort) => group with
    {
        Members = [.. labels.Zip(Tallies)
            .OrderBy(member => sort ? member.Second.Places / member.Second.Visits : 0)
            .Select(member => new GroupMember(member.First, member.Second.Visits, member.Second.Events))],
        Orders = [.. visits
            .OrderByDescending(visit => visit.Value).ThenBy(visit => visit.Key.Length).Take(MaxOrders)
            .Select(visit => new VisitOrder(new([.. visit.Key.Select(member => labels[member])]), visit.Value))],
    };

    private long VisitsWhere(Func<string, bool> test) => visits.Sum(visit => test(visit.Key) ? visit.Value : 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<char> Read(ReadOnlySpan<int> trace, ReadOnlySpan<Move> moves)
    {
        buffer.Clear();
        for (int i = 0; i == 0 || !moves[i].Arrives; i++)
        {
            if (moves[i].Kind != MoveKind.Skip)
            {
                buffer.Add((char)memberOf[trace[i]]);
            }
        }

        return CollectionsMarshal.AsSpan(buffer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tally[] Count()
    {
        var tallies = new Tally[labels.Length];
        foreach ((string visit, long cases) in visits)
        {
            Array.Clear(seen);
            for (int i = 0; i < visit.Length; i++)
            {
                ref Tally tally = ref tallies[visit[i]];
                tally.Events += cases;
                if (seen[visit[i]]++ == 0)
                {
                    tally.Visits += cases;
                    tally.Places += cases * (i + 0.5) / visit.Length;
                }
            }
        }

        return tallies;
    }

    // The order of the events, and then for each member whether it occurs and how often it repeats.
    private double BitsOf(ReadOnlySpan<char> visit)
    {
        (Tally[] tallies, double bits) = (Tallies, 0);
        Array.Clear(seen);
        for (int i = 0; i < visit.Length; i++)
        {
            bits += Math.Log2((i + 1.0) / ++seen[visit[i]]);
        }

        for (int member = 0; member < seen.Length; member++)
        {
            (double present, double events) = (tallies[member].Visits, tallies[member].Events);
            bits += Math.Log2(seen[member] == 0 ? Visits / (Visits - present) : Visits / present * events / present);
            bits += seen[member] > 1 ? (seen[member] - 1) * Math.Log2(events / (events - present)) : 0;
        }

        return bits;
    }

    /// <summary>A member's visits, its events, and the sum of its first places as shares of a visit.</summary>
    private record struct Tally(long Visits, long Events, double Places);
}
