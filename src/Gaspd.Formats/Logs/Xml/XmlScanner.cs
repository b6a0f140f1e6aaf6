using System.Runtime.CompilerServices;
using Gaspd.Core;
using Gaspd.Formats.Logs.Bytes;

namespace Gaspd.Formats.Logs.Xml;

/// <summary>
/// Walks the elements of UTF-8 XML. Nearly all of a log is attributes that nobody asks for, and this neither decodes
/// nor checks them. XmlReader does both: on BPIC 2012 its bare loop alone takes about 1.5 times as long as all reading
/// with this, and it refuses a log for one stray ampersand or Windows-1252 byte in a value that is never used. A
/// DOCTYPE is skipped, so nothing is fetched or expanded.
/// </summary>
internal sealed class XmlScanner(ByteWindow window, LogLimits limits)
{
    private readonly XmlTag tag = new();
    private readonly List<ByteBuffer> open = [];
    private int depth;
    private int tagLength;

    /// <summary>The depth of the current element. The root's is 1.</summary>
    public int Depth { get; private set; }

    public long Line => window.Line;

    /// <summary>
    /// The current element's name without its prefix. Like its attributes, it is valid until the scanner moves.
    /// </summary>
    public ReadOnlySpan<byte> Name => tag.LocalName(window.Consumed(tagLength));

    /// <summary>An attribute of the current element, still escaped.</summary>
    public bool TryGet(ReadOnlySpan<byte> attribute, out ReadOnlySpan<byte> value) =>
        tag.TryGet(window.Consumed(tagLength), attribute, out value);

    /// <summary>
    /// Moves to the next child of the element at a depth, past whatever is left of the last. False once that element
    /// has ended.
    /// </summary>
    public bool NextChild(int parent)
    {
        while (depth >= parent && NextTag(null))
        {
            if (!tag.IsEnd && Depth == parent + 1)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Reads to the end of the current element, and gathers its text, still escaped.</summary>
    public void ReadText(ByteBuffer text)
    {
        text.Clear();
        for (int element = Depth; depth >= element;)
        {
            NextTag(text);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool NextTag(ByteBuffer? text)
    {
        while (true)
        {
            ReadOnlySpan<byte> unread = window.Unread;
            int start = unread.IndexOf((byte)'<');
            int before = start < 0 ? unread.Length : start;
            if (text is not null)
            {
                Gather(text, unread[..before]);
            }

            window.Consume(before);
            unread = unread[before..];
            bool element = unread.Length > 1 && unread[1] is not ((byte)'!' or (byte)'?');
            int length = element ? tag.Parse(unread) : XmlMarkup.Length(unread);
            if (length > 0)
            {
                window.ConsumeRecord(length);
                if (element)
                {
                    Enter(unread[..length]);
                    return true;
                }

                if (text is not null)
                {
                    Gather(text, XmlMarkup.EscapedText(unread[..length]));
                }
            }
            else if (length == XmlTag.Malformed)
            {
                // Only its name is quoted, since what follows may be a case id.
                string bad = NameDecoder.Lenient(unread[..Math.Min(unread.Length, 80)]);
                throw Malformed($"the tag {Wording.Quote(bad.Split(' ', '\t', '\n', '=', '>', '"')[0])} is broken");
            }
            else if (!window.Fill())
            {
                return depth == 0 && unread.IsEmpty ? false : throw new BadInputException(
                    $"The XML file is cut off (truncated) at line {Line}, and a partial log is never used. "
                    + $"Export or copy it again.");
            }
        }
    }

    private void Enter(ReadOnlySpan<byte> text)
    {
        tagLength = text.Length;
        if (tag.IsEnd)
        {
            if (depth == 0 || !tag.Name(text).SequenceEqual(open[--depth].Span))
            {
                throw Malformed(
                    $"{Wording.Quote(NameDecoder.Lenient(text))} does not close the element that is open there");
            }

            return;
        }

        Depth = depth + 1;
        if (Depth > limits.MaxNesting)
        {
            throw LogLimits.Exceeded($"At line {Line} the XML nests", limits.MaxNesting, "levels", "max-nesting");
        }

        if (!tag.IsEmpty)
        {
            if (depth == open.Count)
            {
                open.Add(new ByteBuffer());
            }

            open[depth++].Set(tag.Name(text));
        }
    }

    private void Gather(ByteBuffer text, ReadOnlySpan<byte> more)
    {
        text.Append(more);
        if (text.Length > limits.MaxRecordBytes)
        {
            throw LogLimits.Exceeded(
                $"The text at line {Line} has", limits.MaxRecordBytes, "bytes", "max-record-bytes");
        }
    }

    private BadInputException Malformed(string cause) => new($"The XML is not well-formed at line {Line}: {cause}.");
}
