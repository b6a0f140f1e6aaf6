using System.Runtime.CompilerServices;
using Gaspd.Core;
using Gaspd.Core.Cases;

namespace Gaspd.Formats.Logs.Attributes;

/// <summary>
/// Keeps the attributes that a caller asked for, for the readers of all formats. A value waits until the reader knows
/// which event or case it belongs to.
/// </summary>
internal sealed class AttributeCollector(IReadOnlyList<string> named, ReadContext context)
{
    private const int MaxKeys = 10_000;

    private readonly AttributeScope scope = context.Options.AttributeScope;
    private readonly ByteStrings[] keys = [new(), new()];
    private readonly List<AttributeBuilder?>[] builderOfKey = [[], []];
    private readonly List<AttributeBuilder> builders = [];
    private readonly List<string> names = [];
    private readonly List<(AttributeBuilder Attribute, int Code)> waiting = [];
    private Func<ReadOnlySpan<byte>, string> decode = NameDecoder.Lenient;
    private Func<string, bool, AttributeRole> roleOf = (_, _) => AttributeRole.Ordinary;
    private long beyondLimit;

    /// <summary>False where no attribute is wanted, so that a reader need not look at any.</summary>
    public bool IsActive { get; } = named.Count > 0 || context.Options.AttributeScope != AttributeScope.Named;

    /// <summary>Whether a column that is more than an attribute, such as the time, may be wanted too.</summary>
    public bool HasNames { get; } = named.Count > 0;

    public IReadOnlyList<string> Names => names;

    /// <summary>Says how the next file spells text, and what each of its names is for a case or an event.</summary>
    public void Use(Func<ReadOnlySpan<byte>, string> decoder, Func<string, bool, AttributeRole> roles) =>
        (decode, roleOf) = (decoder, roles);

    /// <summary>The attribute of a name, or null if it is not wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AttributeBuilder? Find(ReadOnlySpan<byte> key, bool ofCase = false)
    {
        if (!IsActive)
        {
            return null;
        }

        (ByteStrings known, List<AttributeBuilder?> found) = (keys[ofCase ? 1 : 0], builderOfKey[ofCase ? 1 : 0]);
        int index = known.Count < MaxKeys ? known.Add(key) : known.IndexOf(key);
        if (index == found.Count)
        {
            found.Add(Create(decode(key), ofCase));
        }

        beyondLimit += index < 0 ? 1 : 0;
        return index < 0 ? null : found[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(AttributeBuilder? attribute, ReadOnlySpan<byte> value)
    {
        if (attribute?.Count(value, decode) is int code && attribute.KeepsCodes)
        {
            waiting.Add((attribute, code));
        }
    }

    /// <summary>
    /// Gives the values since a mark to the event of a row. Second values go on waiting, for the case.
    /// </summary>
    /// <param name="row">The event's row in the <c>EventTable</c>.</param>
    /// <param name="mark">What <see cref="Mark"/> gave before the event's values were added.</param>
    public void AssignToEvent(int row, int mark = 0)
    {
        int left = mark;
        for (int i = mark; i < waiting.Count; i++)
        {
            if (!waiting[i].Attribute.TrySet(row, waiting[i].Code))
            {
                waiting[left++] = waiting[i];
            }
        }

        waiting.RemoveRange(left, waiting.Count - left);
    }

    /// <summary>Gives all values that still wait to a case.</summary>
    public void AssignToCase(int number)
    {
        foreach ((AttributeBuilder attribute, int code) in waiting)
        {
            if (!attribute.IsOfCase || !attribute.TrySet(number, code))
            {
                attribute.Further.Add((number, code));
            }
        }

        waiting.Clear();
    }

    public int Mark() => waiting.Count;

    /// <summary>Takes out the values that wait, for an event that belongs to several cases.</summary>
    public (AttributeBuilder Attribute, int Code)[] Take()
    {
        (AttributeBuilder, int)[] values = [.. waiting];
        waiting.Clear();
        return values;
    }

    public void Restore((AttributeBuilder Attribute, int Code)[] values) => waiting.AddRange(values);

    public IReadOnlyList<AttributeBuilder> Finish()
    {
        context.Warn(
            beyondLimit,
            $"Left out {Wording.Count(beyondLimit, "value")} of attributes beyond the first {MaxKeys} names.");
        return builders;
    }

    private AttributeBuilder? Create(string name, bool ofCase)
    {
        names.Add(name);
        AttributeRole role = roleOf(name, ofCase);
        bool asked = named.Any(given => AttributeNames.Matches(given, name, ofCase));
        if (name.Length == 0 || !(asked || (scope != AttributeScope.Named && role == AttributeRole.Ordinary)))
        {
            return null;
        }

        builders.Add(new AttributeBuilder(name, role, ofCase, keepsCodes: asked || scope == AttributeScope.All));
        return builders[^1];
    }
}
