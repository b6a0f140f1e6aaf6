namespace Gaspd.Core;

/// <summary>
/// Numbers distinct byte strings in the order they come. With no object per string, millions of case ids stay small.
/// </summary>
internal sealed class ByteStrings
{
    private const int MaxBytes = 1 << 30;

    private byte[] bytes = new byte[256];
    private int[] starts = new int[17];

    // Open addressing, at most half full. A slot holds a string's number plus one.
    private int[] slots = new int[32];

    public int Count { get; private set; }

    /// <summary>The memory that it takes.</summary>
    public long Bytes => bytes.Length + (4L * (starts.Length + slots.Length));

    public ReadOnlySpan<byte> this[int index] => bytes.AsSpan(starts[index], starts[index + 1] - starts[index]);

    /// <summary>The string's number. A new string gets the number that <see cref="Count"/> had.</summary>
    public int Add(ReadOnlySpan<byte> text)
    {
        int slot = SlotOf(text);
        return slots[slot] > 0 ? slots[slot] - 1 : Insert(text, slot);
    }

    /// <summary>The string's number, or -1.</summary>
    public int IndexOf(ReadOnlySpan<byte> text) => slots[SlotOf(text)] - 1;

    private int SlotOf(ReadOnlySpan<byte> text)
    {
        var hash = default(HashCode);
        hash.AddBytes(text);
        int mask = slots.Length - 1;
        int slot = hash.ToHashCode() & mask;
        while (slots[slot] > 0 && !this[slots[slot] - 1].SequenceEqual(text))
        {
            slot = (slot + 1) & mask;
        }

        return slot;
    }

    private int Insert(ReadOnlySpan<byte> text, int slot)
    {
        int end = starts[Count] + text.Length;
        if (end > MaxBytes)
        {
            throw new BadInputException(
                "The log's distinct ids and names take more than 1 GiB. Shorten them, or split the log.");
        }

        if (end > bytes.Length)
        {
            Array.Resize(ref bytes, (int)Math.Min(MaxBytes, 2L * end));
        }

        text.CopyTo(bytes.AsSpan(starts[Count]));
        starts[++Count] = end;
        slots[slot] = Count;
        if (Count == starts.Length - 1)
        {
            Array.Resize(ref starts, (2 * Count) + 1);
            slots = new int[4 * Count];
            for (int index = 0; index < Count; index++)
            {
                slots[SlotOf(this[index])] = index + 1;
            }
        }

        return Count - 1;
    }
}
