using Gaspd.Core.Logs;
using Gaspd.Core.Models;

namespace Gaspd.Core.Quality;

/// <summary>
/// Replays one log on deterministic maps, to count, time and score them. Activities are matched by name.
/// </summary>
public sealed class LogReplay
{
    private readonly EventLog log;
    private readonly ArcTimer? timer;

    /// <summary>Keep one instance for all the maps of a log: it remembers the waits that they share.</summary>
    /// <exception cref="BadInputException">The log has no cases.</exception>
    public LogReplay(EventLog log)
    {
        ArgumentNullException.ThrowIfNull(log);
        log.RequireCases();
        (this.log, timer) = (log, log.HasTimes ? new ArcTimer(log) : null);
    }

    /// <summary>The map with the log's count on every node and arc and, if the log has times, its waits.</summary>
    /// <exception cref="BadInputException">The map is not deterministic.</exception>
    public Sdag Count(Sdag map, MapKind kind)
    {
        ArgumentNullException.ThrowIfNull(map);
        var usage = new MapUsage(map, log, kind);
        WaitingTime?[]? waits = timer?.Measure(map, kind, usage.Steps);
        return new Sdag(
            [.. map.Nodes.Select(node => node with { Count = usage.Visits[node.Id] })],
            [.. map.Arcs.Select((arc, index) => arc with { Count = usage.Steps[index], Time = waits?[index] })])
        { Counts = new MapCounts(kind, log.CaseCount, log.EventCount) };
    }

    /// <summary>The map's stepwise relevance and step coverage.</summary>
    /// <exception cref="BadInputException">The map is not deterministic.</exception>
    public StepwiseScore Score(Sdag map)
    {
        ArgumentNullException.ThrowIfNull(map);
        return new MapUsage(map, log, MapKind.Overview).Score;
    }

    /// <summary>A walker that gives the moves of each variant.</summary>
    internal MapWalker Moves(Sdag map) => new(map, log);
}
