using System.Runtime.CompilerServices;

namespace Gaspd.Core;

/// <summary>
/// SplitMix64. <see cref="Random"/> does not promise the same numbers from one runtime to the next, and a front must.
/// </summary>
internal sealed class SeededRandom
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    private ulong state;

    /// <summary>Each distinct list of keys gives its own stream.</summary>
    public SeededRandom(params ReadOnlySpan<long> keys) => state = Hash(keys);

    public static ulong Hash(params ReadOnlySpan<long> keys)
    {
        ulong hash = 0;
        foreach (long key in keys)
        {
            hash = Mix(hash + Increment + (ulong)key);
        }

        return hash;
    }

    /// <summary>From 0 up to, but not including, 1.</summary>
    public double NextDouble() => (NextUInt64() >> 11) * (1.0 / (1UL << 53));

    public int Next(int bound) => (int)(((NextUInt64() >> 32) * (ulong)bound) >> 32);

    public double NextDouble(double low, double high) => low + (NextDouble() * (high - low));

    /// <summary>Between the bounds, with every order of magnitude equally likely.</summary>
    public double NextLogUniform(double low, double high) => low * Math.Pow(high / low, NextDouble());

    public bool NextBool(double probability) => NextDouble() < probability;

    /// <summary>A random choice of <paramref name="count"/> items, or all of them if there are fewer.</summary>
    public T[] Sample<T>(IEnumerable<T> items, int count)
    {
        T[] pool = [.. items];
        count = Math.Min(count, pool.Length);
        for (int i = 0; i < count; i++)
        {
            int other = i + Next(pool.Length - i);
            (pool[i], pool[other]) = (pool[other], pool[i]);
        }

        return pool[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    private ulong NextUInt64() => Mix(state += Increment);
}
