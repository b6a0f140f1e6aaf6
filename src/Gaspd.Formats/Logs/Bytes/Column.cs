namespace Gaspd.Formats.Logs.Bytes;

/// <summary>One value per event. It grows by chunks, so it never holds an old and a doubled array at once.</summary>
internal sealed class Column<T>
    where T : struct
{
    private const int ChunkBits = 15;
    private const int ChunkMask = (1 << ChunkBits) - 1;

    private readonly List<T[]> chunks = [];

    public int Count { get; private set; }

    public ref T this[int index] => ref chunks[index >> ChunkBits][index & ChunkMask];

    public void Add(T value)
    {
        if ((Count & ChunkMask) == 0)
        {
            chunks.Add(new T[ChunkMask + 1]);
        }

        chunks[^1][Count++ & ChunkMask] = value;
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
