using System.Runtime.CompilerServices;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;

namespace Gaspd.Core.Quality;

/// <summary>What an event, or a case's end, does on a map.</summary>
internal enum MoveKind
{
    /// <summary>It follows an arc.</summary>
    Step,

    /// <summary>It has no arc, and goes to its activity's home: the node with the lowest id.</summary>
    Jump,

    /// <summary>Its activity is not on the map, so the case stays where it is.</summary>
    Skip,

    /// <summary>The case is in a group that has its activity, so the visit goes on.</summary>
    Stay,
}

/// <summary>One move of a replay. <paramref name="Arc"/> is the index of a step's arc, and otherwise -1.</summary>
internal readonly record struct Move(MoveKind Kind, int From, int To, int Arc)
{
    public bool IsEscape => Kind is MoveKind.Jump or MoveKind.Skip;

    /// <summary>Whether it begins a visit to its target.</summary>
    public bool Arrives => Kind is MoveKind.Step or MoveKind.Jump;
}

/// <summary>Replays a log's variants on a deterministic map. It reuses one buffer, so it is for one thread.</summary>
internal sealed class MapWalker
{
    private const int End = 0;
    private const int NotShown = -1;
    private const int Stays = -1;

    private readonly EventLog log;
    private readonly int[] columnOf;
    private readonly List<int> homes;
    private readonly int[] targets;

    // By node and column: the index plus 1 of the arc to take, or Stays.
    private readonly CellTable<int> table;
    private Move[] moves = [];

    public MapWalker(Sdag map, EventLog log)
    {
        (this.log, homes) = (log, [map.Output]);
        var columns = new Dictionary<string, int>(StringComparer.Ordinal);
        int[][] columnsAt = [.. map.Nodes.Select(node =>
            node.Id == map.Output ? [End] : node.Labels.Select(label => Column(label, node.Id)).ToArray())];
        columnOf = [.. log.Activities.Select(name => columns.GetValueOrDefault(name, NotShown))];
        targets = [.. map.Arcs.Select(arc => arc.To)];
        table = new CellTable<int>(map.Nodes.Count, homes.Count);
        foreach (SdagNode group in map.Nodes.Where(node => node.Kind == NodeKind.Group))
        {
            Array.ForEach(columnsAt[group.Id], column => table.At(group.Id, column) = Stays);
        }

        // A node's arcs are ordered by target, so the first to have a label is the one to the lowest id.
        bool hasGroups = map.HasGroups;
        for (int index = 0; index < targets.Length; index++)
        {
            foreach (int column in columnsAt[targets[index]])
            {
                ref int cell = ref table.At(map.Arcs[index].From, column);
                cell = cell == 0 ? index + 1 : hasGroups ? cell : throw new BadInputException(
                    "Replaying needs a deterministic model, but a node has two successors with one label. "
                    + "Merge them with 'gaspd convert --dfg'.");
            }
        }

        int Column(string label, int node)
        {
            if (columns.TryAdd(label, homes.Count))
            {
                homes.Add(node);
            }

            return columns[label];
        }
    }

    /// <summary>Whether the last walk had no escape.</summary>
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
            int cell = column == NotShown ? 0 : table[node, column];
            if (cell != 0)
            {
                moves[i] = cell == Stays
                    ? new(MoveKind.Stay, node, node, -1)
                    : new(MoveKind.Step, node, targets[cell - 1], cell - 1);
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
