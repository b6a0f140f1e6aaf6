using System.Runtime.CompilerServices;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;

namespace Gaspd.Core.Quality;

/// <summary>Two places in a trace, and the part of a map that the time between their events counts for.</summary>
internal readonly record struct EventPair(int Part, int First, int Second);

/// <summary>Which durations are measured on a map.</summary>
internal enum Timing
{
    /// <summary>From event to event: on each arc, over each visit to a group, and on each listed escape.</summary>
    Time,

    /// <summary>From an event's end to the next one's start, on each arc.</summary>
    Wait,

    /// <summary>From an event's start to its end, at each node.</summary>
    Work,
}

/// <summary>
/// Finds the pairs of events that each part of a map is timed by. The parts are numbered: its nodes, then its arcs,
/// then the escapes that are listed. It reuses one buffer, so it is for one thread.
/// </summary>
internal sealed class EventPairs
{
    private readonly EventLog log;
    private readonly MapKind kind;
    private readonly MapWalker walker;
    private readonly bool[] isGroup;
    private readonly CellTable<int> escapeParts;
    private EventPair[] pairs = [];

    public EventPairs(Sdag map, MapKind kind, EventLog log, MapWalker walker, (int Node, int Activity, int)[] escapes)
    {
        (this.log, this.kind, this.walker, Parts) = (log, kind, walker, map.Nodes.Count + map.Arcs.Count);
        isGroup = [.. map.Nodes.Select(node => node.Kind == NodeKind.Group)];
        escapeParts = new CellTable<int>(kind == MapKind.Strict ? 0 : map.Nodes.Count, log.Activities.Count + 1);
        foreach ((int node, int activity, _) in escapes)
        {
            escapeParts.At(node, activity + 1) = Parts++;
        }
    }

    public int Parts { get; }

    /// <summary>A variant's pairs. They are valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<EventPair> Of(int variant, Timing timing)
    {
        ReadOnlySpan<int> trace = log.Trace(variant);
        ReadOnlySpan<Move> moves = walker.Walk(variant, kind);
        EventPair[] found = pairs = pairs.Length >= 2 * moves.Length ? pairs : new EventPair[4 * moves.Length];

        // The first and the latest event of the visit that the case is in. The input has none.
        (int count, int first, int last) = (0, -1, -1);
        for (int i = 0; i < moves.Length; i++)
        {
            Move move = moves[i];
            if (timing == Timing.Time && move.Arrives && isGroup[move.From])
            {
                found[count++] = new(move.From, first, last);
            }

            if (i == trace.Length)
            {
                break;
            }

            if (timing == Timing.Work)
            {
                found[count] = new(move.To, i, i);
                count += move.Kind == MoveKind.Skip ? 0 : 1;
            }
            else if (last >= 0)
            {
                int part = move.Kind == MoveKind.Step ? isGroup.Length + move.Arc
                    : move.IsEscape && timing == Timing.Time ? escapeParts[move.From, trace[i] + 1]
                    : 0;
                found[count] = new(part, last, i);
                count += part == 0 ? 0 : 1;
            }

            (first, last) = (move.Arrives ? i : first, move.Kind == MoveKind.Skip ? last : i);
        }

        return found.AsSpan(0, count);
    }
}
