using System.Globalization;
using System.Text;
using Gaspd.Core;

namespace Gaspd.Formats.Logs.Xml;

/// <summary>The parts of XML that are not elements: comments, declarations, CDATA and entities.</summary>
internal static class XmlMarkup
{
    /// <summary>
    /// The length of the comment, declaration or CDATA section that the text starts with; 0 if it has not all come yet.
    /// </summary>
    public static int Length(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> closer = text.StartsWith("<?"u8) ? "?>"u8
            : text.StartsWith("<!--"u8) ? "-->"u8
            : text.StartsWith("<![CDATA["u8) ? "]]>"u8
            : [];
        if (!closer.IsEmpty)
        {
            int end = text.IndexOf(closer);
            return end < 0 ? 0 : end + closer.Length;
        }

        // A DOCTYPE is taken to end at its '['. The declarations inside it are then skipped one by one, like any other.
        byte quote = 0;
        for (int at = 3; at < text.Length; at++)
        {
            if (quote == 0 && text[at] is (byte)'>' or (byte)'[')
            {
                return at + 1;
            }

            quote = text[at] == quote ? (byte)0 : quote == 0 && text[at] is (byte)'"' or (byte)'\'' ? text[at] : quote;
        }

        return 0;
    }

    /// <summary>What a CDATA section says, escaped like ordinary text. Other markup says nothing.</summary>
    public static byte[] EscapedText(ReadOnlySpan<byte> markup) =>
        markup.StartsWith("<![CDATA["u8)
            ? Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(markup[9..^3]).Replace("&", "&amp;"))
            : [];

    /// <summary>
    /// An attribute's value. As XML has it, a line break or tab that is not written as an entity is a space.
    /// </summary>
    public static string AttributeValue(string escaped) =>
        Unescape(escaped.Replace("\r\n", " ").Replace('\r', ' ').Replace('\n', ' ').Replace('\t', ' '));

    /// <summary>An ampersand that starts no entity stands for itself, as in R&amp;D.</summary>
    /// <exception cref="BadInputException">The text uses an entity that only a DOCTYPE could define.</exception>
    public static string Unescape(string escaped)
    {
        string[] parts = escaped.Split('&');
        for (int i = 1; i < parts.Length; i++)
        {
            int end = parts[i].IndexOf(';');
            string name = end > 0 ? parts[i][..end] : "";
            bool entity = name.Length > 0
                && name.All(letter => char.IsLetterOrDigit(letter) || letter is '#' or '_' or '-' or '.' or ':');
            parts[i] = entity ? Entity(name) + parts[i][(end + 1)..] : "&" + parts[i];
        }

        return string.Concat(parts);
    }

    private static string Entity(string name) => name switch
    {
        "amp" => "&",
        "lt" => "<",
        "gt" => ">",
        "quot" => "\"",
        "apos" => "'",
        ['#', 'x' or 'X', .. string hex] when Character(hex, NumberStyles.AllowHexSpecifier) is string character =>
            character,
        ['#', .. string digits] when Character(digits, NumberStyles.None) is string character => character,
        _ => throw new BadInputException(
            $"A name uses the entity {Wording.Quote($"&{name};")}, which is not one of XML's own, "
            + $"and a DOCTYPE is never expanded. Write the text itself."),
    };

    private static string? Character(string number, NumberStyles style) =>
        int.TryParse(number, style, CultureInfo.InvariantCulture, out int code) && Rune.IsValid(code)
            ? char.ConvertFromUtf32(code)
            : null;
}
