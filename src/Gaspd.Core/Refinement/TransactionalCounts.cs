using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gaspd.Core.Refinement;

/// <summary>
/// An array of counts whose pending changes can be committed or rolled back, in time linear in their number.
/// </summary>
internal sealed class TransactionalCounts(int length)
{
    private readonly CellTable<Entry> entries = new(length);
    private readonly List<int> touched = [];

    /// <summary>The indexes with a pending change, which may add up to 0.</summary>
    public ReadOnlySpan<int> Touched => CollectionsMarshal.AsSpan(touched);

    /// <summary>The count without its pending change.</summary>
    public int this[int index] => entries[index].Count;

    public int Pending(int index) => entries[index].Pending;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, int change)
    {
        ref Entry entry = ref entries.At(index);
        entry.Pending += change;
        if (!entry.Listed)
        {
            entry.Listed = true;
            touched.Add(index);
        }
    }

    public void Commit()
    {
        foreach (int index in Touched)
        {
            entries[index] = new Entry { Count = entries[index].Count + entries[index].Pending };
        }

        touched.Clear();
    }

    public void Rollback()
    {
        foreach (int index in Touched)
        {
            entries[index] = new Entry { Count = entries[index].Count };
        }

        touched.Clear();
    }

    public void Zero(int index) => entries[index] = default;

    private record struct Entry
    {
        public int Count;
        public int Pending;
        public bool Listed;
    }
}
