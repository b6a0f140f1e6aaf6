using System.Numerics;
using Gaspd.Core.Logs;

namespace Gaspd.Core.Refinement;

/// <summary>
/// A transition table whose edits can be undone. An arc is a cell of the table: a state and a column, where
/// column 0 is stopping and column a + 1 is activity a.
/// </summary>
internal sealed class EditableAutomaton
{
    /// <summary>Where a missing arc leads, and all arcs after it.</summary>
    public const int Dead = 0;
    public const int Output = 1;
    public const int Initial = 2;
    public const int StopColumn = PrefixTree.Stop + 1;

    private readonly CellTable<ushort> targets;
    private readonly CellTable<int> positions;
    private readonly int[] columns;
    private readonly List<int>[] groups;
    private readonly Stack<int> free = new();

    // Each state's columns in order, where the table is too large to be scanned.
    private readonly List<int>[]? usedColumns;

    /// <param name="activities">The size of the alphabet.</param>
    /// <param name="capacity">The most states in use at once.</param>
    /// <param name="labelled">Whether each state is a map's node, entered by one activity only.</param>
    public EditableAutomaton(int activities, int capacity, bool labelled)
    {
        Labelled = labelled;
        Width = activities + 1;
        Shift = BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)Width));
        Capacity = Initial + capacity;
        Cells = checked(Capacity * (1 << Shift));
        (targets, positions) = (new(Cells), new(Cells));
        usedColumns = targets.Dense.IsEmpty ? [.. Enumerable.Range(0, Capacity).Select(_ => new List<int>())] : null;
        columns = new int[Capacity];
        groups = [.. Enumerable.Range(0, labelled ? Width : 1).Select(_ => new List<int>())];
    }

    public bool Labelled { get; }

    public int Width { get; }

    public int Shift { get; }

    public int Capacity { get; }

    public int Cells { get; }

    public CellTable<ushort> Targets => targets;

    /// <summary>The arcs as of the last commit.</summary>
    public List<int> Arcs { get; } = [];

    /// <summary>The changes since the last commit.</summary>
    public List<(int Arc, ushort OldTarget)> Edits { get; } = [];

    /// <summary>The states made since the last commit.</summary>
    public List<int> NewStates { get; } = [];

    /// <summary>Equal for equal tables.</summary>
    public ulong Fingerprint { get; private set; }

    public int Arc(int state, int column) => (state << Shift) | column;

    public int Source(int arc) => arc >> Shift;

    public int Column(int arc) => arc & ((1 << Shift) - 1);

    /// <summary>The states that an arc in this column may enter.</summary>
    public List<int> StatesFor(int column) => groups[Labelled ? column : 0];

    /// <summary>The first column from <paramref name="column"/> on in which a state has an arc, or -1.</summary>
    public int NextColumn(int state, int column)
    {
        if (usedColumns?[state] is List<int> used)
        {
            int found = used.BinarySearch(column);
            return found >= 0 ? column : ~found < used.Count ? used[~found] : -1;
        }

        int offset = targets.Dense.Slice(Arc(state, 0) + column, Width - column).IndexOfAnyExcept((ushort)Dead);
        return offset < 0 ? -1 : column + offset;
    }

    /// <summary>A state without arcs, for this column's activity; or <see cref="Dead"/> if there is no room.</summary>
    public int NewState(int column)
    {
        if (!free.TryPop(out int state))
        {
            return Dead;
        }

        columns[state] = column;
        StatesFor(column).Add(state);
        NewStates.Add(state);
        return state;
    }

    public void Set(int arc, int target)
    {
        if (targets[arc] != target)
        {
            Edits.Add((arc, targets[arc]));
            Write(arc, target);
        }
    }

    /// <summary>Gives back a state that has no arcs left.</summary>
    public void Release(int state)
    {
        if (state != Initial && StatesFor(columns[state]).Remove(state))
        {
            free.Push(state);
        }
    }

    public void Commit()
    {
        foreach ((int arc, _) in Edits)
        {
            // Positions count from 1, so that 0 can mean "not listed".
            if (targets[arc] != Dead && positions[arc] == 0)
            {
                Arcs.Add(arc);
                positions[arc] = Arcs.Count;
            }
            else if (targets[arc] == Dead && positions[arc] != 0)
            {
                Arcs[positions[arc] - 1] = Arcs[^1];
                positions[Arcs[^1]] = positions[arc];
                positions[arc] = 0;
                Arcs.RemoveAt(Arcs.Count - 1);
            }
        }

        Edits.Clear();
        NewStates.Clear();
    }

    public void Rollback()
    {
        for (int i = Edits.Count - 1; i >= 0; i--)
        {
            Write(Edits[i].Arc, Edits[i].OldTarget);
        }

        for (int i = NewStates.Count - 1; i >= 0; i--)
        {
            Release(NewStates[i]);
        }

        Edits.Clear();
        NewStates.Clear();
    }

    /// <summary>Leaves only the initial state, and no trace of what was here before.</summary>
    public void Clear()
    {
        foreach (int arc in Arcs)
        {
            (targets[arc], positions[arc]) = (Dead, 0);
            usedColumns?[Source(arc)].Clear();
        }

        Arcs.Clear();
        Fingerprint = 0;
        Array.ForEach(groups, group => group.Clear());
        if (!Labelled)
        {
            groups[0].Add(Initial);
        }

        free.Clear();
        for (int state = Capacity - 1; state > Initial; state--)
        {
            free.Push(state);
        }
    }

    private void Write(int arc, int target)
    {
        Fingerprint ^=
            SeededRandom.Hash(((long)arc << 16) | targets[arc]) ^ SeededRandom.Hash(((long)arc << 16) | (ushort)target);
        if (usedColumns?[Source(arc)] is List<int> used && (targets[arc] == Dead) != (target == Dead)
            && !used.Remove(Column(arc)))
        {
            used.Insert(~used.BinarySearch(Column(arc)), Column(arc));
        }

        targets[arc] = (ushort)target;
    }
}
