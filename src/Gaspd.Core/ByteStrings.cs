using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Gaspd.Core;

/// <summary>
/// Numbers distinct byte strings in the order they come. With no object per string, millions of case ids stay small.
/// </summary>
internal sealed class ByteStrings
{
    private const int MaxBytes = 1 << 30;

    // Random in each process, so that no file can be made to collide. Numbers do not depend on it.
    private static readonly ulong Seed = ((ulong)HashCode.Combine(1) << 32) | (uint)HashCode.Combine(2);

    private byte[] bytes = new byte[256];
    private int[] starts = new int[17];

    // Open addressing, at most half full. A slot's low bits hold a string's number plus one. The others hold those of
    // its hash, which spares looking at strings that cannot match.
    private int[] slots = new int[32];

    public int Count { get; private set; }

    /// <summary>The memory that it takes.</summary>
    public long Bytes => bytes.Length + (4L * (starts.Length + slots.Length));

    public ReadOnlySpan<byte> this[int index] => bytes.AsSpan(starts[index], starts[index + 1] - starts[index]);

    /// <summary>The string's number. A new string gets the number that <see cref="Count"/> had.</summary>
    public int Add(ReadOnlySpan<byte> text)
    {
        int hash = Hash(text);
        int slot = SlotOf(text, hash);
        return slots[slot] != 0 ? NumberIn(slot) : Insert(text, hash, slot);
    }

    /// <summary>The string's number, or -1.</summary>
    public int IndexOf(ReadOnlySpan<byte> text) => NumberIn(SlotOf(text, Hash(text)));

    // Several times as fast as HashCode on the short texts of a log, each of which is hashed once per event.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Hash(ReadOnlySpan<byte> text)
    {
        ulong hash = Seed + (ulong)text.Length;
        for (int at = 0; at < text.Length - sizeof(ulong); at += sizeof(ulong))
        {
            hash = Mix(hash ^ BinaryPrimitives.ReadUInt64LittleEndian(text[at..]));
        }

        ulong last = text.Length >= sizeof(ulong) ? BinaryPrimitives.ReadUInt64LittleEndian(text[^sizeof(ulong)..]) : 0;
        for (int at = 0; text.Length < sizeof(ulong) && at < text.Length; at++)
        {
            last = (last << 8) | text[at];
        }

        return (int)Mix(Mix(hash ^ last));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static ulong Mix(ulong value) => Math.BigMul(value, 0x9E37_79B9_7F4A_7C15, out ulong low) ^ low;
    }

    private int NumberIn(int slot) => (slots[slot] & (slots.Length - 1)) - 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SlotOf(ReadOnlySpan<byte> text, int hash)
    {
        int mask = slots.Length - 1;
        int slot = hash & mask;
        while (slots[slot] != 0 && (((slots[slot] ^ hash) & ~mask) != 0 || !this[NumberIn(slot)].SequenceEqual(text)))
        {
            slot = (slot + 1) & mask;
        }

        return slot;
    }

    private void Fill(int slot, int hash, int number) => slots[slot] = (hash & ~(slots.Length - 1)) | (number + 1);

    private int Insert(ReadOnlySpan<byte> text, int hash, int slot)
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
        Fill(slot, hash, Count - 1);
        if (Count == starts.Length - 1)
        {
            Array.Resize(ref starts, (2 * Count) + 1);
            slots = new int[4 * Count];
            for (int index = 0; index < Count; index++)
            {
                hash = Hash(this[index]);
                Fill(SlotOf(this[index], hash), hash, index);
            }
        }

        return Count - 1;
    }
}
