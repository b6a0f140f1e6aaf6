using System.Runtime.CompilerServices;

namespace Gaspd.Core;

/// <summary>One value per event. It grows by chunks, so it never holds an old and a doubled array at once.</summary>
internal sealed class Column<T>
    where T : struct
{
    private const int ChunkBits = 15;
    private const int ChunkMask = (1 << ChunkBits) - 1;

    private readonly List<T[]> chunks = [];

    public int Count { get; private set; }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref chunks[index >> ChunkBits][index & ChunkMask];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T value)
    {
        if ((Count & ChunkMask) == 0)
        {
            chunks.Add(new T[ChunkMask + 1]);
        }

        chunks[^1][Count++ & ChunkMask] = value;
    }

    /// <summary>Adds a filler until the column has this many values.</summary>
    public void PadTo(int count, T filler)
    {
        while (Count < count)
        {
            Add(filler);
        }
    }

    /// <summary>The values of some rows, in their order. A row past the end gives the filler.</summary>
    public T[] Gather(ReadOnlySpan<int> rows, T filler)
    {
        T[] values = GC.AllocateUninitializedArray<T>(rows.Length);
        for (int i = 0; i < rows.Length; i++)
        {
            values[i] = (uint)rows[i] < (uint)Count ? this[rows[i]] : filler;
        }

        return values;
    }

    /// <summary>
    /// A column with the same values so far, which goes its own way from here. Full chunks are shared.
    /// </summary>
    public Column<T> Fork()
    {
        var fork = new Column<T> { Count = Count };
        fork.chunks.AddRange(chunks.Select(chunk => chunk == chunks[^1] ? [.. chunk] : chunk));
        return fork;
    }
}
