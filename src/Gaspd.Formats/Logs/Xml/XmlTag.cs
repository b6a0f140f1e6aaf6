using System.Runtime.CompilerServices;

namespace Gaspd.Formats.Logs.Xml;

/// <summary>Where the name and the attributes lie in the bytes of one start or end tag.</summary>
internal sealed class XmlTag
{
    public const int Incomplete = 0;
    public const int Malformed = -1;

    private Attribute[] attributes = new Attribute[8];
    private int count;
    private int localStart;
    private int nameEnd;

    public bool IsEnd { get; private set; }

    /// <summary>Whether it closes itself.</summary>
    public bool IsEmpty { get; private set; }

    public ReadOnlySpan<byte> Name(ReadOnlySpan<byte> tag) => tag[(IsEnd ? 2 : 1)..nameEnd];

    public ReadOnlySpan<byte> LocalName(ReadOnlySpan<byte> tag) => tag[localStart..nameEnd];

    public bool TryGet(ReadOnlySpan<byte> tag, ReadOnlySpan<byte> name, out ReadOnlySpan<byte> value)
    {
        foreach (ref readonly Attribute attribute in attributes.AsSpan(0, count))
        {
            if (attribute.NameLength == name.Length && tag.Slice(attribute.Name, name.Length).SequenceEqual(name))
            {
                value = tag.Slice(attribute.Value, attribute.ValueLength);
                return true;
            }
        }

        value = default;
        return false;
    }

    /// <summary>
    /// The length of the tag that the text starts with, or <see cref="Incomplete"/>, or <see cref="Malformed"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Parse(ReadOnlySpan<byte> text)
    {
        IsEnd = text[1] == '/';
        int at = localStart = IsEnd ? 2 : 1;
        for (; at < text.Length && IsNamePart(text[at]); at++)
        {
            localStart = text[at] == ':' ? at + 1 : localStart;
        }

        (nameEnd, count) = (at, 0);
        if (ParseKeyAndValue(text, at) is > 0 and int length)
        {
            return length;
        }

        while ((at = SkipSpace(text, at)) < text.Length)
        {
            IsEmpty = text[at] == '/';
            if (IsEmpty || text[at] == '>')
            {
                at += IsEmpty ? 1 : 0;
                return at == text.Length ? Incomplete : text[at] == '>' && nameEnd > localStart ? at + 1 : Malformed;
            }

            if ((at = ParseAttribute(text, at)) <= 0)
            {
                return at;
            }
        }

        return Incomplete;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNamePart(byte value) =>
        value is > (byte)'>' or (> (byte)'\'' and < (byte)'<' and not (byte)'/');

    private static int SkipSpace(ReadOnlySpan<byte> text, int at)
    {
        while (at < text.Length && text[at] <= ' ')
        {
            at++;
        }

        return at;
    }

    // Nearly every tag of an XES file goes on with key="..." value="..."/>, which needs only two searches.
    private int ParseKeyAndValue(ReadOnlySpan<byte> text, int at)
    {
        int key = at + 6;
        int keyEnd = nameEnd > localStart && text[at..].StartsWith(" key=\""u8)
            ? key + text[key..].IndexOf((byte)'"')
            : 0;
        if (keyEnd < key || !text[keyEnd..].StartsWith("\" value=\""u8))
        {
            return 0;
        }

        int value = keyEnd + 9;
        int valueEnd = value + text[value..].IndexOf((byte)'"');
        if (valueEnd < value || !text[valueEnd..].StartsWith("\"/>"u8))
        {
            return 0;
        }

        attributes[0] = new Attribute(at + 1, 3, key, keyEnd - key);
        attributes[1] = new Attribute(keyEnd + 2, 5, value, valueEnd - value);
        (count, IsEmpty) = (2, true);
        return valueEnd + 3;
    }

    private int ParseAttribute(ReadOnlySpan<byte> text, int name)
    {
        int end = name;
        while (end < text.Length && IsNamePart(text[end]))
        {
            end++;
        }

        int equals = SkipSpace(text, end);
        int quote = SkipSpace(text, equals + 1);
        if (quote >= text.Length)
        {
            return Incomplete;
        }

        if (text[equals] != '=' || text[quote] is not ((byte)'"' or (byte)'\''))
        {
            return Malformed;
        }

        int length = text[(quote + 1)..].IndexOf(text[quote]);
        if (length < 0)
        {
            return Incomplete;
        }

        if (count == attributes.Length)
        {
            Array.Resize(ref attributes, 2 * count);
        }

        attributes[count++] = new Attribute(name, end - name, quote + 1, length);
        return quote + length + 2;
    }

    private readonly record struct Attribute(int Name, int NameLength, int Value, int ValueLength);
}
