using Gaspd.Core.Logs;
using Gaspd.Core.Models;

namespace Gaspd.Core.Quality;

/// <summary>
/// Replays one log on deterministic maps, to count, time and score them. Activities are matched by name.
/// </summary>
public sealed class LogReplay
{
    private readonly EventLog log;
    private readonly MapTimer? timer;

    /// <summary>Keep one instance for all the maps of a log: it remembers the durations that they share.</summary>
    /// <exception cref="BadInputException">The log has no cases.</exception>
    public LogReplay(EventLog log)
    {
        ArgumentNullException.ThrowIfNull(log);
        log.RequireCases();
        (this.log, timer) = (log, log.HasTimes ? new MapTimer(log) : null);
    }

    /// <summary>The map with the log's count on every node and arc and, if the log has times, its durations.</summary>
    /// <exception cref="BadInputException">The map is not deterministic.</exception>
    public Sdag Count(Sdag map, MapKind kind)
    {
        ArgumentNullException.ThrowIfNull(map);
        return Counted(map, kind, log, timer);
    }

    /// <summary>The map's stepwise relevance and step coverage.</summary>
    /// <exception cref="BadInputException">The map is not deterministic.</exception>
    public StepwiseScore Score(Sdag map)
    {
        ArgumentNullException.ThrowIfNull(map);
        return new MapUsage(map, log, MapKind.Overview).Score;
    }

    /// <summary>Counts and times one map on a selection of cases, which may be empty.</summary>
    internal static Sdag CountOnce(Sdag map, MapKind kind, EventLog log) =>
        Counted(map, kind, log, log.HasTimes ? new MapTimer(log) : null);

    private static Sdag Counted(Sdag map, MapKind kind, EventLog log, MapTimer? timer)
    {
        var usage = new MapUsage(map, log, kind);
        (int Node, int Activity, int Count)[] escapes = usage.FrequentEscapes();
        var pairs = new EventPairs(map, kind, log, usage.Walker, escapes);
        WaitingTime?[]? times = timer?.Measure(pairs, Timing.Time);
        WaitingTime?[]? waits = timer?.Measure(pairs, Timing.Wait);
        WaitingTime?[]? work = timer?.Measure(pairs, Timing.Work);
        (int firstArc, int firstEscape) = (map.Nodes.Count, map.Nodes.Count + map.Arcs.Count);

        // A map that is counted again keeps the order of its members, so that its picture stays as it was.
        return new Sdag(
            [.. map.Nodes.Select(node => (usage.Groups[node.Id]?.Describe(node, sort: map.Counts is null) ?? node) with
            {
                Count = usage.Visits[node.Id],
                Time = times?[node.Id],
                Work = work?[node.Id],
            })],
            [.. map.Arcs.Select((arc, index) => arc with
            {
                Count = usage.Steps[index],
                Time = times?[firstArc + index],
                Wait = waits?[firstArc + index],
            })])
        {
            Counts = new MapCounts(kind, log.CaseCount, log.EventCount)
            {
                Variants = usage.Variants,
                WorkingHours = log.Records is { Calendar.CountsAllTime: false },
            },
            Escapes = [.. escapes.Select((escape, index) => new Escape(
                escape.Node,
                escape.Activity < 0 ? null : log.Activities[escape.Activity],
                escape.Count,
                times?[firstEscape + index]))],
        };
    }
}
