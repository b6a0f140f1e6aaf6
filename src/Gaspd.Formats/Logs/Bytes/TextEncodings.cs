using System.Globalization;
using System.Text;
using Gaspd.Core;

namespace Gaspd.Formats.Logs.Bytes;

/// <summary>Brings text to UTF-8, by its byte-order mark, else <c>--encoding</c>, else its XML declaration.</summary>
internal static class TextEncodings
{
    /// <summary>
    /// Unmarked text is passed on as it is, and <see cref="NameDecoder"/> deals with what proves not to be UTF-8.
    /// </summary>
    public static Content AsUtf8(Content content, ReadContext context)
    {
        Encoding encoding = Marked(content)
            ?? (context.Options.Encoding is string name ? Named(name) : Declared(content.Head) ?? Encoding.UTF8);
        context.Reading = context.Reading with { Encoding = encoding.WebName };
        return encoding.CodePage == Encoding.UTF8.CodePage
            ? content
            : new Content(new Transcoded(content, encoding), context, content);
    }

    /// <exception cref="BadInputException">No encoding has that name.</exception>
    public static Encoding Named(string name) => Find(name) ?? throw new BadInputException(
        $"--encoding {Wording.Quote(name)} is not known. Give a name such as utf-8, windows-1252, windows-1251, "
        + $"gbk or shift_jis.");

    private static Encoding? Marked(Content content)
    {
        (Encoding? encoding, int mark) = content.Head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [> 8, 0, > 8, 0, > 8, 0, ..] => (Encoding.Unicode, 0),
            [0, > 8, 0, > 8, 0, > 8, ..] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };
        content.SkipInHead(mark);
        return encoding;
    }

    private static Encoding? Declared(ReadOnlySpan<byte> head)
    {
        head = head.TrimStart(" \t\r\n"u8);
        ReadOnlySpan<byte> declaration = head.StartsWith("<?xml"u8) ? head[..Math.Max(0, head.IndexOf("?>"u8))] : [];
        int at = declaration.IndexOf("encoding"u8);
        if (at < 0 || Encoding.ASCII.GetString(declaration[at..]).Split('"', '\'') is not [_, string name, ..])
        {
            return null;
        }

        // The declaration was legible as single bytes, so a claim of UTF-16 is stale: the file was saved again since.
        return name.StartsWith("utf", StringComparison.OrdinalIgnoreCase)
            ? null
            : Find(name) ?? throw new BadInputException(
                $"The file declares the encoding {Wording.Quote(name)}, which is not known. "
                + $"Name the right one with --encoding.");
    }

    private static Encoding? Find(string name)
    {
        string key = name.Trim().ToLowerInvariant();
        string bare = key.Replace("-", "").Replace("_", "");
        key = bare switch
        {
            "utf8" or "utf8sig" or "ascii" or "usascii" => "utf-8",
            "utf16" or "utf16le" => "utf-16",
            "latin1" => bare,
            "ansi" => "windows-1252",
            _ => key,
        };
        bool numbered = int.TryParse(
            bare.Replace("cp", "").Replace("windows", ""), CultureInfo.InvariantCulture, out int page)
            && page is > 0 and < 65536;
        try
        {
            return numbered
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(key) ?? Encoding.GetEncoding(key);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private sealed class Transcoded(Stream text, Encoding encoding) : ForwardStream
    {
        private readonly Stream utf8 =
            Encoding.CreateTranscodingStream(text, Strict(encoding), Encoding.UTF8, leaveOpen: true);

        public override int Read(Span<byte> buffer)
        {
            try
            {
                return utf8.Read(buffer);
            }
            catch (DecoderFallbackException error)
            {
                throw new BadInputException(
                    $"The file has bytes that are not {encoding.WebName} text. It is cut off or damaged, "
                    + $"or needs another --encoding.",
                    error);
            }
        }

        private static Encoding Strict(Encoding encoding)
        {
            var strict = (Encoding)encoding.Clone();
            strict.DecoderFallback = DecoderFallback.ExceptionFallback;
            return strict;
        }
    }
}
