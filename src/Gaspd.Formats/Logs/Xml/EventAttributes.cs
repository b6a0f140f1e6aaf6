using System.Text;
using Gaspd.Formats.Logs.Bytes;

namespace Gaspd.Formats.Logs.Xml;

/// <summary>
/// The few attributes of one XML event that matter: those that name its activity, its lifecycle transition and its
/// times.
/// </summary>
internal sealed class EventAttributes
{
    public const string NameKey = "concept:name";
    public const string LifecycleKey = "lifecycle:transition";
    public const string TimeKey = "time:timestamp";
    public const string StartKey = "start_timestamp";

    private readonly int nameCount;
    private readonly string[] keys;
    private readonly byte[][] plainKeys;
    private readonly ByteBuffer[] values;
    private readonly bool[] present;
    private readonly bool onlyPlainKeys;
    private readonly ByteBuffer joined = new();

    public EventAttributes(string[] nameKeys, LogOptions options)
    {
        nameCount = nameKeys.Length;
        keys = options.Timestamp is string named && !options.KeepsFileOrder
            ? [.. nameKeys, LifecycleKey, TimeKey, StartKey, named]
            : [.. nameKeys, LifecycleKey, TimeKey, StartKey];
        plainKeys = Array.ConvertAll(keys, Encoding.UTF8.GetBytes);
        values = Array.ConvertAll(keys, _ => new ByteBuffer());
        present = new bool[keys.Length];
        onlyPlainKeys = Array.TrueForAll(keys, key => Ascii.IsValid(key) && !key.AsSpan().ContainsAny("&<>\"'"));
    }

    public ReadOnlySpan<byte> Transition => Value(nameCount);

    public ReadOnlySpan<byte> Time => Value(nameCount + 1);

    public ReadOnlySpan<byte> Start => Value(nameCount + 2);

    /// <summary>The value of the attribute that <c>--timestamp</c> names.</summary>
    public ReadOnlySpan<byte> NamedTime => Value(nameCount + 3);

    public bool HasNamedTime => !NamedTime.IsEmpty;

    /// <summary>The first key of the name that the event lacks, if any.</summary>
    public string? Missing =>
        Array.IndexOf(present, false, 0, nameCount) is >= 0 and int index ? keys[index] : null;

    /// <summary>The values that name the activity, joined by a plus as XES classifiers are.</summary>
    public ReadOnlySpan<byte> Name
    {
        get
        {
            joined.Set(values[0].Span);
            for (int i = 1; i < nameCount; i++)
            {
                joined.Append("+"u8);
                joined.Append(values[i].Span);
            }

            return joined.Span;
        }
    }

    public void Clear() => Array.Clear(present);

    /// <summary>Whether a key, as the file spells it, is one of those that matter.</summary>
    public bool Wants(ReadOnlySpan<byte> key)
    {
        for (int i = 0; i < keys.Length; i++)
        {
            if (Matches(key, i))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Takes a value unless the event has one already. False if the key does not matter.</summary>
    public bool Offer(ReadOnlySpan<byte> key, ReadOnlySpan<byte> value)
    {
        bool taken = false;
        for (int i = 0; i < keys.Length; i++)
        {
            if (!present[i] && Matches(key, i))
            {
                taken = present[i] = true;
                values[i].Set(value);
            }
        }

        return taken;
    }

    /// <summary>Takes from the defaults whatever the event lacks, but not a time, which would be made up.</summary>
    public void FillFrom(EventAttributes defaults)
    {
        for (int i = 0; i <= nameCount; i++)
        {
            if (!present[i] && defaults.present[i])
            {
                present[i] = true;
                values[i].Set(defaults.values[i].Span);
            }
        }
    }

    private ReadOnlySpan<byte> Value(int index) => index < keys.Length && present[index] ? values[index].Span : [];

    private bool Matches(ReadOnlySpan<byte> key, int index) =>
        key.SequenceEqual(plainKeys[index])
            || (!onlyPlainKeys && XmlMarkup.AttributeValue(NameDecoder.Lenient(key)) == keys[index]);
}
