using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gaspd.Core.Refinement;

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
    private readonly Dictionary<int, T> sparse = [];

    public CellTable(int length) => dense = length <= MaxDenseLength ? new T[length] : [];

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

    /// <summary>The cell's value, to be changed in place before any other cell is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(int cell) =>
        ref (uint)cell < (uint)dense.Length
            ? ref dense[cell]
            : ref CollectionsMarshal.GetValueRefOrAddDefault(sparse, cell, out _);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T Find(int cell) => sparse.TryGetValue(cell, out T value) ? value : default;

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
