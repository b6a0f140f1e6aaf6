using System.Runtime.InteropServices;

namespace Gaspd.Core.Logs;

/// <summary>Collects traces one at a time. It stores each distinct trace once.</summary>
internal sealed class EventLogBuilder
{
    private readonly List<string> names = [];
    private readonly Dictionary<string, int> codes = new(StringComparer.Ordinal);
    private readonly Dictionary<int[], (int Number, int Cases)> variants = new(TraceComparer.Instance);
    private readonly CaseRecordsBuilder records = new();

    /// <param name="activities">Distinct names that get the first codes, in their order.</param>
    public EventLogBuilder(params IEnumerable<string> activities)
    {
        foreach (string name in activities)
        {
            Activity(name);
        }
    }

    /// <summary>Once the log is built: its variant for each number that <see cref="Add"/> gave.</summary>
    public int[] VariantOf { get; private set; } = [];

    /// <summary>The code of an activity, for use in <see cref="Add"/>. Allocates only for a new name.</summary>
    public int Activity(ReadOnlySpan<char> name)
    {
        if (!codes.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out int code))
        {
            code = names.Count;
            names.Add(name.ToString());
            codes.Add(names[code], code);
        }

        return code;
    }

    /// <summary>
    /// Adds cases of which only the trace is known. Gives a number that is the same for equal traces.
    /// </summary>
    public int Add(ReadOnlySpan<int> trace, int cases = 1)
    {
        ref (int Number, int Cases) variant = ref CollectionsMarshal.GetValueRefOrAddDefault(
            variants.GetAlternateLookup<ReadOnlySpan<int>>(), trace, out bool known);
        variant = (known ? variant.Number : variants.Count - 1, checked(variant.Cases + cases));
        return variant.Number;
    }

    /// <summary>
    /// Adds one case with its times and id. The log keeps these only if all its cases are added this way.
    /// </summary>
    /// <param name="trace">Its activities' codes.</param>
    /// <param name="times">UTC ticks or <see cref="CaseRecords.NoTime"/> for each event; or empty.</param>
    /// <param name="id">Its id, or null if ids are not to be kept.</param>
    /// <param name="starts">The events' starts, as <see cref="CaseRecords.Starts"/> has them; or empty.</param>
    public void AddCase(
        ReadOnlySpan<int> trace, ReadOnlySpan<long> times, string? id, ReadOnlySpan<long> starts = default)
    {
        if (!times.IsEmpty)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(times.Length, trace.Length);
        }

        records.Add(Add(trace), trace.Length, times, starts, id);
    }

    /// <summary>The log in its canonical order. Names that no trace uses are left out.</summary>
    public EventLog Build()
    {
        var used = new bool[names.Count];
        foreach (int[] trace in variants.Keys)
        {
            foreach (int code in trace)
            {
                used[code] = true;
            }
        }

        return Build([.. names.Where((_, code) => used[code]).Order(StringComparer.Ordinal)]);
    }

    /// <summary>
    /// The log over a given alphabet, which is in ordinal order and holds every name that a trace uses.
    /// </summary>
    public EventLog Build(string[] alphabet)
    {
        int[] rank = [.. names.Select(name => Array.BinarySearch(alphabet, name, StringComparer.Ordinal))];
        int bits = int.Log2(alphabet.Length) + 1;
        Variant[] ordered = [.. variants.Select(variant =>
            new Variant(variant.Key, variant.Value.Number, variant.Value.Cases, Prefix(variant.Key, rank, bits)))];
        Array.Sort(ordered, (a, b) =>
            a.Cases != b.Cases ? b.Cases.CompareTo(a.Cases)
            : a.Prefix != b.Prefix ? a.Prefix.CompareTo(b.Prefix)
            : CompareByRank(a.Trace, b.Trace, rank));

        var events = new int[ordered.Sum(variant => variant.Trace.Length)];
        var starts = new int[ordered.Length + 1];
        VariantOf = new int[ordered.Length];
        int end = 0;
        for (int variant = 0; variant < ordered.Length; variant++)
        {
            foreach (int code in ordered[variant].Trace)
            {
                events[end++] = rank[code];
            }

            starts[variant + 1] = end;
            VariantOf[ordered[variant].Number] = variant;
        }

        var log = new EventLog(
            Array.AsReadOnly(alphabet), events, starts, Array.ConvertAll(ordered, variant => variant.Cases));
        return log.WithRecords(records.Build(log, VariantOf));
    }

    // The first activities as one number that sorts as they do, so that most comparisons need not fetch the traces.
    private static ulong Prefix(int[] trace, int[] rank, int bits)
    {
        ulong prefix = 0;
        for (int i = 0; i < 64 / bits; i++)
        {
            prefix = (prefix << bits) | (uint)(i < trace.Length ? rank[trace[i]] + 1 : 0);
        }

        return prefix;
    }

    private static int CompareByRank(int[] a, int[] b, int[] rank)
    {
        int shared = a.AsSpan().CommonPrefixLength(b);
        return shared == a.Length || shared == b.Length
            ? a.Length.CompareTo(b.Length)
            : rank[a[shared]].CompareTo(rank[b[shared]]);
    }

    private readonly record struct Variant(int[] Trace, int Number, int Cases, ulong Prefix);

    private sealed class TraceComparer : IEqualityComparer<int[]>, IAlternateEqualityComparer<ReadOnlySpan<int>, int[]>
    {
        public static readonly TraceComparer Instance = new();

        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public bool Equals(ReadOnlySpan<int> alternate, int[] other) => alternate.SequenceEqual(other);

        public int GetHashCode(int[] trace) => GetHashCode(trace.AsSpan());

        public int GetHashCode(ReadOnlySpan<int> alternate)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(alternate));
            return hash.ToHashCode();
        }

        public int[] Create(ReadOnlySpan<int> alternate) => alternate.ToArray();
    }
}
