using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Gaspd.Core;

namespace Gaspd.Formats.Logs;

/// <summary>
/// Decodes the names in unmarked text. The first byte that is not UTF-8 may come gigabytes into a stream, so the choice
/// is made name by name: UTF-8 where it is valid, else Windows-1252, and a refusal where that would be gibberish.
/// </summary>
internal sealed class NameDecoder
{
    // Western words have an accent here and there. Cyrillic, Greek and East Asian code pages give long runs of high
    // bytes.
    private const int MaxWesternRun = 3;

    private int legacyNames;
    private string? example;
    private bool sawUtf8;

    /// <summary>For text that is only compared or shown in a message.</summary>
    public static string Lenient(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Mixed(bytes, out _);

    /// <summary>Text without the padding that exports leave: spaces of any width, NULs and byte-order marks.</summary>
    public static string Tidy(string cell) =>
        cell.Replace("\r\n", "\n")
            .Replace('\r', '\n')
            .Replace('\u00A0', ' ')
            .Replace('\u202F', ' ')
            .Trim()
            .Trim('\uFEFF', '\u200B', '\0')
            .Trim();

    /// <summary>The composed form (NFC), in which an accented letter has one spelling.</summary>
    public static string Composed(string name) =>
        Ascii.IsValid(name) || name.Contains('\uFFFE') ? name : name.Normalize();

    /// <summary>
    /// A header without letter case, accents, spaces and punctuation: <c>_CASE_KEY</c> and <c>Case key</c> are one.
    /// </summary>
    public static string Key(string header)
    {
        string decomposed = Ascii.IsValid(header) || header.Contains('\uFFFE')
            ? header
            : header.Normalize(NormalizationForm.FormKD);
        var key = new StringBuilder();
        foreach (char letter in decomposed)
        {
            // Kana keep their voicing marks, so that they compose again.
            if (char.IsLetterOrDigit(letter) || letter is '\u3099' or '\u309A')
            {
                key.Append(char.ToLowerInvariant(letter));
            }
        }

        return Composed(key.ToString());
    }

    /// <exception cref="BadInputException">The bytes are in some other code page.</exception>
    public string Decode(ReadOnlySpan<byte> bytes) => Decode(bytes, vital: true);

    /// <summary>Text that is not vital, such as the header of an unused column, may be gibberish.</summary>
    public string Decode(ReadOnlySpan<byte> bytes, bool vital)
    {
        if (Utf8.IsValid(bytes))
        {
            sawUtf8 |= !Ascii.IsValid(bytes);
            return Encoding.UTF8.GetString(bytes);
        }

        string name = Mixed(bytes, out bool western);
        if (vital && !western)
        {
            throw new BadInputException(
                $"The file's encoding is neither UTF-8 nor Windows-1252, in which it would say {Wording.Quote(name)}. "
                    + "Save it as UTF-8, or name its code page with --encoding, such as windows-1251, gbk, "
                    + "shift_jis or euc-kr.");
        }

        legacyNames++;
        example ??= name;
        return name;
    }

    public void Report(ReadContext context)
    {
        if (example is not null)
        {
            context.Reading = context.Reading with { Encoding = sawUtf8 ? "utf-8 and windows-1252" : "windows-1252" };
            context.Warn(
                legacyNames,
                $"Read {Wording.Count(legacyNames, "name")}, such as {Wording.Quote(example)}, as Windows-1252, "
                    + "since the file is not valid UTF-8. If that looks wrong, give --encoding.");
        }
    }

    private static string Mixed(ReadOnlySpan<byte> bytes, out bool western)
    {
        Encoding windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        var text = new StringBuilder(bytes.Length);
        (int run, bool invalidInRun) = (0, false);
        western = true;
        while (!bytes.IsEmpty)
        {
            bool valid = Rune.DecodeFromUtf8(bytes, out Rune rune, out int length) == OperationStatus.Done;
            length = valid ? length : 1;
            text.Append(valid ? rune.ToString() : windows.GetString(bytes[..1]));
            (run, invalidInRun) = bytes[0] < 0x80 ? (0, false) : (run + length, invalidInRun || !valid);
            western &= !(invalidInRun && run > MaxWesternRun) && (valid || !char.IsControl(text[^1]));
            bytes = bytes[length..];
        }

        return text.ToString();
    }
}
