using System.Numerics;

namespace Gaspd.Core.Overview;

/// <summary>A set of the numbers 0 to 127, as bits.</summary>
internal readonly record struct NodeSet(ulong Low, ulong High)
{
    public bool IsEmpty => (Low | High) == 0;

    public int Count => BitOperations.PopCount(Low) + BitOperations.PopCount(High);

    public int First => Low != 0 ? BitOperations.TrailingZeroCount(Low) : 64 + BitOperations.TrailingZeroCount(High);

    public int FirstAbsent => new NodeSet(~Low, ~High).First;

    public static NodeSet operator |(NodeSet a, NodeSet b) => new(a.Low | b.Low, a.High | b.High);

    public static NodeSet operator &(NodeSet a, NodeSet b) => new(a.Low & b.Low, a.High & b.High);

    public static NodeSet operator -(NodeSet a, NodeSet b) => new(a.Low & ~b.Low, a.High & ~b.High);

    public static NodeSet Of(int node) => node < 64 ? new(1UL << node, 0) : new(0, 1UL << node);

    public bool Contains(int node) => (((node < 64 ? Low : High) >> node) & 1) != 0;

    public NodeSet With(int node) => this | Of(node);

    public NodeSet Without(int node) => this - Of(node);

    /// <summary>A random member. The set must not be empty.</summary>
    public int Pick(SeededRandom random)
    {
        NodeSet rest = this;
        for (int skipped = random.Next(Count); skipped > 0; skipped--)
        {
            rest = rest.WithoutFirst();
        }

        return rest.First;
    }

    public Enumerator GetEnumerator() => new(this);

    private NodeSet WithoutFirst() => Low != 0 ? new(Low & (Low - 1), High) : new(0, High & (High - 1));

    public struct Enumerator(NodeSet rest)
    {
        public int Current { get; private set; }

        public bool MoveNext()
        {
            if (rest.IsEmpty)
            {
                return false;
            }

            Current = rest.First;
            rest = rest.WithoutFirst();
            return true;
        }
    }
}
