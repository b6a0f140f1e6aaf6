using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gaspd.Core;

/// <summary>
/// A value for each cell of a transition table: an array while that is small, and otherwise a dictionary of the cells
/// in use. States times activities can come to gigabytes, of which a model uses a few thousand cells.
/// </summary>
internal readonly struct CellTable<T>
    where T : struct, IEquatable<T>
{
    private const int MaxDenseLength = 1 << 20;

    // Empty where the dictionary is used, so that the array's bounds check also tells the two apart.
    private readonly T[] dense;
    private readonly Dictionary<long, T> sparse = [];
    private readonly int columns;

    public CellTable(int rows, int columns = 1) =>
        (dense, this.columns) = ((long)rows * columns <= MaxDenseLength ? new T[rows * columns] : [], columns);

    /// <summary>All cells, or none if they are kept in a dictionary.</summary>
    public ReadOnlySpan<T> Dense => dense;

    public T this[int cell]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)cell < (uint)dense.Length ? dense[cell] : Find(cell);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            if ((uint)cell < (uint)dense.Length)
            {
                dense[cell] = value;
            }
            else
            {
                Store(cell, value);
            }
        }
    }

    public T this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => dense.Length > 0 ? dense[(row * columns) + column] : Find(((long)row * columns) + column);
    }

    /// <summary>The cell's value, to be changed in place before any other cell is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(int cell) =>
        ref (uint)cell < (uint)dense.Length
            ? ref dense[cell]
            : ref CollectionsMarshal.GetValueRefOrAddDefault(sparse, cell, out _);

    /// <inheritdoc cref="At(int)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(int row, int column) => ref dense.Length > 0
        ? ref dense[(row * columns) + column]
        : ref CollectionsMarshal.GetValueRefOrAddDefault(sparse, ((long)row * columns) + column, out _);

    /// <summary>The cells in use, in no particular order.</summary>
    public List<(int Row, int Column, T Value)> Cells()
    {
        List<(int, int, T)> cells = [];
        for (int cell = 0; dense.AsSpan(cell).IndexOfAnyExcept(default(T)) is int offset and >= 0; cell++)
        {
            cell += offset;
            cells.Add((cell / columns, cell % columns, dense[cell]));
        }

        foreach ((long cell, T value) in sparse)
        {
            cells.Add(((int)(cell / columns), (int)(cell % columns), value));
        }

        return cells;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T Find(long cell) => sparse.TryGetValue(cell, out T value) ? value : default;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Store(int cell, T value)
    {
        if (value.Equals(default))
        {
            sparse.Remove(cell);
        }
        else
        {
            sparse[cell] = value;
        }
    }
}
