using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Gaspd.Core;
using Gaspd.Core.Cases;

namespace Gaspd.Formats.Logs.Attributes;

/// <summary>One attribute while the log is read.</summary>
/// <param name="name">Its name in the file.</param>
/// <param name="role">What else it is to the log.</param>
/// <param name="isOfCase">Whether the file gives it to cases.</param>
/// <param name="keepsCodes">Whether it keeps who has which value, or only counts the values.</param>
internal sealed class AttributeBuilder(string name, AttributeRole role, bool isOfCase, bool keepsCodes)
{
    private const int MaxCountedValues = 5_000;

    private readonly ByteStrings values = new();
    private readonly List<int> counts = [];
    private Column<int> codes = new();
    private bool hasAmpersand;
    private bool hasMoreValues;

    public bool IsOfCase => isOfCase;

    public bool KeepsCodes => keepsCodes;

    public List<(int Case, int Code)> Further { get; } = [];

    /// <summary>Counts a value as the file spells it, and gives its code.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Count(ReadOnlySpan<byte> value, Func<ReadOnlySpan<byte>, string> decode)
    {
        if (hasMoreValues)
        {
            return AttributeColumn.None;
        }

        // Nearly always the file spells a value as it is stored. With an ampersand, it could be escaping another.
        int code = hasAmpersand && value.Contains((byte)'&') ? AttributeColumn.None : values.IndexOf(value);
        code = code >= 0 ? code : Add(value, decode);
        CollectionsMarshal.AsSpan(counts)[code]++;
        return code;
    }

    /// <summary>False if the event or case has another value already.</summary>
    public bool TrySet(int row, int code)
    {
        codes.PadTo(row + 1, AttributeColumn.None);
        codes[row] = codes[row] == AttributeColumn.None ? code : codes[row];
        return codes[row] == code;
    }

    /// <summary>The finished column. The builder cannot be used again.</summary>
    public AttributeColumn Build(RowOrder order, ValueParser parser)
    {
        int[]? ofCases = !keepsCodes ? [] : isOfCase ? codes.Gather(order.Cases, AttributeColumn.None) : Shared(order);
        foreach ((int row, int number) in keepsCodes && !isOfCase ? order.LeftOut : [])
        {
            if (CodeAt(row) != AttributeColumn.None)
            {
                Further.Add((number, CodeAt(row)));
            }
        }

        var column = new AttributeColumn(name, values, parser.Lazily(name, values))
        {
            Role = role,
            IsDeclaredForCases = isOfCase,
            IsOfCase = keepsCodes ? ofCases is not null : isOfCase,
            Codes = ofCases ?? codes.Gather(order.Rows.Span, AttributeColumn.None),
            Further = [.. Further.Select(value => (Case: order.NumberOf(value.Case), value.Code))
                .Where(value => value.Case >= 0)],
            Counts = counts,
            HasMoreValues = hasMoreValues,
        };
        codes = new();
        return column;
    }

    private int Add(ReadOnlySpan<byte> value, Func<ReadOnlySpan<byte>, string> decode)
    {
        if (value.ContainsAnyExceptInRange((byte)' ', (byte)'~') || value.Contains((byte)'&'))
        {
            value = Encoding.UTF8.GetBytes(NameDecoder.Composed(decode(value)));
            hasAmpersand |= value.Contains((byte)'&');
        }

        int code = values.Add(value.Trim((byte)' '));
        if (code == counts.Count)
        {
            counts.Add(0);
        }

        hasMoreValues = !keepsCodes && values.Count > MaxCountedValues;
        return code;
    }

    // A table repeats a case's value on each of its rows. Null if the events of some case differ.
    private int[]? Shared(RowOrder order)
    {
        int[] shared = new int[order.Cases.Length];
        for (int number = 0; number < shared.Length; number++)
        {
            ReadOnlySpan<int> rows = order.Rows.Span[order.FirstEvents[number]..order.FirstEvents[number + 1]];
            shared[number] = rows.IsEmpty ? AttributeColumn.None : CodeAt(rows[0]);
            foreach (int row in rows)
            {
                if (CodeAt(row) != shared[number])
                {
                    return null;
                }
            }
        }

        return shared;
    }

    private int CodeAt(int row) => row < codes.Count ? codes[row] : AttributeColumn.None;
}
