using System.Runtime.CompilerServices;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;

namespace Gaspd.Core.Quality;

/// <summary>What an event, or a case's end, does on a map. Jumps and skips are escapes.</summary>
internal enum MoveKind
{
    /// <summary>It follows an arc.</summary>
    Step,

    /// <summary>It has no arc, and goes to its activity's home: the node with the lowest id.</summary>
    Jump,

    /// <summary>Its activity is not on the map, so the case stays where it is.</summary>
    Skip,
}

/// <summary>One move of a replay. <paramref name="Arc"/> is the index of a step's arc, and otherwise -1.</summary>
internal readonly record struct Move(MoveKind Kind, int From, int To, int Arc);

/// <summary>Replays a log's variants on a deterministic map. It reuses one buffer, so it is for one thread.</summary>
internal sealed class MapWalker
{
    private const int End = 0;
    private const int NotShown = -1;
    private const int MaxTableLength = 1 << 22;

    private readonly EventLog log;
    private readonly int[] columnOf;
    private readonly List<int> homes;
    private readonly int[] targets;

    // Each arc's index plus 1, by source and label: in a table, unless the map is too large for one.
    private readonly int[]? table;
    private readonly Dictionary<long, int> sparse = [];
    private Move[] moves = [];

    public MapWalker(Sdag map, EventLog log)
    {
        (this.log, homes) = (log, [map.Output]);
        var columns = new Dictionary<string, int>(StringComparer.Ordinal);
        foreach (SdagNode node in map.Nodes)
        {
            if (node.Label is string label && columns.TryAdd(label, homes.Count))
            {
                homes.Add(node.Id);
            }
        }

        columnOf = [.. log.Activities.Select(name => columns.GetValueOrDefault(name, NotShown))];
        targets = [.. map.Arcs.Select(arc => arc.To)];
        table = (long)map.Nodes.Count * homes.Count <= MaxTableLength ? new int[map.Nodes.Count * homes.Count] : null;
        for (int index = 0; index < targets.Length; index++)
        {
            SdagArc arc = map.Arcs[index];
            long cell =
                ((long)arc.From * homes.Count) + (map.Nodes[arc.To].Label is string label ? columns[label] : End);
            bool first = table is null
                ? sparse.TryAdd(cell, index + 1)
                : Interlocked.Exchange(ref table[cell], index + 1) == 0;
            if (!first)
            {
                throw new BadInputException(
                    "Replaying needs a deterministic model, but a node has two successors with one label. "
                    + "Merge them with 'gaspd convert --dfg'.");
            }
        }
    }

    /// <summary>Whether the last walk was made of steps only.</summary>
    public bool Fits { get; private set; }

    /// <summary>A move for each event, and one for the end. They are valid until the next call.</summary>
    /// <param name="variant">The variant to replay.</param>
    /// <param name="kind">On a strict map, a variant that does not fit has no moves.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Move> Walk(int variant, MapKind kind = MapKind.Overview)
    {
        ReadOnlySpan<int> trace = log.Trace(variant);
        moves = moves.Length > trace.Length ? moves : new Move[(2 * trace.Length) + 1];
        Fits = true;
        for (int i = 0, node = Sdag.Input; i <= trace.Length; node = moves[i++].To)
        {
            int column = i < trace.Length ? columnOf[trace[i]] : End;
            long cell = ((long)node * homes.Count) + column;
            int arc = (column == NotShown ? 0 : table is null ? sparse.GetValueOrDefault(cell) : table[cell]) - 1;
            if (arc >= 0)
            {
                moves[i] = new Move(MoveKind.Step, node, targets[arc], arc);
                continue;
            }

            Fits = false;
            if (kind == MapKind.Strict)
            {
                return [];
            }

            moves[i] = column == NotShown
                ? new(MoveKind.Skip, node, node, -1)
                : new(MoveKind.Jump, node, homes[column], -1);
        }

        return moves.AsSpan(0, trace.Length + 1);
    }
}
